import { trial } from "./trial.js";

console.log(JSON.stringify(await trial({ module: new URL("jobs.js", import.meta.url) })));
