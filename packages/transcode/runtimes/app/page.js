import { trial } from "./trial.js";

globalThis.report = trial({
  worker: () => new Worker(new URL("./worker.js", import.meta.url), { type: "module" }),
});
