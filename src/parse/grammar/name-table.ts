import { isQName, localNameOf, prefixOf } from "../../tree/names.js";
import type { Attribute, QualifiedName } from "../../tree/nodes.js";
import type { Scanner } from "../scanner.js";
import { intern } from "../strings.js";

/** All that is known of one name, worked out the first time that it is seen. */
export class KnownName {
  readonly length: number = 0;
  /** Reading an array is quicker than reading a string. */
  private readonly codes: number[] = [];
  readonly prefix: string;
  readonly localName: string;
  /** The prefix that it declares, if it is `xmlns` or `xmlns:…`. */
  readonly declares: string | undefined;
  /** The name in no namespace. */
  readonly plain: QualifiedName;
  /** The name as it was last resolved, and under which state of the scope. */
  resolved: QualifiedName;
  resolvedIn = -1;
  /** The last tag that had it as an attribute, which finds a duplicate with no search. */
  lastTag = -1;
  /** The attribute that it last named. Values repeat (`type="text"`), and then the node is shared. */
  lastAttribute: Attribute | undefined = undefined;
  /** The name that came after it last time. Documents repeat themselves, so that is the one to try first. */
  successor: KnownName | undefined = undefined;
  /** The one before that, for where two alternate: after the last `<category>` of a list comes something else. */
  formerSuccessor: KnownName | undefined = undefined;

  constructor(readonly name: string) {
    this.prefix = intern(prefixOf(name));
    this.localName = intern(localNameOf(name));
    this.declares = name === "xmlns" ? "" : this.prefix === "xmlns" ? this.localName : undefined;
    this.plain = this.resolved = { name, localName: this.localName, namespace: "" };
    this.length = name.length;
    for (let i = 0; i < name.length; i++) this.codes.push(name.charCodeAt(i));
  }

  /** Whether its characters stand at `at`, where there must be room for them. */
  isSpelledAt(text: string, at: number): boolean {
    const { codes, length } = this;
    for (let i = 0; i < length; i++) if (text.charCodeAt(at + i) !== codes[i]) return false;
    return true;
  }

  /** Whether this name stands at `at`, followed by one of the characters that usually end a name. */
  standsAt(text: string, at: number): boolean {
    if (at + this.length >= text.length) return false;
    const after = text.charCodeAt(at + this.length);
    const ends = after === 0x3e || after === 0x20 || after === 0x3d || after === 0x2f || after === 0x0a;
    return ends && this.isSpelledAt(text, at);
  }

  /** The name at `at`, if it is one that has come after this one before. */
  foresee(text: string, at: number): KnownName | undefined {
    const { successor, formerSuccessor } = this;
    if (successor?.standsAt(text, at)) return successor;
    return formerSuccessor?.standsAt(text, at) ? formerSuccessor : undefined;
  }
}

/** A stream may hold any number of different names, so the table starts afresh past this size. */
const MOST_NAMES = 50_000;

/** A table no larger than this is kept for the next document. */
const MOST_KEPT_NAMES = 500;

/** Learning its names takes a third of the time of a small document, and the next one mostly has the same. */
let spare: Map<string, KnownName> | undefined;

/** Reads the names of elements and attributes, and allocates nothing for one that it has seen. */
export class NameTable {
  readonly #known: Map<string, KnownName>;
  /** The name that was read last. */
  last: KnownName;
  #tags = 0;

  constructor(private readonly s: Scanner) {
    // A name that is foreseen is not measured again, so a limit of the caller's needs a table of its own.
    this.#known = (s.options.maxNameLength === undefined && spare) || new Map();
    spare = undefined;
    this.last = this.get("xml", 0);
  }

  /** To be called when the document has ended. It keeps nothing of that but its names. */
  release(): void {
    if (this.#known.size > MOST_KEPT_NAMES || this.s.options.maxNameLength !== undefined) return;
    for (const each of this.#known.values()) {
      each.resolvedIn = each.lastTag = -1;
      each.lastAttribute = undefined;
    }
    spare = this.#known;
  }

  read(what: string): KnownName {
    const { s, last } = this;
    let found = last.foresee(s.text, s.pos);
    if (!found) {
      const start = s.pos;
      const name = s.name(what);
      if (s.atEnd && !isQName(name)) s.endedEarly("a tag", start);
      found = this.get(name, start);
      s.pos = start;
      last.formerSuccessor = last.successor;
      last.successor = found;
    }
    s.pos += found.length;
    this.last = found;
    return found;
  }

  get(name: string, at: number): KnownName {
    let found = this.#known.get(name);
    if (found === undefined) {
      if (!isQName(name)) {
        this.s.fail("bad-name", `${name} is not a name: a colon may stand only between a prefix and a name`, at);
      }
      found = new KnownName(intern(name));
      this.#known.set(found.name, found);
    }
    return found;
  }

  /** Gives a number that no tag has had, for `lastTag`. */
  nextTag(): number {
    return ++this.#tags;
  }

  /** To be called between tags, since within one a name must stay the same object. */
  trim(): void {
    if (this.#known.size <= MOST_NAMES) return;
    for (const each of this.#known.values()) each.successor = each.formerSuccessor = undefined;
    this.#known.clear();
  }
}
