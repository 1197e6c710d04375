import { type Args, bind, checkNumber, show } from "@pillow-ts/core/plugin";
import { type Box, type Format, type PixelAccess, ValueError } from "@pillow-ts/core/public";
import { host } from "@pillow-ts/platform";
import { png } from "../png/index.ts";
import { ppm } from "../ppm/index.ts";
import { ContainerImageFile, decodersOf, pending } from "../shared/embedded.ts";
import { describe, findProgram } from "./comments.ts";
import { chosenBinary, has_ghostscript, render, settings } from "./ghostscript.ts";
import { MODES, save } from "./write.ts";

interface LoadOptions {
  /** Multiplies the size, and draws in that much more detail. By default 1. */
  scale?: number;
  /** Gives RGBA with a clear background. By default the background is white. */
  transparency?: boolean;
}

const LOAD = { name: "load", positional: ["scale", "transparency"] } as const;

/** An EPS file. Its size and comments are read here; its pixels need Ghostscript. */
class EpsImageFile extends ContainerImageFile {
  override format = "EPS";
  override format_description = "Encapsulated Postscript";
  /** Present until the page is drawn. */
  #undrawn?: { program: Uint8Array; box: Box };

  override _open(): void {
    const file = this.fp.read();
    const [start, end] = findProgram(file);
    // Editing the comments leaves the stated length too short, so they are read as far as they go.
    const { info, box, picture } = describe(file.subarray(start));
    Object.assign(this.info, info);
    this._mode = picture?.mode ?? "RGB";
    this._size = picture?.size ?? [box[2] - box[0], box[3] - box[1]];
    this.#undrawn = { program: file.subarray(start, end), box };
  }

  /** The first call draws the page. The mode is then 1, L or RGB, whichever holds its colours, or RGBA. */
  override load(...args: Args<LoadOptions, typeof LOAD.positional>): PixelAccess {
    const { scale = 1, transparency = false } = bind<LoadOptions>(LOAD, args);
    if (this.#undrawn) {
      const [width, height] = this.size.map((side) => Math.round(side * checkNumber(scale, "scale")));
      if (!(Math.min(width, height) >= 1 && scale < Infinity))
        throw new ValueError(
          `a scale of ${scale} gives the size ${show([width, height])}; each side must be 1 or more`,
        );
      this.present(pending(render(this.#undrawn.program, this.#undrawn.box, [width, height], transparency)));
      this.#undrawn = undefined;
      this.closeSource?.();
    }
    return super.load();
  }

  override close(): void {
    this.#undrawn = undefined;
    super.close();
  }
}

export const eps: Format = {
  id: "EPS",
  extensions: [".eps", ".ps"],
  mime: "application/postscript",
  signature: /^(%!PS|\xc5\xd0\xd3\xc6)/,
  writes: { modes: MODES },
  load: () => ({ open: EpsImageFile, save, decoders: decodersOf(png, ppm) }),
};

/** The EPS format, and the switch for Ghostscript. */
export const EpsImagePlugin = {
  EpsImageFile,
  has_ghostscript,
  /**
   * The name or path of Ghostscript, or false for none. By default, and once set to null, it is the variable
   * `PILLOW_GHOSTSCRIPT`, or false without that. No program is ever searched for.
   */
  get gs_binary(): string | false {
    return chosenBinary();
  },
  set gs_binary(binary: string | false | null) {
    if (typeof binary !== "string" && binary !== false && binary !== null)
      throw new TypeError(`gs_binary must be a program such as "gs", or false, not ${show(binary)}`);
    settings.binary = binary;
  },
  /** On Windows the same as `gs_binary`, and elsewhere null. */
  get gs_windows_binary(): string | false | null {
    return host.system === "win32" ? chosenBinary() : null;
  },
  /** The milliseconds that Ghostscript gets for one file. By default 30,000. */
  get timeLimit(): number {
    return settings.timeLimit;
  },
  set timeLimit(milliseconds: number) {
    if (!(checkNumber(milliseconds, "timeLimit") >= 1 && milliseconds < 2 ** 31))
      throw new ValueError(`timeLimit must be from 1 to ${2 ** 31 - 1} milliseconds, not ${milliseconds}`);
    settings.timeLimit = Math.ceil(milliseconds);
  },
};

export declare namespace EpsImagePlugin {
  type EpsImageFile = InstanceType<typeof EpsImagePlugin.EpsImageFile>;
}
