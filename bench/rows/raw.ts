import { Image } from "pillow-ts";
import type { Row } from "../row.ts";

export const rows: Row[] = [
  {
    name: "tobytes RGB",
    ours(inputs) {
      const im = inputs.photo();
      return () => im.tobytes();
    },
    pillow: "im = photo()\nim.tobytes()",
  },
  {
    name: "frombytes RGB",
    ours(inputs) {
      const im = inputs.photo();
      const data = im.tobytes();
      return () => Image.frombytes("RGB", im.size, data);
    },
    pillow: "im = photo(); data = im.tobytes()\nImage.frombytes('RGB', im.size, data)",
  },
];
