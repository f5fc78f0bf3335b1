import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from "@codemirror/view";
import type { Mark, Range } from "../protocol.js";
import { highlighting, LANGUAGES, type Language } from "./languages.js";

const setHighlights = StateEffect.define<DecorationSet>();

const highlights = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) => effects.find((effect) => effect.is(setHighlights))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

export interface EditorOptions {
  readonly label: string;
  readonly language: Language;
  readonly text: string;
  /** Whether long lines are broken, in place of having numbers. */
  readonly wraps: boolean;
  /** The editor whose place it takes, and whose scrolling it keeps. */
  readonly replaces?: Editor | undefined;
  /** Without this, the text can only be read. */
  readonly onChange?: () => void;
}

/** A CodeMirror editor. Tab is left to the browser, so that the keyboard is never trapped. */
export class Editor {
  readonly #view: EditorView;

  constructor({ label, language, text, wraps, replaces, onChange }: EditorOptions) {
    const extensions: Extension = [
      [LANGUAGES[language], highlighting, highlights, bracketMatching(), history()],
      keymap.of([...defaultKeymap, ...historyKeymap]),
      wraps ? EditorView.lineWrapping : lineNumbers(),
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorState.readOnly.of(!onChange),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange?.()),
      // A dropped file replaces the whole text, which the page sees to.
      EditorView.domEventHandlers({ drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length) }),
    ];
    const scrollTo = replaces ? replaces.#view.scrollSnapshot() : undefined;
    this.#view = new EditorView({ doc: text, extensions, ...(scrollTo && { scrollTo }) });
  }

  get element(): HTMLElement {
    return this.#view.dom;
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  set text(text: string) {
    this.#view.dispatch({
      changes: { from: 0, to: this.#view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      scrollIntoView: true,
    });
  }

  /** Underlines the errors and warnings, and shades the other marks. */
  mark(marks: readonly Mark[]): void {
    const diagnostics: Diagnostic[] = [];
    const shaded = [];
    for (const { kind, message = "", ...range } of marks) {
      const { from, to } = this.#within(range);
      if (kind === "error" || kind === "warning")
        diagnostics.push({ from, to, severity: kind, message: String(message) });
      else if (from < to) shaded.push(Decoration.mark({ class: `mark-${kind}` }).range(from, to));
    }
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics), {
      effects: setHighlights.of(Decoration.set(shaded, true)),
    });
  }

  /** Scrolls the editor, but not the page, to `range`. */
  reveal(range: Range): void {
    const { scrollDOM } = this.#view;
    const { top, bottom } = this.#view.lineBlockAt(this.#within(range).from);
    if (top < scrollDOM.scrollTop || bottom > scrollDOM.scrollTop + scrollDOM.clientHeight) {
      scrollDOM.scrollTop = top - scrollDOM.clientHeight / 3;
    }
  }

  select(range: Range): void {
    const { from, to } = this.#within(range);
    this.#view.dispatch({ selection: { anchor: to, head: from }, scrollIntoView: true });
    this.#view.focus();
  }

  destroy(): void {
    this.#view.destroy();
  }

  #within({ from, to }: Range): Range {
    const { length } = this.#view.state.doc;
    return { from: Math.min(from, length), to: Math.min(Math.max(from, to), length) };
  }
}
