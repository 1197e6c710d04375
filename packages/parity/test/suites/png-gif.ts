import type { Image, Mode } from "pillow-ts";
import type { Random } from "../../src/random.ts";
import { MODES, type Suite } from "../../src/record.ts";

type Scope = Parameters<Suite>[0];

/** Half of the cases read Pillow's file, and half read what each side wrote. */
function reopen(scope: Scope, random: Random, im: Image, format: string, options: Record<string, unknown>) {
  return scope.decode((random.chance() ? scope.encode : scope.pillowEncode)(im, format, options));
}

/** A picture of few colours, with a palette that may be longer than it needs. */
function fewColors({ Image }: Scope, random: Random, size = random.size({ empty: false })): Image {
  const count = random.pick([1, 2, 3, 4, 5, 16, 17, 100]);
  const im = Image.frombytes(
    "P",
    size,
    random.bytes(size[0] * size[1]).map((byte) => byte % count),
  );
  im.putpalette(random.bytes(3 * (count + random.pick([0, 0, 1, 60]))));
  return im;
}

/** Copies of a picture, each with one more patch. With `repeats`, some have none. */
function evolve(scope: Scope, random: Random, first: Image, mode: Mode, repeats: boolean): Image[] {
  const frames = [first];
  for (let left = random.int(1, 4); left > 0; left--) {
    const frame = frames[frames.length - 1].copy();
    const [x, y] = random.ints(2, 0, 9);
    if (!repeats || random.chance(0.8)) frame.paste(scope.color(mode), [x, y, x + 3, y + random.int(1, 9)]);
    frames.push(frame);
  }
  return frames;
}

export const pngStill: Suite = (scope, random) => {
  const mode = random.pick(
    random.chance(0.9) ? (["1", "L", "LA", "P", "RGB", "RGBA", "I;16"] as const) : MODES,
  );
  const size = random.size({ empty: false });
  const im = mode === "P" && random.chance() ? fewColors(scope, random) : scope.picture(mode, size);
  const alphas = mode === "P" && random.chance() ? random.bytes(random.int(1, 256)) : scope.color(mode);
  const file = reopen(scope, random, im, "PNG", {
    optimize: random.maybe(true, 0.1),
    compress_level: random.maybe(random.int(-1, 9), 0.3),
    compress_type: random.maybe(random.int(0, 4), 0.1),
    bits: random.maybe(random.pick([1, 2, 3, 4, 8]), 0.1),
    transparency: random.maybe(alphas, 0.25),
    dpi: random.maybe([random.float(1, 900), random.int(1, 900)], 0.3),
    icc_profile: random.maybe(random.bytes(random.int(0, 99)), 0.2),
    exif: random.maybe(random.bytes(random.int(0, 30)), 0.2),
  });
  return [file.copy(), file.info, file.n_frames, file.get_format_mimetype()];
};

export const pngChunks: Suite = (scope, random) => {
  const pnginfo = new scope.PngImagePlugin.PngInfo();
  const text = () => random.pick(["", "plain", "Zürich", "日本", "a\nb"]);
  for (let left = random.int(1, 5); left > 0; left--) {
    const [key, zip] = [random.pick(["Title", "é", "XML:com.adobe.xmp"]), random.chance()];
    const [cid, length] = random.pick([
      ["gAMA", 4],
      ["cHRM", 32],
      ["sRGB", 1],
      ["prIv", 7],
      ["pHYs", 9],
    ] as const);
    const kind = random.int(0, 2);
    if (kind === 0) pnginfo.add_text(key, text(), { zip });
    else if (kind === 1) pnginfo.add_itxt(key, text(), random.pick(["", "de"]), text(), zip);
    else pnginfo.add(new TextEncoder().encode(cid), random.bytes(length), random.chance());
  }
  const options = { pnginfo, icc_profile: random.maybe(random.bytes(9), 0.3) };
  const file = reopen(scope, random, scope.picture("L", [3, 2]), "PNG", options);
  const { text: texts, private_chunks } = file as InstanceType<Scope["PngImagePlugin"]["PngImageFile"]>;
  return [texts, file.info, private_chunks];
};

function apngCase(scope: Scope, random: Random, writer: "encode" | "pillowEncode"): unknown {
  const mode = random.pick(["L", "LA", "P", "RGB", "RGBA"] as const);
  const isOurs = writer === "encode";
  const start = scope.picture(mode, random.ints(2, 12, 30) as [number, number]);
  const [first, ...append_images] = evolve(scope, random, start, mode, false);
  const each = (most: number) => scope.list(random.ints(append_images.length + 1, 0, most));
  const default_image = random.chance(0.2);
  const options = {
    append_images,
    default_image,
    duration: random.maybe(random.chance() ? each(900) : random.float(0, 900)),
    loop: random.maybe(random.int(0, 9)),
    // Pillow's writer fails to clear other modes, and loses track of the canvas when it restores one.
    disposal: random.maybe(each(isOurs ? Number(mode === "RGBA") : mode.startsWith("RGB") ? 2 : 0)),
    blend: random.maybe(each(1)),
    transparency: mode === "P" || mode === "RGB" ? random.maybe(scope.color(mode)) : undefined,
  };
  const file = scope.decode(scope[writer](first, "PNG", options));
  // Pillow cannot go back from the middle of an APNG.
  const seen = random
    .ints(4, 0, append_images.length)
    .sort()
    .map((frame) => {
      file.seek(frame);
      return [file.copy(), file.copy().info];
    });
  return [file.n_frames, seen];
}

export const pngAnimationRead: Suite = (scope, random) => apngCase(scope, random, "pillowEncode");
export const pngAnimationWrite: Suite = (scope, random) => apngCase(scope, random, "encode");

export const gifStill: Suite = (scope, random) => {
  const mode = random.pick(["1", "L", "P", "P", "LA", "I", "F", "RGB", "RGBA"] as const);
  const size = random.size({ empty: false });
  const im = mode === "P" && random.chance() ? fewColors(scope, random) : scope.picture(mode, size);
  const file = reopen(scope, random, im, "GIF", {
    optimize: random.maybe(random.chance(), 0.4),
    interlace: random.maybe(random.chance()),
    transparency: random.maybe(random.pick([0, 1, 255]), 0.3),
    background: random.maybe(random.int(0, 3), 0.2),
    // Pillow refuses a palette for mode 1, and takes one for RGBA as four bytes a colour.
    palette: random.maybe(random.bytes(768), mode === "1" || mode === "RGBA" ? 0 : 0.15),
    comment: random.maybe(random.pick(["", "Zürich", random.bytes(600)]), 0.3),
    duration: random.maybe(random.int(0, 999), 0.3),
    loop: random.maybe(random.int(0, 999), 0.3),
    disposal: random.maybe(random.int(0, 3), 0.2),
  });
  return [file.copy(), file.info, file.is_animated];
};

function gifCase(scope: Scope, random: Random, writer: "encode" | "pillowEncode"): unknown {
  const isOurs = writer === "encode";
  const size = random.ints(2, 12, 30) as [number, number];
  const [first, ...append_images] = evolve(scope, random, scope.picture("P", size), "P", true);
  // A picture of its own makes sure of a second frame.
  append_images.push(fewColors(scope, random, size));
  const each = (least: number, most: number) =>
    scope.list(random.ints(append_images.length + 1, least, most));
  const transparency = random.maybe(random.int(0, 255), 0.4);
  const options = {
    append_images,
    transparency,
    optimize: random.maybe(random.chance()),
    duration: random.maybe(random.chance() ? each(1, 900) : random.int(0, 900)),
    loop: random.maybe(random.int(0, 9)),
    // Pillow's writer takes a frame that is restored, or cleared to a transparent index, for one that stays.
    // Without a disposal, it lets earlier frames show through transparent pixels, and ours does not.
    disposal:
      random.maybe(each(0, !isOurs ? 3 : transparency === undefined ? 2 : 1)) ??
      (isOurs && transparency !== undefined ? 0 : undefined),
  };
  const file = scope.decode(scope[writer](first, "GIF", options));
  const seen = random.ints(3, 0, random.int(1, append_images.length)).map((frame) => {
    file.seek(frame);
    return [file.copy(), file.copy().info];
  });
  return [file.n_frames, seen];
}

export const gifAnimationRead: Suite = (scope, random) => gifCase(scope, random, "pillowEncode");
export const gifAnimationWrite: Suite = (scope, random) => gifCase(scope, random, "encode");

export const gifAnimationModes: Suite = (scope, random) => {
  const mode = random.pick(["L", "RGB", "RGBA"] as const);
  const start = scope.picture(mode, random.ints(2, 10, 18) as [number, number]);
  const [first, ...append_images] = evolve(scope, random, start, mode, false);
  // Pillow's quantiser may paint clear pixels, and we keep them clear. So these frames have none.
  for (const frame of mode === "RGBA" ? [first, ...append_images] : []) {
    frame.putalpha(
      frame.getchannel("A").point(Array.from({ length: 256 }, (_, alpha) => Math.max(1, alpha))),
    );
  }
  const options = { append_images, duration: 50, disposal: random.maybe(random.int(0, 2)) };
  const file = scope.decode(scope.encode(first, "GIF", options));
  file.seek(random.int(0, append_images.length));
  return [file.n_frames, file.copy(), file.info];
};
