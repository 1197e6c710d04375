import { javascript } from "@codemirror/lang-javascript";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { basicSetup } from "codemirror";
import type { Outcome } from "./messages.ts";

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--keyword)" },
  { tag: [tags.string, tags.regexp], color: "var(--string)" },
  { tag: [tags.number, tags.bool, tags.null], color: "var(--number)" },
  { tag: [tags.function(tags.propertyName), tags.function(tags.variableName)], color: "var(--call)" },
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
]);

/** The box in which a recipe is edited. */
export class Editor {
  readonly #view: EditorView;
  readonly #extensions;

  constructor(parent: Element, { onEdit, onRun }: { onEdit: () => void; onRun: () => void }) {
    this.#view = new EditorView({ parent });
    this.#extensions = [
      keymap.of([{ key: "Mod-Enter", run: () => (onRun(), true) }]),
      basicSetup,
      javascript({ typescript: true }),
      syntaxHighlighting(colours),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "The recipe's code" }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
    ];
  }

  get code(): string {
    return this.#view.state.doc.toString();
  }

  /** Starts afresh, with nothing to undo. */
  load(doc: string): void {
    this.#view.setState(EditorState.create({ doc, extensions: this.#extensions }));
  }

  /** Underlines the line that failed, and no other. */
  mark(failure: Outcome["failure"]): void {
    const { state } = this.#view;
    const marks = [];
    if (failure?.line && failure.line <= state.doc.lines) {
      const { from, to } = state.doc.line(failure.line);
      marks.push({ from, to, severity: "error" as const, message: failure.message });
    }
    this.#view.dispatch(setDiagnostics(state, marks));
  }
}
