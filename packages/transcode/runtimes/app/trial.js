import { Image, UnidentifiedImageError } from "pillow-ts/slim";
import { Pool, transfer } from "pillow-ts/pool";

/** One trial for every runtime. `options` gives the second pool the functions of jobs.js. */
export async function trial(options) {
  const [plain, own] = [new Pool({ threads: 2 }), new Pool({ threads: 1, ...options })];
  const file = new TextEncoder().encode(`P5 40 20 255 ${"x".repeat(800)}`);
  const results = await Promise.all(
    ["png", "jpeg", "webp"].map((format) => plain.transcode(new Blob([file]), { size: 10, format })),
  );
  const nameOf = (job) => job.catch((error) => error.name);
  const report = {
    thumbnails: results.map(({ format, size }) => `${format} ${size}`),
    refused: await plain
      .transcode(new Uint8Array(99))
      .catch((error) => error instanceof UnidentifiedImageError),
    late: await nameOf(own.run("spin", [], { timeout: 50 })),
    crashed: await nameOf(own.run("crash")),
    halved: [...(await own.run("halve", [Image.new("L", [4, 2], 9)])).tobytes()],
    moved: [(await own.transcode(transfer(file), { format: "gif" })).format, file.length],
    movedTwice: await nameOf(own.transcode(transfer(file))),
    left: await nameOf(own.run("leave")),
  };
  // The other is left idle, and must let the process end.
  await own.close();
  return report;
}
