import samplePhoto from "../../../test-images/photo.jpg";
import { byId, element } from "./dom.ts";
import { Editor } from "./editor.ts";
import { recipes } from "./recipes.ts";
import { showOutcome, showStatus } from "./result.ts";
import { Runner } from "./runner.ts";

const TYPING_PAUSE_MS = 450;

const runner = new Runner();
const editor = new Editor(byId("editor"), { onEdit, onRun: () => void run() });
const links = recipes.map(({ id, title }) => element("a", { href: `#${id}` }, title));
/** Edited recipes, so that looking at another loses nothing. */
const drafts = new Map<string, string>();
let recipe = recipes[0];
let photo: Blob | null = null;
let pendingRun = 0;

async function run(): Promise<void> {
  clearTimeout(pendingRun);
  showStatus("running", "Running…");
  const outcome = await runner.run({ code: editor.code, photo });
  if (!outcome) return;
  showOutcome(outcome);
  editor.mark(outcome.failure);
}

function onEdit(): void {
  drafts.set(recipe.id, editor.code);
  byId("reset").hidden = false;
  clearTimeout(pendingRun);
  pendingRun = window.setTimeout(() => void run(), TYPING_PAUSE_MS);
}

function openRecipe(): void {
  recipe = recipes.find(({ id }) => location.hash === `#${id}`) ?? recipes[0];
  links.forEach((link, i) => (link.ariaCurrent = recipes[i] === recipe ? "page" : null));
  byId("title").textContent = recipe.title;
  const about = recipe.about.split("`").map((text, i) => (i % 2 ? element("code", {}, text) : text));
  byId("about").replaceChildren(...about);
  byId("reset").hidden = !drafts.has(recipe.id);
  editor.load(drafts.get(recipe.id) ?? recipe.code);
  void run();
}

function showPhoto(): void {
  const thumbnail = byId("photo") as HTMLImageElement;
  URL.revokeObjectURL(thumbnail.src);
  thumbnail.src = photo ? URL.createObjectURL(photo) : samplePhoto;
  byId("forget").hidden = !photo;
}

function usePhoto(file: Blob | null): void {
  photo = file;
  showPhoto();
  void run();
}

/** Takes a dropped or pasted file before the editor would read it as text. */
function takeFile(event: Event, carried: DataTransfer | null): void {
  document.body.classList.remove("dropping");
  if (!carried?.files.length) return;
  event.preventDefault();
  event.stopPropagation();
  usePhoto(carried.files[0]);
}

const chooser = byId("file") as HTMLInputElement;
chooser.onchange = () => {
  if (chooser.files?.length) usePhoto(chooser.files[0]);
  chooser.value = "";
};
byId("forget").onclick = () => usePhoto(null);
byId("reset").onclick = () => {
  drafts.delete(recipe.id);
  openRecipe();
};
byId("run").onclick = () => {
  if (!runner.busy) return void run();
  runner.stop();
  showStatus("stopped", "Stopped");
};

addEventListener("drop", (event) => takeFile(event, event.dataTransfer), { capture: true });
addEventListener("paste", (event) => takeFile(event, event.clipboardData), { capture: true });
addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dropping");
});
addEventListener("dragleave", ({ relatedTarget }) => {
  if (!relatedTarget) document.body.classList.remove("dropping");
});
addEventListener("hashchange", openRecipe);

byId("recipes").append(...links);
showPhoto();
openRecipe();
