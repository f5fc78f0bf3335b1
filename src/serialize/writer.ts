import { flatten } from "../tree/content.js";
import { NONE } from "../tree/make.js";
import { isSpace } from "../tree/names.js";
import type { Child, Content, Doctype, Document, Tag, XmlDeclaration } from "../tree/nodes.js";
import { textOf, walk } from "../tree/read.js";
import { type Encoding, findEncoding } from "./encoding.js";
import { escapesFor, fail } from "./escape.js";
import type { DialectFor } from "./format.js";
import { isXhtmlDoctype } from "./html.js";
import { indentStep, isElementContent } from "./indent.js";
import { Markup } from "./markup.js";
import { defaultMethod, METHODS, type SerializeOptions } from "./options.js";
import { declarationText, doctypeText } from "./prolog.js";

export { encoderFor } from "./encoding.js";

/**
 * Writes output piece by piece, and hands it to `emit` in chunks. `start`, `write` and `end` give the same text as
 * writing the whole element, except that nothing is indented inside an element that was opened with `start`.
 * This class sees to what stands outside all elements; markup.ts does the rest.
 */
export class Writer {
  readonly #options: SerializeOptions;
  readonly #emit: (chunk: string) => void;
  readonly #encoding: Encoding;
  /** Absent until the first element or text, which settles the method. What comes before waits in `#prolog`. */
  #markup: Markup | undefined;
  readonly #prolog: (Child | Doctype)[] = [];
  #declaration: XmlDeclaration | undefined;
  readonly #isWhole: boolean;
  #isDocument = false;
  #indent = false;
  #depth = 0;
  #roots = 0;
  /** What goes before the next node at the top level, unless that is text. */
  #separator = "";

  /** `isWhole` says that nothing will be put around the output, so it must declare the entities that it refers to. */
  constructor(options: SerializeOptions, emit: (chunk: string) => void, isWhole = false) {
    const { method = "xml" } = options;
    if (!METHODS.includes(method)) fail("bad-option", `unknown method "${method}": use xml, html, xhtml or text`);
    this.#options = options;
    this.#emit = emit;
    this.#isWhole = isWhole;
    this.#encoding = findEncoding(options.encoding);
  }

  /**
   * Says that the output is a whole document, and what its declaration was, if it had one. A document must have
   * one root element, and each node at its top level gets a line of its own. Call this first.
   */
  declaration(declaration: XmlDeclaration | undefined): void {
    this.#isDocument = true;
    this.#declaration = declaration;
  }

  start(tag: Tag): void {
    const markup = this.#begin(tag);
    if (this.#options.method !== "text") {
      if (this.#depth === 0) this.#separate(markup, true);
      try {
        markup.start(tag);
      } catch (thrown) {
        throw markup.located(thrown);
      }
    }
    this.#depth++;
  }

  end(): void {
    const markup = this.#markup;
    if (!markup || this.#depth === 0) fail("bad-content", "an end tag has no start tag");
    this.#depth--;
    try {
      markup.end();
    } catch (thrown) {
      throw markup.located(thrown);
    }
    markup.put("");
  }

  write(content: Content): void {
    const list = flatten(content);
    const stray = list.attributes?.[0];
    if (stray) fail("bad-content", `the attribute ${stray.name} has no element to stand on`);
    if (this.#depth === 0) {
      // The cast: `flatten` has seen that this is content, of which only a document has this kind.
      const whole = content as Document | undefined;
      if (whole?.kind === "document" && !this.#markup) this.declaration(whole.declaration);
      this.#indent = indentStep(this.#options) !== "" && (this.#isDocument || isElementContent(list.finish(), false));
    }
    const nodes = list.finishDocument();
    try {
      for (const node of nodes) {
        if (!this.#markup && settlesMethod(node)) this.#begin(node.kind === "element" ? node : undefined, nodes);
        if (this.#markup) this.#node(this.#markup, node);
        else this.#prolog.push(node);
      }
    } catch (thrown) {
      throw this.#markup?.located(thrown) ?? thrown;
    }
  }

  /** Emits all that is settled so far. */
  flush(): void {
    this.#markup?.flush();
  }

  /** Checks that the output is complete, and emits the rest. */
  finish(): void {
    const markup = this.#begin();
    if (this.#depth > 0) fail("bad-content", markup.locate("a start tag has no end tag"));
    const { method, multipleRoots } = this.#options;
    if (this.#isDocument && this.#roots === 0 && method !== "text" && !multipleRoots) notDocument("none");
    markup.flush(true);
  }

  #begin(first?: Tag, nodes: readonly (Child | Doctype)[] = NONE): Markup {
    if (this.#markup) return this.#markup;
    const options = this.#options;
    const { doctypePublic: publicId, doctypeSystem: systemId, forbiddenCharacters } = options;
    // The cast: the option's type is opaque only because it is declared below this layer.
    const dialectFor = options.dialect as DialectFor | undefined;
    const dialect = dialectFor?.({ options, first, nodes, locate: (reason) => markup.locate(reason) });
    const method = dialect?.method ?? options.method ?? defaultMethod(first);
    const html = method === "html";
    const prolog = this.#prolog;
    const own = prolog.find((node) => node.kind === "doctype");
    const name = html ? "html" : first?.name;
    const asked = name && (systemId ?? (html ? publicId : undefined)) !== undefined;
    const doctype =
      dialect?.doctype ?? (asked ? { name, publicId, systemId, internalSubset: own?.internalSubset } : own);
    const declaration = html || method === "text" ? "" : declarationText(options, this.#declaration);
    const encoding = this.#encoding;
    const xml11 = declaration.startsWith('<?xml version="1.1"');
    const markup: Markup = new Markup(
      {
        options,
        method,
        encoding,
        escapes: escapesFor(encoding, { html, xml11, forbiddenCharacters }),
        dialect,
        step: indentStep(options),
        isPage: method === "xhtml" || (!!doctype && isXhtmlDoctype(doctype)),
        hasEntities: html || !(this.#isDocument || this.#isWhole) || !!doctype,
        declared: html ? undefined : own?.attributeDeclarations,
      },
      this.#emit,
    );
    this.#markup = markup;

    if (declaration) this.#line(markup, declaration);
    // A browser heeds only a doctype that comes first.
    const place = own ? prolog.indexOf(own) : html ? 0 : prolog.length;
    for (let i = 0; i <= prolog.length; i++) {
      const node = prolog[i];
      if (i === place && doctype && method !== "text") this.#line(markup, doctypeText(doctype, html));
      if (node && node !== own) this.#node(markup, node);
    }
    return markup;
  }

  #line(markup: Markup, text: string): void {
    markup.put(this.#separator + markup.escapes.verbatim(text));
    this.#separator = "\n";
  }

  #node(markup: Markup, node: Child | Doctype): void {
    if (this.#options.method === "text") {
      const put = (inner: Child | Doctype): void => {
        if (inner.kind === "text" || inner.kind === "entityRef") markup.put(markup.escapes.plain(textOf(inner)));
      };
      put(node);
      walk(node, put);
    } else if (node.kind === "doctype") {
      // Inside an element, it came with a document that adds its children.
      if (this.#depth === 0) fail("bad-doctype", "there can be one doctype, before the first element");
    } else if (this.#depth > 0) markup.child(node, false);
    else if (node.kind !== "text" && node.kind !== "entityRef") {
      this.#separate(markup, node.kind === "element");
      markup.child(node, this.#indent);
    } else if (!(this.#isDocument || this.#indent) || !isSpace(textOf(node))) {
      if (this.#isDocument && !(node.kind === "text" && node.raw)) notDocument("text outside it");
      this.#separator = "";
      markup.child(node, false);
    }
  }

  #separate(markup: Markup, isElement: boolean): void {
    if (isElement && ++this.#roots > 1 && this.#isDocument && !this.#options.multipleRoots) {
      notDocument("more (see the multipleRoots option)", "multipleRoots");
    }
    markup.put(this.#separator);
    this.#separator = this.#isDocument || (this.#indent && this.#options.method !== "html") ? "\n" : "";
  }
}

function settlesMethod(node: Child | Doctype): boolean {
  return node.kind === "element" || node.kind === "entityRef" || (node.kind === "text" && !isSpace(node.value));
}

function notDocument(found: string, option?: string): never {
  return fail(
    "bad-document",
    `a document needs one root element, but has ${found}: write its children instead`,
    option,
  );
}
