// One viewer for each program, for those who `register` a particular one.

import * as programs from "./programs.ts";
import { type ShowOptions, Viewer } from "./viewer.ts";

/** Shows images in one program. */
abstract class ProgramViewer extends Viewer {
  /** @internal */
  abstract readonly program: programs.Program;

  override get_command(file: string, { title }: ShowOptions = {}): string[] {
    return programs.commandLine(this.program, file, title);
  }
}

/** Shows images in the program that Windows has for the file's type. */
export class WindowsViewer extends ProgramViewer {
  /** @internal */
  readonly program = programs.EXPLORER;
}

/** Shows images in Preview, on macOS. */
export class MacViewer extends ProgramViewer {
  /** @internal */
  readonly program = programs.PREVIEW;
}

/** Shows images in the desktop's own choice, through `xdg-open`. */
export class XDGViewer extends ProgramViewer {
  /** @internal */
  readonly program = programs.XDG_OPEN;
}

/** Shows images in ImageMagick's `display`, which takes a `title`. */
export class DisplayViewer extends ProgramViewer {
  /** @internal */
  readonly program = programs.IMAGE_MAGICK;
}

/** Shows images in GraphicsMagick's `gm display`. */
export class GmDisplayViewer extends ProgramViewer {
  /** @internal */
  readonly program = programs.GRAPHICS_MAGICK;
}

/** Shows images in Eye of GNOME, `eog`. */
export class EogViewer extends ProgramViewer {
  /** @internal */
  readonly program = programs.EYE_OF_GNOME;
}

/** Shows images in `xv`, which takes a `title`. */
export class XVViewer extends ProgramViewer {
  /** @internal */
  readonly program = programs.XV;
}
