import type { Source } from "./source.js";
import { readStartTag } from "./start-tag.js";

/** So many elements of each sort show a habit as well as all would. */
const SAMPLE = 1000;

/** Counts how something is done, for each element name and over all. */
class Tally<Way> {
  size = 0;
  readonly #counts = new Map<string, Map<Way, number>>();

  add(name: string, way: Way): void {
    this.size++;
    for (const key of new Set([name, ""])) {
      const counts = this.#counts.get(key) ?? new Map<Way, number>();
      this.#counts.set(key, counts.set(way, (counts.get(way) ?? 0) + 1));
    }
  }

  /** The commonest way for `name`, or with `""` over all. */
  usual(name: string): Way | undefined {
    const counts = [...(this.#counts.get(name) ?? [])];
    return counts.sort((a, b) => b[1] - a[1])[0]?.[0];
  }
}

/** How the author of a source writes what XML leaves open. */
export class Habits {
  readonly #quotes = new Tally<string>();
  /** What ends an empty-element tag, or `""` for an end tag. */
  readonly #endings = new Tally<string>();
  readonly #steps = new Tally<string>();
  readonly #oneLiners = new Tally<boolean>();
  readonly #fallbackQuote: string;

  constructor(source: Source) {
    const { nodes } = source;
    this.#fallbackQuote = /^[^<]*<\?xml[^"']*(.)/.exec(source.text.slice(0, 100))?.[1] ?? '"';
    for (let id = 1; id < nodes.length; id++) {
      const node = nodes[id];
      if (node?.kind !== "element") continue;
      if (this.#quotes.size < SAMPLE && node.attributes.length + node.namespaces.length > 0) {
        for (const { quote } of readStartTag(source.startTag(id))?.attributes ?? []) this.#quotes.add(node.name, quote);
      }
      if (this.#endings.size < SAMPLE && node.children.length === 0) {
        const ending = /[^\S\r\n]\/>$/.test(source.startTag(id)) ? " />" : "/>";
        this.#endings.add(node.name, source.isSelfClosed(id) ? ending : "");
      }
      if (this.#oneLiners.size < SAMPLE && source.next(id) > id + 1) this.#noteParent(source, id, node.name);
    }
  }

  #noteParent(source: Source, id: number, name: string): void {
    const outer = source.indentOf(id);
    if (outer === undefined) return;
    const inner = source.indentOf(id + 1);
    this.#oneLiners.add(name, inner === undefined);
    // A property list does not indent the child of its root.
    if (inner?.startsWith(outer)) this.#steps.add(inner === outer ? "flush" : "indented", inner.slice(outer.length));
  }

  quote(name: string): string {
    return this.#quotes.usual(name) ?? this.#quotes.usual("") ?? this.#fallbackQuote;
  }

  /** What follows the attributes of an empty element. */
  ending(name: string): string {
    return (this.#endings.usual(name) ?? this.#endings.usual("") ?? "/>") || `></${name}>`;
  }

  /** How much deeper than its parent a child is indented. */
  get step(): string {
    return this.#steps.usual("indented") ?? this.#steps.usual("") ?? "  ";
  }

  /** Whether elements of this name have their children on their own line, as a row of cells or a paragraph may. */
  isOneLiner(name: string): boolean {
    return this.#oneLiners.usual(name) === true;
  }
}

/** The commonest line end at the start of `text`, if it has any. */
export function lineEndOf(text: string): string | undefined {
  const ends = new Tally<string>();
  for (const [end] of text.matchAll(/\r\n?|\n/g)) {
    ends.add("", end);
    if (ends.size === 100) break;
  }
  return ends.usual("");
}
