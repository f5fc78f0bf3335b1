import { SerializeError } from "../tree/errors.js";
import { NONE } from "../tree/make.js";
import { isSpace, nameKey, qualify } from "../tree/names.js";
import type { Child, Element, Tag, Text } from "../tree/nodes.js";
import { type Escapes, fail } from "./escape.js";
import type { Format } from "./format.js";
import { charsetAttributes, enclosingOf, type Span, XHTML_NAMESPACE } from "./html.js";
import { canIndent, lineBreak } from "./indent.js";
import { contained, contentType, emptyEnd, isTagName, leafText, metaText, refuse } from "./pieces.js";
import { Scope } from "./scope.js";
import { type AttributeContext, attributesText, type Spelling, spell } from "./tags.js";

/** Small enough to die young in the garbage collector, and large enough to make few writes. */
const CHUNK_LENGTH = 32_768;

const VOID_CONTENT =
  "this HTML element cannot have content: put the content beside it or in another element, or use the xml method";

/** An element that is open. */
interface Frame {
  readonly parent: Frame | undefined;
  readonly depth: number;
  readonly tag: Tag;
  readonly spelling: Spelling;
  /** Whether HTML's syntax holds for it. An element in a namespace other than XHTML's is written as XML. */
  readonly isHtml: boolean;
  /** Whether it may have no content. */
  readonly isVoid: boolean;
  readonly isCdata: boolean;
  /** See `breakout`. */
  readonly enclosing: string;
  /** What goes before each child: a line break if they are indented. */
  readonly gap: string;
  readonly scopeMark: number;
  children: readonly Child[];
  next: number;
  isEmpty: boolean;
  /** Whether the start tag lacks its `>`, because it may yet become `<a/>`. */
  readonly isUnclosed: boolean;
  /** The output up to the end of the start tag, held back while the content is not yet known to be good or complete. */
  held: string | undefined;
  needsMeta: boolean;
  /** In a script or style: where `raw` markup lies in its content so far. */
  readonly raws: Span[] | undefined;
}

/** Writes elements and what they hold. */
export class Markup implements AttributeContext {
  readonly escapes: Escapes;
  readonly scope: Scope;
  readonly html: boolean;
  readonly hasEntities: boolean;
  readonly #format: Format;
  readonly #emit: (chunk: string) => void;
  readonly #cdataNames: ReadonlySet<string> | undefined;
  #out = "";
  #top: Frame | undefined;
  #holding = 0;
  /** The `xmlns` attributes of the start tag being written. */
  #declarations = "";

  constructor(format: Format, emit: (chunk: string) => void) {
    const { escapes, dialect } = format;
    const cdata = format.options.cdataSectionElements;
    this.escapes = dialect?.escapes(escapes) ?? escapes;
    this.html = format.method === "html";
    this.hasEntities = format.hasEntities;
    this.#format = format;
    this.#emit = emit;
    this.#cdataNames = cdata?.length ? new Set(cdata.map((name) => nameKey(qualify(name)))) : undefined;
    const declare = (name: string, uri: string): void => {
      this.#declarations += ` ${escapes.verbatim(name)}="${escapes.attribute(uri)}"`;
    };
    this.scope = new Scope(declare, fail, format.declared);
  }

  /** Puts the path of the open element before `reason`. */
  locate(reason: string): string {
    let path = "";
    let frame = this.#top;
    for (; frame && path.length < 200; frame = frame.parent) path = `/${frame.tag.name}${path}`;
    return path ? `in ${frame ? "…" : ""}${path}: ${reason}` : reason;
  }

  /** `thrown`, with its place in the tree if it is a refusal. */
  located(thrown: unknown): unknown {
    if (!(thrown instanceof SerializeError)) return thrown;
    // The cast: the check after it leaves out a tag that came from a stream.
    const open = this.#top?.tag as Element | undefined;
    const details = { option: thrown.option, node: open?.kind && open };
    return new SerializeError(thrown.code, this.locate(thrown.reason), undefined, details);
  }

  /** Adds finished text. */
  put(text: string): void {
    this.#out += text;
    if (this.#out.length > CHUNK_LENGTH) this.flush();
  }

  flush(isLast?: boolean): void {
    const chunk = this.#out;
    if (chunk === "" || this.#holding > 0) return;
    // ISO-2022-JP forbids a shift straight after a shift, which a cut within Japanese text would make.
    if (!isLast && this.#format.encoding.name === "iso-2022-jp" && chunk.slice(-1) > "\x7F") return;
    this.#out = "";
    this.#emit(chunk);
  }

  /** Writes `node` whole. `indent` says whether whitespace may be added inside it. */
  child(node: Child, indent: boolean): void {
    const base = this.#top;
    this.#step(node, indent);
    for (;;) {
      if (this.#out.length > CHUNK_LENGTH) this.flush();
      const top = this.#top;
      if (!top || top === base) return;
      const next = top.next < top.children.length ? top.children[top.next++] : undefined;
      if (next) this.#step(next, top.gap !== "");
      else this.end();
    }
  }

  start(given: Tag, children: readonly Child[] = NONE, indent = false): void {
    const { html, scope } = this;
    const { options, method, dialect } = this.#format;
    const parent = this.#top;
    this.#beginChild();
    const inXhtml = given.namespace === XHTML_NAMESPACE;
    // An HTML parser knows no prefixes.
    const tag = html && inXhtml && given.name !== given.localName ? { ...given, name: given.localName } : given;
    const spelling = spell(tag.name, html);
    const { lower } = spelling;
    const isHtml = html && isTagName(spelling, this.#format) && (inXhtml || tag.namespace === "");
    const isOfPage = isHtml || (inXhtml && method === "xhtml");
    const isVoid = isHtml && spelling.isVoid;
    const isHead = isOfPage && lower === "head";
    const depth = parent ? parent.depth + 1 : 1;
    let { attributes } = tag;
    let enclosing = parent ? parent.enclosing : "";
    if (html && spelling.isEnclosing) enclosing = enclosingOf(enclosing, lower);
    if (isOfPage && lower === "meta" && parent?.spelling.lower === "head" && options.includeContentType !== false) {
      const corrected = charsetAttributes(tag, this.#format.encoding.label, contentType(this.#format));
      if (corrected) parent.needsMeta = false;
      attributes = corrected ?? attributes;
    }
    const top: Frame = {
      parent,
      depth,
      tag,
      spelling,
      isHtml,
      isVoid: isVoid && !dialect,
      isCdata: !!this.#cdataNames?.has(nameKey(tag)),
      enclosing,
      gap: indent && !isVoid ? lineBreak(depth, this.#format.step) : "",
      scopeMark: scope.shadowed.length,
      children,
      next: 0,
      isEmpty: true,
      isUnclosed: !isHtml && !isHead && !startsWithContent(children),
      held: undefined,
      needsMeta: isHead && options.includeContentType !== false,
      raws: isHtml && spelling.isRawText ? [] : isHead ? undefined : parent?.raws,
    };
    this.#top = top;
    if (dialect && (isVoid || isHead)) top.children = dialect.children(tag, children);
    if (!spelling.isAscii) this.escapes.verbatim(spelling.name);
    this.#declarations = "";
    scope.enter(tag, spelling.prefix);
    const uriOwner = isOfPage && options.escapeUriAttributes !== false ? lower : undefined;
    const written = attributes.length === 0 ? "" : attributesText(attributes, this, isHtml, uriOwner);
    // Joining the pieces of a chunk is the largest cost of writing, so a tag is one piece where it can be.
    if (!top.isUnclosed && written === "" && this.#declarations === "") this.#out += spelling.bareTag;
    else this.#out += spelling.startTag + this.#declarations + written + (top.isUnclosed ? "" : ">");
    if (top.needsMeta || (isHtml && spelling.isRawText)) {
      top.held = this.#out;
      this.#out = "";
      this.#holding++;
    }
  }

  end(): void {
    const top = this.#top;
    if (!top) return;
    const { spelling, held, gap } = top;
    if (held !== undefined) {
      // A script is checked whole, because an end tag could be split over several nodes.
      this.#out = top.needsMeta
        ? held + gap + metaText(this.#format) + this.#out
        : held + (spelling.isRawText ? contained(this.#out, this.#format, top.enclosing, top.raws) : this.#out);
      this.#holding--;
    }
    if (gap !== "") this.#out += lineBreak(top.depth - 1, this.#format.step);
    if (top.isEmpty && top.isUnclosed) this.#out += emptyEnd(top.tag, spelling, this.#format);
    else if (!(top.isHtml && spelling.isVoid)) this.#out += spelling.endTag;
    this.scope.leave(top.scopeMark);
    this.#top = top.parent;
  }

  /** Readies the open element for a child. */
  #beginChild(): void {
    const top = this.#top;
    if (!top) return;
    if (top.isEmpty) {
      top.isEmpty = false;
      if (top.isUnclosed) this.#out += ">";
      else if (top.isVoid) refuse(VOID_CONTENT);
    }
    if (top.gap !== "") this.#out += top.gap;
  }

  #step(node: Child, indent: boolean): void {
    if (node.kind === "text") this.#text(node);
    else if (node.kind !== "element") this.#other(node);
    else if (!this.#wrotePlainLeaf(node)) {
      this.start(node, node.children, indent && canIndent(node, this.#format.method !== "xml"));
    }
  }

  /** Most elements are a bare tag around text with nothing to escape, and these need no frame. */
  #wrotePlainLeaf({ name, namespace, attributes, namespaces, children }: Element): boolean {
    if (children.length !== 1 || attributes.length > 0 || namespaces.length > 0 || this.#cdataNames) return false;
    const only = children[0];
    if (only?.kind !== "text" || only.cdata || only.raw || only.value === "") return false;
    const spelling = spell(name, this.html);
    if (!spelling.isOrdinary || !this.scope.isDefault(namespace)) return false;
    if (this.escapes.isNeededInText(only.value)) return false;
    this.#beginChild();
    this.#out += spelling.bareTag + only.value + spelling.endTag;
    return true;
  }

  #text({ value, cdata, raw }: Text): void {
    const { html, escapes } = this;
    const top = this.#top;
    if (top?.gap || (value === "" && (html || !cdata))) return;
    if (top?.isHtml && top.isEmpty && top.spelling.isPreformatted && escapes.clean(value)[0] === "\n")
      this.#out += "\n";
    if (!top?.isVoid) this.#beginChild();
    else if (!raw) {
      refuse(!isSpace(value) && VOID_CONTENT);
      return;
    }
    if (raw) {
      const start = this.#out.length;
      this.#out += escapes.markup(value);
      top?.raws?.push([start, this.#out.length]);
    } else if (top?.isHtml && top.spelling.isRawText) this.#out += escapes.script(value);
    else if (!html && (cdata || top?.isCdata)) this.#out += escapes.cdata(value);
    else this.#out += escapes.text(value);
  }

  #other(node: Exclude<Child, Element | Text>): void {
    if (node.kind === "comment" && this.#top?.isVoid) return;
    const written = leafText(node, this.#format, this.escapes, this.#top?.enclosing ?? "");
    this.#beginChild();
    this.#out += written;
  }
}

function startsWithContent(children: readonly Child[]): boolean {
  const first = children.length > 0 ? children[0] : undefined;
  return first !== undefined && (first.kind !== "text" || first.value !== "");
}
