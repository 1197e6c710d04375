import type { TagValue } from "pillow-ts";
import type { Random } from "../../src/random.ts";
import type { Suite } from "../../src/record.ts";

type Scope = Parameters<Suite>[0];

function pickTags({ TiffImagePlugin }: Scope, random: Random): Map<number, TagValue> {
  const ratio = (low = 0): TagValue =>
    new TiffImagePlugin.IFDRational(
      random.int(low, 2 ** random.int(1, 30)),
      random.int(1, 2 ** random.int(1, 30)),
    );
  const some = (entries: [number, unknown][]): Map<number, TagValue> =>
    new Map(entries.filter(() => random.chance()) as [number, TagValue][]);
  const interop = some([
    [1, "R98"],
    [2, random.bytes(4)],
  ]);
  const photo = some([
    [33434, ratio()],
    [33437, random.float(1, 22)],
    [34855, random.int(50, 200000)],
    [36864, "0232"],
    [36867, "2024:02:29 12:00:00"],
    [37380, ratio(-99999)],
    [37510, random.bytes(random.int(1, 20))],
    [40965, interop],
    [42034, [ratio(), ratio(), ratio(), ratio()]],
  ]);
  const gps = some([
    [0, random.bytes(4)],
    [1, "N"],
    [2, [random.int(0, 90), ratio(), random.float(0, 60)]],
    [5, random.int(0, 1)],
    [6, random.float(0, 9000)],
    [27, random.bytes(7)],
    [29, "2024:02:29"],
  ]);
  return some([
    [271, random.pick(["", "abc", "Maker", "naive"])],
    [274, random.int(1, 8)],
    [282, random.pick([72, ratio(), random.float(0, 1e6), random.float()])],
    [296, random.pick([2, "cm"])],
    [297, random.ints(2, 0, 9)],
    [40091, random.bytes(6)],
    [45573, random.pick([ratio(-99), -2.5, random.float(0, 90)])],
    [50000, random.ints(random.int(1, 4), -(2 ** random.int(0, 30)), 2 ** random.int(1, 30))],
    [34665, photo],
    [34853, gps],
  ]);
}

export const exifBytes: Suite = (scope, random) => {
  const exif = new scope.Image.Exif();
  exif.endian = random.pick(["<", ">", null]);
  exif.update(pickTags(scope, random));
  return exif.tobytes();
};

export const exifEditing: Suite = (scope, random) => {
  const { Image, picture, decode, encode } = scope;
  const [format, tags] = [random.pick(["TIFF", "WEBP"]), pickTags(scope, random)];
  // In a TIFF, Pillow leaves the pointer to the interoperability directory dangling.
  if (format === "TIFF") (tags.get(34665) as Map<number, TagValue> | undefined)?.delete(40965);
  const first = new Image.Exif();
  first.update(tags);
  // Pillow cannot put a new Exif object that holds directories into a TIFF, but takes its bytes.
  const exif = decode(
    encode(picture("RGB", [2, 3]), format, {
      exif: format === "WEBP" && random.chance() ? first : first.tobytes(),
    }),
  ).getexif();
  // Pillow writes an empty directory for each that was asked for, so only those that exist are.
  const groups = [34665, 34853].filter((group) => tags.has(group));
  exif.update(new Map([[305, "edited"]]));
  for (const group of groups) exif.get_ifd(group).update(new Map([[30, random.int(0, 1)]]));
  const again = new Image.Exif();
  // Only once: a second call in Pillow also links the interoperability directory from the main one.
  const bytes = exif.tobytes();
  again.load(bytes);
  return [bytes, again, groups.map((group) => again.get_ifd(group))];
};
