// How a value is spelt in the source: which of its characters come from references, line ends and CDATA sections.
import { htmlEntity } from "../../parse/html-entities.js";
import { indexOfForbidden, PREDEFINED_ENTITIES } from "../../tree/names.js";
import type { Source } from "./source.js";

/** Source text that does not stand for itself, or that does so only where it is. */
export interface Special {
  readonly written: string;
  /** How many characters of the value it gives. */
  readonly length: number;
}

export interface Spelling {
  readonly value: string;
  /** By the offset in `value`. */
  readonly specials: ReadonlyMap<number, Special>;
  /** What gives no character, such as an empty CDATA section or a dropped control, by the offset that it comes before. */
  readonly silent: ReadonlyMap<number, string>;
  /** The stretches of `value` that are CDATA sections. */
  readonly sections: readonly (readonly [start: number, end: number])[];
}

const DROPPED = "[\\0-\\x08\\v\\f\\x0E-\\x1F\\uFFFE\\uFFFF]";
const LINE_END = "\\r[\\n\\x85]?|[\\x85\\u2028]";
const REFERENCE = "&[^\\s&;<\"']+;";
const IN_TEXT = `${REFERENCE}|<!\\[CDATA\\[(?:\\]\\]>)?|\\]\\]>|<(?![\\s\\d=])|${LINE_END}|${DROPPED}`;
const IN_ATTRIBUTE = `${REFERENCE}|[\\t\\n]|${LINE_END}|${DROPPED}`;
const MARKS = { text: new RegExp(IN_TEXT, "g"), attribute: new RegExp(IN_ATTRIBUTE, "g") };
/** No value holds it, so a spelling that is not understood never passes for the value that was wanted. */
const UNKNOWN = "\0";
const DEEPEST_ENTITY = 20;

/** Reads text that the parser has accepted once already, so it checks nothing. */
export class Speller {
  readonly #entities: ReadonlyMap<string, string | undefined>;
  readonly #isXml11: boolean;

  constructor(private readonly source: Source) {
    const { children, declaration } = source.document;
    const doctype = children.find((child) => child.kind === "doctype");
    this.#entities = new Map(doctype?.entities.map(({ name, value }) => [name, value]));
    this.#isXml11 = declaration?.version === "1.1";
  }

  /** The spelling of the texts `written`, one after another. */
  read(written: readonly string[], place: keyof typeof MARKS, depth = 0): Spelling {
    const specials = new Map<number, Special>();
    const silent = new Map<number, string>();
    const sections: [number, number][] = [];
    let value = "";
    for (const text of written) {
      let from = 0;
      let section: number | undefined;
      for (const { 0: mark, index } of text.matchAll(MARKS[place])) {
        // Inside a section, markup is text. Such a mark may end with the "]]>" that closes it.
        if (section !== undefined && /^[&<]/.test(mark) && !mark.includes("]]>")) continue;
        const closes = section !== undefined && mark.includes("]]>");
        const at = closes ? index + mark.indexOf("]]>") : index;
        value += text.slice(from, at);
        from = closes ? at + 3 : index + mark.length;
        if (section !== undefined && closes) {
          sections.push([section, value.length]);
          section = undefined;
        } else if (mark === "<![CDATA[") section = value.length;
        else {
          const meaning = this.#meaning(mark, place, depth);
          if (meaning === "") silent.set(value.length, (silent.get(value.length) ?? "") + mark);
          else specials.set(value.length, { written: mark, length: meaning.length });
          value += meaning;
        }
      }
      value += section === undefined ? text.slice(from) : UNKNOWN;
    }
    return { value, specials, silent, sections };
  }

  #meaning(mark: string, place: keyof typeof MARKS, depth: number): string {
    if (mark.startsWith("&#")) return this.#character(Number(`0${mark.slice(2, -1)}`));
    if (mark[0] === "&") return this.#entity(mark.slice(1, -1), place, depth);
    if (mark === "]]>") return mark;
    if (mark === "<") return UNKNOWN;
    if (!/^[\t\n\r\x85\u2028]/.test(mark)) return "";
    const end = place === "text" ? "\n" : " ";
    return this.source.hasNewLineEnds ? end : mark.replace(/\r\n?|[\t\n]/, end);
  }

  #character(code: number): string {
    if (!(code <= 0x10ffff)) return UNKNOWN;
    const char = String.fromCodePoint(code);
    const isHalf = code >= 0xd800 && code <= 0xdfff;
    return isHalf || indexOfForbidden(char) === -1 || (this.#isXml11 && code > 0 && code < 0x20) ? char : "";
  }

  #entity(name: string, place: keyof typeof MARKS, depth: number): string {
    const predefined = PREDEFINED_ENTITIES.get(name);
    if (predefined) return predefined;
    if (!this.#entities.has(name)) return htmlEntity(name) ?? UNKNOWN;
    const text = this.#entities.get(name);
    return text === undefined || depth > DEEPEST_ENTITY ? UNKNOWN : this.read([text], place, depth + 1).value;
  }
}
