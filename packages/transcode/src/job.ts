import type { ImageFile } from "@pillow-ts/core/public";
import type { Allowance } from "./allowance.ts";
import type { Request } from "./request.ts";
import type { Target } from "./target.ts";

/** What all the frames of one call share. */
export interface Job {
  request: Request;
  target: Target;
  allowance: Allowance;
  /** Opens the source once more. */
  reopen: () => ImageFile.ImageFile;
}
