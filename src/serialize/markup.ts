import { SerializeError } from "../tree/errors.js";
import { NONE } from "../tree/make.js";
import { commentFault, instructionFault, isNcName, isSpace, nameKey, qualify } from "../tree/names.js";
import type { AttributeDeclaration, Child, Element, Tag, Text } from "../tree/nodes.js";
import type { Encoding } from "./encoding.js";
import { type Escapes, escapesFor, type Fail } from "./escape.js";
import { breakout, charsetAttributes, type Span, XHTML_NAMESPACE } from "./html.js";
import { canIndent, lineBreak } from "./indent.js";
import type { SerializeOptions } from "./options.js";
import { Scope } from "./scope.js";
import { type Spelling, spellerFor } from "./tags.js";

/** Small enough to die young in the garbage collector, and large enough to make few writes. */
const CHUNK_LENGTH = 32_768;

const RAW_ADVICE = "write trusted markup with raw() (in XSLT, disable-output-escaping)";
const VOID_CONTENT =
  "this HTML element cannot have content: put the content beside it or in another element, or use the xml method";

/** An element that is open. */
interface Frame {
  readonly parent: Frame | undefined;
  readonly depth: number;
  readonly tag: Tag;
  readonly spelling: Spelling;
  /** Whether HTML's rules hold for it: XSLT 1.0 §16.2 writes an element in a namespace as XML. */
  readonly isHtml: boolean;
  readonly isCdata: boolean;
  /** See `breakout`. */
  readonly enclosing: string;
  /** What goes before each child: a line break if they are indented. */
  readonly gap: string;
  readonly scopeMark: number;
  readonly children: readonly Child[];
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

/** Writes elements and what they hold, once the method is known. */
export interface Markup {
  readonly escapes: Escapes;
  readonly fail: Fail;
  /** Adds finished text. */
  put(text: string): void;
  start(tag: Tag): void;
  end(): void;
  /** `indent` says whether whitespace may be added inside `node`. */
  child(node: Child, indent: boolean): void;
  flush(isLast?: boolean): void;
}

function startsWithContent(children: readonly Child[]): boolean {
  const first = children.length > 0 ? children[0] : undefined;
  return first !== undefined && (first.kind !== "text" || first.value !== "");
}

function needsEndTag({ tag: { namespace }, spelling }: Frame): boolean {
  return (namespace === XHTML_NAMESPACE || namespace === "") && !spelling.isVoid;
}

export function markupFor(
  options: SerializeOptions,
  encoding: Encoding,
  html: boolean,
  isXhtml: boolean,
  /** Whether an entity that the tree refers to may be declared somewhere. */
  hasEntities: boolean,
  declared: readonly AttributeDeclaration[],
  emit: (chunk: string) => void,
): Markup {
  let out = "";
  let top: Frame | undefined;
  let holding = 0;
  /** The `xmlns` attributes of the start tag being written. */
  let declarations = "";

  const fail: Fail = (code, reason) => {
    let path = "";
    let frame = top;
    for (; frame && path.length < 200; frame = frame.parent) path = `/${frame.tag.name}${path}`;
    throw new SerializeError(code, path ? `in ${frame ? "…" : ""}${path}: ${reason}` : reason);
  };
  const refuse = (fault: string | undefined | false): void => {
    if (fault) fail("bad-content", fault);
  };
  const escapes = escapesFor(encoding, html, fail);
  const scope = new Scope(
    (name, uri) => {
      declarations += ` ${escapes.verbatim(name)}="${escapes.attribute(uri)}"`;
    },
    fail,
    declared,
  );
  const { spell, attributes: attributesText } = spellerFor(scope, escapes, fail, hasEntities);
  const cdataNames = new Set(options.cdataSectionElements?.map((name) => nameKey(qualify(name))));
  const contentType = `${options.mediaType ?? "text/html"}; charset=${encoding.label}`;

  function flush(isLast?: boolean): void {
    if (out === "" || holding > 0) return;
    // ISO-2022-JP forbids a shift straight after a shift, which a cut within Japanese text would make.
    if (!isLast && encoding.name === "iso-2022-jp" && out.slice(-1) > "\x7F") return;
    const chunk = out;
    out = "";
    emit(chunk);
  }

  /** Readies the open element for a child. */
  function beginChild(): void {
    if (!top) return;
    if (top.isEmpty) {
      top.isEmpty = false;
      if (top.isUnclosed) out += ">";
      else if (top.isHtml && top.spelling.isVoid) refuse(VOID_CONTENT);
    }
    if (top.gap !== "") out += top.gap;
  }

  function open(tag: Tag, children: readonly Child[], indent: boolean): void {
    const parent = top;
    beginChild();
    const spelling = spell(tag.name);
    const { lower } = spelling;
    const isHtml = html && tag.namespace === "";
    const depth = parent ? parent.depth + 1 : 1;
    let { attributes } = tag;
    let enclosing = parent ? parent.enclosing : "";
    if (html) {
      const first = lower.charCodeAt(0);
      if (first < 97 || first > 122) refuse(`HTML would read <${tag.name}> as text: start its name with a letter`);
      if (spelling.isEnclosing) enclosing = `${enclosing.replace(`|${lower}`, "")}|${lower}`;
      if (isHtml && lower === "meta" && parent?.spelling.lower === "head") {
        const corrected = charsetAttributes(tag, encoding.label, contentType);
        if (corrected) parent.needsMeta = false;
        attributes = corrected ?? attributes;
      }
    }
    top = {
      parent,
      depth,
      tag,
      spelling,
      isHtml,
      isCdata: cdataNames.size > 0 && cdataNames.has(nameKey(tag)),
      enclosing,
      gap: indent && !(isHtml && spelling.isVoid) ? lineBreak(depth) : "",
      scopeMark: scope.shadowed.length,
      children,
      next: 0,
      isEmpty: true,
      isUnclosed: !isHtml && !startsWithContent(children),
      held: undefined,
      needsMeta: isHtml && lower === "head",
      raws: !isHtml ? parent?.raws : spelling.isRawText ? [] : lower === "head" ? undefined : parent?.raws,
    };
    declarations = "";
    scope.enter(tag, spelling.prefix);
    const written = attributes.length === 0 ? "" : attributesText(attributes, isHtml);
    // Joining the pieces of a chunk is the largest cost of writing, so a tag is one piece where it can be.
    if (!top.isUnclosed && written === "" && declarations === "") out += spelling.bareTag;
    else out += spelling.startTag + declarations + written + (top.isUnclosed ? "" : ">");
    if (isHtml && (spelling.isRawText || top.needsMeta)) {
      top.held = out;
      out = "";
      holding++;
    }
  }

  function close(): void {
    if (!top) return;
    const { spelling, held, gap } = top;
    if (held !== undefined) {
      // The content is checked whole, because an end tag could be split over several nodes.
      if (spelling.isRawText) refuseBreakout(out, true);
      const meta = top.needsMeta
        ? `${gap}<meta http-equiv="Content-Type" content="${escapes.htmlAttribute(contentType)}">`
        : "";
      out = held + meta + out;
      holding--;
    }
    if (gap !== "") out += lineBreak(top.depth - 1);
    if (top.isHtml) out += spelling.isVoid ? "" : spelling.endTag;
    else if (!top.isEmpty) out += spelling.endTag;
    // An HTML parser takes <script/> for a start tag, and what follows for its content.
    else if ((html && spelling.isEnclosing) || ((html || isXhtml) && needsEndTag(top))) out += `>${spelling.endTag}`;
    else out += "/>";
    scope.leave(top.scopeMark);
    top = top.parent;
  }

  function refuseBreakout(text: string, isRawText: boolean): void {
    const found = breakout(text, top?.enclosing ?? "", isRawText, isRawText ? top?.raws : undefined);
    if (!found) return;
    const advice = isRawText ? `in a string, write "<\\/" for "</" or use the language's own escapes` : "take it out";
    refuse(`HTML would read "${found}" as markup, and has no escape for it here: ${advice}, or ${RAW_ADVICE}`);
  }

  function text({ value, cdata, raw }: Text): void {
    if (top?.gap || (value === "" && (html || !cdata))) return;
    if (top?.isHtml && top.isEmpty && top.spelling.isPreformatted && value[0] === "\n") out += "\n";
    if (!(top?.isHtml && top.spelling.isVoid)) beginChild();
    else if (!raw) {
      refuse(!isSpace(value) && VOID_CONTENT);
      return;
    }
    if (raw) {
      const start = out.length;
      out += escapes.markup(value);
      top?.raws?.push([start, out.length]);
    } else if (top?.isHtml && top.spelling.isRawText) out += escapes.verbatim(value);
    else if (!html && (cdata || top?.isCdata)) out += escapes.cdata(value);
    else out += escapes.text(value);
  }

  function other(node: Exclude<Child, Element | Text>): void {
    let written: string;
    if (node.kind === "comment") {
      if (top?.isHtml && top.spelling.isVoid) return;
      refuse(commentFault(node.value));
      refuse(html && /^-?>/.test(node.value) && 'an HTML comment cannot start with ">" or "->"');
      written = `<!--${node.value}-->`;
    } else if (node.kind === "instruction") {
      const { target, value } = node;
      refuse(instructionFault(target, value));
      refuse(value !== "" && isSpace(value.charAt(0)) && "a processing instruction cannot start with whitespace");
      refuse(html && value.includes(">") && `an HTML processing instruction ends at ">": ${RAW_ADVICE}`);
      written = `<?${target}${value && ` ${value}`}${html ? ">" : "?>"}`;
    } else {
      refuse(
        !(hasEntities && isNcName(node.name)) && `&${node.name}; needs a doctype that declares it (see doctypeSystem)`,
      );
      written = `&${node.name};`;
    }
    if (html) refuseBreakout(written, false);
    beginChild();
    out += escapes.verbatim(written);
  }

  function step(node: Child, indent: boolean): void {
    if (node.kind === "text") text(node);
    else if (node.kind !== "element") other(node);
    else if (!wrotePlainLeaf(node)) open(node, node.children, indent && canIndent(node, html));
  }

  /** Most elements are a bare tag around text with nothing to escape, and these need no frame. */
  function wrotePlainLeaf({ name, namespace, attributes, namespaces, children }: Element): boolean {
    if (children.length !== 1 || attributes.length > 0 || namespaces.length > 0 || cdataNames.size > 0) return false;
    const only = children[0];
    if (only?.kind !== "text" || only.cdata || only.raw || only.value === "") return false;
    const spelling = spell(name);
    if (!(html ? spelling.isOrdinary : spelling.prefix === "") || !scope.isDefault(namespace)) return false;
    if (escapes.isNeededInText(only.value)) return false;
    beginChild();
    out += spelling.bareTag + only.value + spelling.endTag;
    return true;
  }

  return {
    escapes,
    fail,
    flush,
    put(text) {
      out += text;
      if (out.length > CHUNK_LENGTH) flush();
    },
    start: (tag) => open(tag, NONE, false),
    end: close,
    child(node, indent) {
      const base = top;
      step(node, indent);
      for (;;) {
        if (out.length > CHUNK_LENGTH) flush();
        if (!top || top === base) return;
        const next = top.next < top.children.length ? top.children[top.next++] : undefined;
        if (next) step(next, top.gap !== "");
        else close();
      }
    },
  };
}
