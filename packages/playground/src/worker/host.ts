// The build puts this in place of the library's host, so that paths work and the manual's recipes run as they are.

import { host as browser } from "../../../platform/src/host/browser.ts";
import type { Host } from "../../../platform/src/host/host.ts";
import { BytesIO } from "../../../platform/src/io/streams.ts";
import { folder } from "./folder.ts";

export const host: Host = {
  ...browser,
  openFile: (path) => new BytesIO(folder.read(path)),
  readFile: folder.read,
  listFiles(path) {
    const files = folder.list().filter((name) => name.startsWith(`${path}/`));
    return files.length > 0 ? files : null;
  },
  writeFile(path, produce) {
    const file = new BytesIO();
    produce(file);
    folder.write(path, file.getvalue());
  },
  async *streamFile(path) {
    yield await Promise.resolve(folder.read(path));
  },
  writeFileAsync: (path, bytes) => Promise.resolve(folder.write(path, bytes)),
};
