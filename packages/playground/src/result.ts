import { byId, element } from "./dom.ts";
import type { LogLine, Outcome, SavedFile } from "./messages.ts";

const urlsInUse: string[] = [];

function urlOf(blob: Blob): string {
  const url = URL.createObjectURL(blob);
  urlsInUse.push(url);
  return url;
}

const showBytes = (count: number): string =>
  count < 1e6 ? `${(count / 1e3).toFixed(1)} KB` : `${(count / 1e6).toFixed(1)} MB`;

function figureOf({ name, contents, preview, facts }: SavedFile): HTMLElement {
  const link = element("a", { href: urlOf(contents), download: name, title: "Download" }, name);
  return element(
    "figure",
    {},
    preview
      ? element("img", { src: urlOf(preview), alt: name })
      : element("div", { className: "document" }, name.replace(/.*\./, "").toUpperCase()),
    element("figcaption", {}, link, [...facts, showBytes(contents.size)].join(" · ")),
  );
}

export function showStatus(state: "running" | "done" | "failed" | "stopped", text: string): void {
  byId("result").dataset.state = state;
  byId("status").textContent = text;
  byId("run").textContent = state === "running" ? "Stop" : "Run";
}

export function showOutcome({ files, log, failure, milliseconds }: Outcome): void {
  // Half-typed code fails all the time, so the last pictures stay until there are new ones.
  if (files.length > 0 || !failure) {
    for (const url of urlsInUse.splice(0)) URL.revokeObjectURL(url);
    byId("files").replaceChildren(...files.map(figureOf));
  }
  const lines: LogLine[] = [...log];
  if (failure) {
    const place = failure.line ? `Line ${failure.line}: ` : "";
    lines.push({ level: "error", text: place + failure.message });
  }
  byId("log").replaceChildren(...lines.map(({ level, text }) => element("div", { className: level }, text)));
  if (failure) showStatus("failed", "Failed");
  else showStatus("done", `${Math.round(milliseconds)} ms`);
}
