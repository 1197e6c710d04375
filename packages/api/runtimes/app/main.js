import { Image } from "pillow-ts";
import { caption } from "./work.js";

function inWorker(file) {
  const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  worker.postMessage(file);
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve({ im: Image.fromTransferable(data.message), files: data.files });
    worker.onerror = reject;
  });
}

/** Shows the image, and reports what the canvas then holds, and the saved files. */
async function show(id, { im, files }) {
  const canvas = Object.assign(document.getElementById(id), { width: im.width, height: im.height });
  const context = canvas.getContext("2d");
  context.putImageData(im.toImageData(), 0, 0);
  const shown = Image.fromImageData(context.getImageData(0, 0, im.width, im.height));
  const bytes = await Promise.all(files.map((blob) => blob.bytes()));
  return { pixels: shown.tobytes().toBase64(), files: bytes.map((file) => file.toBase64()) };
}

const input = document.querySelector("input");
window.results = new Promise((resolve) => (input.onchange = resolve)).then(async () => [
  await show("page", await caption(input.files[0])),
  await show("worker", await inWorker(input.files[0])),
]);
