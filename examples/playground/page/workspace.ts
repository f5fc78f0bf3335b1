// The editors of one view.
import { type FieldName, type Fields, type Mark, NO_FIELDS } from "../protocol.js";
import { make } from "./dom.js";
import { Editor } from "./editor.js";
import type { Language } from "./languages.js";
import { samplesOf, type View } from "./views.js";

const FIELDS: Record<FieldName, { label: string; language: Language; hint?: string }> = {
  pattern: {
    label: "Pattern",
    language: "pattern",
    hint: "$x binds · { } any order · ? * + repeat · ^ marks",
  },
  replacement: { label: "Replacement", language: "pattern", hint: "$x is a binding · empty deletes" },
  code: { label: "TypeScript", language: "typescript" },
  sheet: { label: "XSLT sheet", language: "xml" },
  input: { label: "Input", language: "xml" },
};

export class Workspace {
  readonly panels: readonly HTMLElement[];
  readonly editors = new Map<FieldName, Editor>();
  /** Whether its program came in a link, and the user has not yet asked to run it. */
  isHeld = false;

  constructor(
    readonly view: View,
    fields: Partial<Fields>,
    onChange: () => void,
  ) {
    this.panels = view.fields.map((name) => {
      const { label, language, hint = "" } = FIELDS[name];
      const isShort = language === "pattern";
      const editor = new Editor({ label, language, wraps: isShort, onChange, text: fields[name] ?? "" });
      this.editors.set(name, editor);
      const heading = make("div", { className: "heading" }, make("h2", {}, label), make("small", {}, hint));
      return make(
        "section",
        { id: name, className: isShort ? "panel" : name === view.program ? "panel grows program" : "panel grows" },
        heading,
        editor.element,
      );
    });
  }

  get fields(): Fields {
    return { ...NO_FIELDS, ...Object.fromEntries([...this.editors].map(([name, { text }]) => [name, text])) };
  }

  /** The index of the sample that it holds unchanged, or -1. */
  get sampleIndex(): number {
    const { view, fields } = this;
    return samplesOf(view).findIndex((sample) => view.fields.every((name) => sample.fields[name] === fields[name]));
  }

  fill(fields: Partial<Fields>): void {
    for (const [name, editor] of this.editors) if (fields[name] !== undefined) editor.text = fields[name];
  }

  mark(marks: readonly Mark[]): void {
    for (const [name, editor] of this.editors) {
      const own = marks.filter(({ field }) => field === name);
      editor.mark(own);
      const trouble = own.find(({ kind }) => kind === "error" || kind === "miss");
      if (trouble && !editor.element.contains(document.activeElement)) editor.reveal(trouble);
    }
  }
}
