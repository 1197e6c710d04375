import { OSError } from "../../errors.ts";

export function brokenStream(reason: string): OSError {
  return new OSError(`broken data stream when reading image file: zlib reports "${reason}"`);
}
