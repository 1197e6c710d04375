import { Image, type Mode } from "pillow-ts";
import type { Row } from "../row.ts";

function readAndWrite(format: string, mode: Mode): Row[] {
  const prepare = `im = photo('${mode}')`;
  const read: Row = {
    name: `${format} read ${mode}`,
    ours(inputs) {
      const file = inputs.photo(mode).toBuffer(format);
      return () => {
        const im = Image.open(file);
        im.load();
        return im;
      };
    },
    pillow: `${prepare}; data = encode(im, '${format}')\ndecode(data)`,
  };
  const write: Row = {
    name: `${format} write ${mode}`,
    ours(inputs) {
      const im = inputs.photo(mode);
      return () => im.toBuffer(format);
    },
    pillow: `${prepare}\nencode(im, '${format}')`,
  };
  return [read, write];
}

export const rows: Row[] = [
  ...readAndWrite("SGI", "RGB"),
  ...readAndWrite("IM", "RGB"),
  ...readAndWrite("XBM", "1"),
  ...readAndWrite("MSP", "1"),
  ...readAndWrite("SPIDER", "F"),
];
