import { type Encoding, findEncoding } from "../../serialize/encoding.js";
import { type Escapes, escapesFor } from "../../serialize/escape.js";
import { SerializeError } from "../../tree/errors.js";
import type { AttributeDeclaration, Document } from "../../tree/nodes.js";
import { Fingerprints } from "../align/fingerprint.js";
import { UnreadEntities } from "../align/unread.js";
import { Habits, lineEndOf } from "../source/habits.js";
import type { Source } from "../source/source.js";
import { Speller } from "../source/spelling.js";
import type { Pen } from "./text.js";

/** What writing any part of one edit needs. What is slow to make waits until something new has to be written. */
export class Tools {
  /** `undefined` if the source is all one line. */
  readonly lineEnd: string | undefined;
  readonly speller: Speller;
  readonly unread: UnreadEntities;
  readonly prints = new Fingerprints();
  /** Set when only reading the edited text can show that it is well-formed, or that it has the right meaning too. */
  doubt: "form" | "meaning" | undefined;
  readonly #declared = new Map<string, Map<string, AttributeDeclaration>>();
  #habits: Habits | undefined;
  #escapes: Escapes | undefined;

  constructor(
    readonly source: Source,
    private readonly wanted: Document,
    private readonly label: string | undefined,
    /** Whether a namespace declaration that the result lacks is removed. */
    readonly isExact: boolean,
  ) {
    this.lineEnd = lineEndOf(source.text);
    this.unread = new UnreadEntities(source.document);
    this.speller = new Speller(source);
    for (const each of wanted.children.find((child) => child.kind === "doctype")?.attributeDeclarations ?? []) {
      this.#declared.set(each.element, (this.#declared.get(each.element) ?? new Map()).set(each.name, each));
    }
  }

  get habits(): Habits {
    this.#habits ??= new Habits(this.source);
    return this.#habits;
  }

  get encoding(): Encoding {
    try {
      return findEncoding(this.label);
    } catch {
      // A string can declare any encoding, having been decoded by other means.
      return findEncoding();
    }
  }

  get escapes(): Escapes {
    this.#escapes ??= escapesFor(this.encoding, { xml11: this.wanted.declaration?.version === "1.1" });
    return this.#escapes;
  }

  readonly textPen: Pen = {
    place: "text",
    plain: (value) => this.withLineEnds(this.escapes.text(value)),
    cdata: (value) => this.withLineEnds(this.escapes.cdata(value)).slice("<![CDATA[".length, -"]]>".length),
  };

  attributePen(quote: string): Pen {
    const plain = (value: string): string => {
      const escaped = this.escapes.attribute(value);
      return quote === '"' ? escaped : escaped.replaceAll("&quot;", '"').replaceAll("'", "&apos;");
    };
    return { place: "attribute", plain, cdata: plain };
  }

  withLineEnds(text: string): string {
    return this.lineEnd && this.lineEnd !== "\n" ? text.replace(/\r?\n/g, this.lineEnd) : text;
  }

  /** What the DTD says of the attributes of an element, by their names. */
  declaredFor(element: string): ReadonlyMap<string, AttributeDeclaration> | undefined {
    return this.#declared.get(element);
  }

  fail(code: string, reason: string): never {
    throw new SerializeError(code, reason);
  }
}
