import { getmode } from "@pillow-ts/pixels";
import { type Args, bind, host, NotImplementedError } from "@pillow-ts/platform";
import type { Image } from "../image.ts";
import { registry } from "../io/registry.ts";
import { commandLine, installedPrograms } from "./programs.ts";

export interface ShowOptions {
  /** The window's title, for viewers that take one. By default none. */
  title?: string | null;
}

/** A way to display images. A subclass supplies `get_command`, `show_file` or `show_image`. */
export class Viewer {
  /** The format of the temporary file. */
  format = "PNG";
  /** The options with which the temporary file is saved. */
  options: Record<string, unknown> = { compress_level: 1 };

  /** Displays an image, in a mode that viewers understand. Returns whether that worked. */
  show(image: Image, options: ShowOptions = {}): boolean {
    const kept = this.format === "PNG" ? ["1", "P", "RGBA", "LA", "I;16"] : ["1", "RGBA"];
    const mode = kept.includes(image.mode) ? image.mode : getmode(image.mode).basemode;
    return this.show_image(mode === image.mode ? image : image.convert(mode), options);
  }

  /** Saves an image to a temporary file, and displays that. */
  show_image(image: Image, options: ShowOptions = {}): boolean {
    return this.show_file(this.save_image(image), options);
  }

  /** The format in which to save an image. */
  get_format(image: Image): string;
  get_format(): string {
    return this.format;
  }

  /** Writes a temporary file, and returns its path. */
  save_image(image: Image): string {
    const format = this.get_format(image).toUpperCase();
    const [extension] = [...registry.extensions].find(([, id]) => id === format) ?? [""];
    const path = host.temporaryPath(`image${extension}`);
    image.save(path, format, this.options);
    return path;
  }

  /** Starts the program of `get_command` on a file. Throws a FileNotFoundError if there is no such file. */
  show_file(path: string, options: ShowOptions = {}): boolean {
    host.openFile(path).close();
    const [program, ...args] = this.get_command(path, options);
    return host.launch(program, args);
  }

  /** The program and its arguments. No shell reads them, so they need no quoting. */
  get_command(file: string, options?: ShowOptions): string[];
  get_command(file: string): string[] {
    throw new NotImplementedError(`${this.constructor.name} needs a get_command() to show ${file}`);
  }
}

/** The first of the system's programs that is installed. */
class SystemViewer extends Viewer {
  override show(image: Image, options?: ShowOptions): boolean {
    return installedPrograms().length > 0 && super.show(image, options);
  }

  override get_command(file: string, { title }: ShowOptions = {}): string[] {
    return commandLine(installedPrograms()[0], file, title);
  }
}

const viewers: Viewer[] = [new SystemViewer()];

/** Adds a viewer: after the others, or before them with an `order` of 0 or less. */
export function register(
  viewer: Viewer | (new () => Viewer),
  ...args: Args<
    {
      /** With 0 or less, the viewer is tried first. By default 1. */
      order?: number;
    },
    ["order"]
  >
): void {
  const { order = 1 } = bind<{ order?: number }>({ name: "register", positional: ["order"] }, args);
  viewers.splice(order > 0 ? viewers.length : 0, 0, typeof viewer === "function" ? new viewer() : viewer);
}

/** Displays an image with the first viewer that can. Returns false if there is none. */
export function show(image: Image, ...args: Args<ShowOptions, ["title"]>): boolean {
  const options = bind<ShowOptions>({ name: "show", positional: ["title"] }, args);
  image.load();
  return viewers.some((viewer) => viewer.show(image, options));
}
