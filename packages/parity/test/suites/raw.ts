import { READABLE, WRITABLE } from "../../../pixels/src/raw/catalogue.ts";
import { MODES, type Suite } from "../../src/record.ts";

export const unpack: Suite = ({ Image }, random) => {
  const mode = random.pick(MODES);
  const [width, height] = [random.size()[0], random.int(1, 4)];
  // Pillow reads bit planes past the row that it measured, unless they are whole bytes.
  const rawmode = random.pick(
    READABLE[mode].split(" ").filter((name) => width % 8 === 0 || !/^P;\dL/.test(name)),
  );
  const layout = random.pick([[], [0, -1], [8 * width + 3, 1], [8 * width + 1, -1]]);
  const data = random.bytes((8 * width + 8) * height);
  // Random bytes would make NaNs, whose payloads need not survive.
  if (mode === "F") data.forEach((byte, i) => (data[i] = byte & 0xbf));
  return Image.frombytes(mode, [width, height], data, "raw", rawmode, ...layout);
};

export const pack: Suite = ({ picture }, random) => {
  const mode = random.pick(MODES);
  const [width, height] = random.size();
  const layout = random.pick([[], [0, -1], [4 * width + 3, 1]]);
  return picture(mode, [width, Math.min(height, 9)]).tobytes(
    "raw",
    random.pick(WRITABLE[mode].split(" ")),
    ...layout,
  );
};

export const frombuffer: Suite = ({ Image }, random) => {
  const mode = random.pick(MODES.filter((name) => name !== "F"));
  const [width, height] = random.size({ empty: false });
  const stride = random.pick([0, 4 * width + 4, 4 * width + 1]);
  const data = random.bytes((4 * width + 4) * height);
  const im = Image.frombuffer(mode, [width, height], data, "raw", mode, stride, random.pick([1, -1]));
  return [im, im.crop([1, -1, width + 1, height]), im.getpixel([-1, 0])];
};
