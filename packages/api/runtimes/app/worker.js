import { caption } from "./work.js";

onmessage = async ({ data: file }) => {
  const { im, files } = await caption(file);
  const [message, transfer] = im.toTransferable();
  postMessage({ message, files }, transfer);
};
