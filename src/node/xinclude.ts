// XML Inclusions 1.0, whose sections the comments cite.
import { type ParseOptions, parse, type Resolver } from "../parse/index.js";
import { withAttribute } from "../tree/build.js";
import { TomxError } from "../tree/errors.js";
import { makeDoctype, makeElement, makeText, remake } from "../tree/make.js";
import { codePointName, indexOfForbidden, isNcName, isSpace } from "../tree/names.js";
import type { Child, Doctype, Document, Element, EntityDeclaration, NamespaceDeclaration } from "../tree/nodes.js";
import { attr } from "../tree/read.js";
import { decodeText } from "./bytes.js";
import { urlOf } from "./local.js";
import { type Found, pointedAt, type XPathSelect } from "./xpointer.js";

const { posix } = process.getBuiltinModule("node:path");

/** The second is that of a draft, which libxml2 reads too. */
const NAMESPACES = ["http://www.w3.org/2001/XInclude", "http://www.w3.org/2003/XInclude"];

/** A few files that each include the next twice would otherwise fill any memory. */
const MOST_INCLUSIONS = 100_000;
const DEEPEST = 100;

/** Options of `xinclude`. The rest are for parsing the included files. */
export interface XIncludeOptions extends ParseOptions {
  /** Reads the included files, and their DTDs. */
  readonly resolve: Resolver;
}

/**
 * A copy of `document` with each `xi:include` replaced by what it names, or by its `xi:fallback` if that is missing.
 * `xpointer` may be an ID or use the `element()` scheme. It throws a `TomxError` with the code `"xinclude"`.
 * @example xinclude(await readXml("book/index.xml"), { resolve: localResolver(["book"]) })
 */
export function xinclude(document: Document, options: XIncludeOptions): Document {
  const read = (content: string | Uint8Array, file: string): Document => parse(content, { ...options, file });
  return includeAll(document, { resolve: options.resolve, read });
}

/** What `includeAll` works with. */
export interface Means {
  /** Reads the included files. */
  readonly resolve: Resolver;
  /** Parses one. */
  readonly read: (content: string | Uint8Array, file: string) => Document;
  /** Evaluates the `xpointer()` scheme. */
  readonly select?: XPathSelect | undefined;
}

/** Where a node stands. */
interface Setting {
  readonly document: Document;
  /** Its base URI. */
  readonly base: string;
  /** The inclusions that led to it. */
  readonly within: readonly string[];
}

/** `xinclude`, for a caller that reads DTDs by other rules than included files, or can evaluate XPath. */
export function includeAll(top: Document, { resolve, read, select }: Means): Document {
  const parsed = new Map<string | undefined, Document>();
  const unparsedEntities: EntityDeclaration[] = [];
  let inclusions = 0;

  /** `nodes` with their inclusions made. It keeps its own stack, since a tree may be deeper than the engine's. */
  function expand(nodes: readonly Child[], outer: Setting): Child[] {
    const stack: { parent: Element; siblings: readonly Child[]; done: Child[]; at: number; setting: Setting }[] = [];
    let [siblings, done, at, setting] = [nodes, [] as Child[], 0, outer];
    for (;;) {
      const node = siblings[at++];
      if (node === undefined) {
        const above = stack.pop();
        if (!above) return done;
        const isSame = done.length === siblings.length && done.every((each, index) => each === siblings[index]);
        above.done.push(isSame ? above.parent : remake(above.parent, done));
        ({ siblings, done, at, setting } = above);
      } else if (node.kind !== "element") append(done, node);
      else if (isXi(node, "include")) for (const each of include(node, inside(node, setting))) append(done, each);
      else if (isXi(node, "fallback")) throw fault(node, setting, "it can stand only in an include");
      else {
        stack.push({ parent: node, siblings, done, at, setting });
        [siblings, done, at, setting] = [node.children, [], 0, inside(node, setting)];
      }
    }
  }

  function include(element: Element, setting: Setting): Child[] {
    const [fallback, second] = element.children.filter((child) => isXi(child, "fallback"));
    const complaint = second ? "it has more than one fallback" : misuseOf(element);
    if (complaint) throw fault(element, setting, complaint);
    if (++inclusions > MOST_INCLUSIONS || setting.within.length > DEEPEST) {
      throw fault(element, setting, `inclusions are limited to ${MOST_INCLUSIONS} in all and ${DEEPEST} deep`);
    }
    const included = attr(element, "parse") === "text" ? includeText(element, setting) : includeXml(element, setting);
    if (typeof included !== "string") return included;
    if (fallback?.kind !== "element") throw fault(element, setting, `${included}, and there is no fallback`);
    return expand(fallback.children, setting).map((child) => declaring(child, [element, fallback]));
  }

  function fetch(href: string, { base }: Setting): { content: string | Uint8Array; file: string } | undefined {
    const found = resolve({ systemId: href, publicId: undefined, base });
    return found ? { content: found.content, file: found.file ?? urlOf(href, base)?.href ?? href } : undefined;
  }

  /** The nodes, or else why there are none. */
  function includeText(element: Element, setting: Setting): Child[] | string {
    const found = fetch(attr(element, "href") || (urlOf("", setting.document.file ?? "")?.href ?? ""), setting);
    if (!found) return MISSING;
    const { content, file } = found;
    const text = typeof content === "string" ? content : decodeText(content, attr(element, "encoding"), file);
    const bad = indexOfForbidden(text);
    if (bad !== -1) throw fault(element, setting, `XML does not allow its ${codePointName(text.charCodeAt(bad))}`);
    return text === "" ? [] : [makeText(text, false)];
  }

  /** The nodes, or else why there are none. */
  function includeXml(element: Element, setting: Setting): Child[] | string {
    const [href, pointer] = [attr(element, "href"), attr(element, "xpointer")];
    const document = href ? documentAt(href, setting) : setting.document;
    if (!document) return MISSING;
    const base = baseOf(document);
    const key = `${base}#${pointer ?? ""}`;
    if (setting.within.includes(key)) throw fault(element, setting, "it includes itself");
    const from: Setting = { document, base, within: [...setting.within, key] };
    const whole = (): Found[] => contentOf(document).map((node) => ({ node, ancestors: [] }));
    // A pointer sees what the other file has itself included (§4.2). An ID that is there already needs none of that, so
    // two files can take parts from each other.
    const pointAt = (text: string): Found[] | undefined =>
      ((!href || isNcName(text)) && pointedAt(document, text, select)) ||
      (href ? pointedAt(expandDocument(document, from), text, select) : undefined);
    const found = pointer === undefined ? whole() : pointAt(pointer);
    if (!found) return `its xpointer, ${pointer}, finds nothing${select ? "" : " (only IDs and element() are known)"}`;
    return found.flatMap(({ node, ancestors }) => {
      const there = ancestors.reduce((outer, ancestor) => inside(ancestor, outer), from);
      return expand([node], there).map((each) => rebased(declaring(each, ancestors), there.base, setting.base));
    });
  }

  function documentAt(href: string, setting: Setting): Document | undefined {
    const found = fetch(href, setting);
    if (!found) return undefined;
    const { content, file } = found;
    let document = parsed.get(file);
    if (!document) {
      document = read(content, file);
      parsed.set(file, document);
      const doctype = document.children.find((child) => child.kind === "doctype");
      unparsedEntities.push(...(doctype?.entities.filter(({ notation }) => notation !== undefined) ?? []));
    }
    return document;
  }

  function expandDocument(document: Document, setting: Setting): Document {
    const children = document.children.flatMap((child): (Child | Doctype)[] => {
      if (child.kind !== "element") return [child];
      const nodes = expand([child], setting).filter((node) => node.kind !== "text" || !isSpace(node.value));
      const [root, other] = nodes.filter(({ kind }) => kind === "element" || kind === "text");
      if (root?.kind !== "element" || other) throw fault(child, setting, "as the root, it must give one element");
      return nodes;
    });
    return remake(document, children);
  }

  const base = baseOf(top);
  const expanded = expandDocument(top, { document: top, base, within: [`${base}#`] });
  // §4.5.1: an included picture's entity comes along.
  const withEntities = (node: Child | Doctype): Child | Doctype =>
    node.kind === "doctype" ? makeDoctype({ ...node, entities: [...node.entities, ...unparsedEntities] }) : node;
  return unparsedEntities.length === 0 ? expanded : remake(expanded, expanded.children.map(withEntities));
}

const MISSING = "it is not a local file that exists";

/** What §3.1 forbids about an `xi:include`. */
function misuseOf(element: Element): string | undefined {
  const [href = "", how = "xml", pointer] = ["href", "parse", "xpointer"].map((name) => attr(element, name));
  if (how !== "xml" && how !== "text") return `parse must be "xml" or "text", not "${how}"`;
  if (href.includes("#")) return "href cannot have a fragment: use the xpointer attribute";
  if (how === "text" && pointer !== undefined) return 'xpointer cannot go with parse="text"';
  if (how === "xml" && href === "" && pointer === undefined) return "it needs an href or an xpointer";
  return element.children.some((child) => isXi(child, "include")) ? "it cannot hold another include" : undefined;
}

function isXi(node: Child, localName: string): boolean {
  return node.kind === "element" && node.localName === localName && NAMESPACES.includes(node.namespace);
}

function contentOf(document: Document): Child[] {
  return document.children.filter((child) => child.kind !== "doctype");
}

function baseOf({ file = "" }: Document): string {
  return urlOf("", file || "./")?.href ?? file;
}

function inside(element: Element, setting: Setting): Setting {
  const base = attr(element, "xml:base");
  return base === undefined ? setting : { ...setting, base: urlOf(base, setting.base)?.href ?? base };
}

/** Text that comes to stand beside text joins it, as it would have if it had been parsed there. */
function append(nodes: Child[], node: Child): void {
  const last = nodes.at(-1);
  if (node.kind !== "text" || last?.kind !== "text" || node.cdata || last.cdata) nodes.push(node);
  else nodes[nodes.length - 1] = makeText(last.value + node.value, false);
}

/** `node`, with the declarations that it inherited, since its text and attributes may use their prefixes. */
function declaring(node: Child, ancestors: readonly Element[]): Child {
  if (node.kind !== "element") return node;
  const inherited = ancestors.flatMap(({ namespaces }) => namespaces).filter(({ uri }) => !NAMESPACES.includes(uri));
  if (inherited.length === 0) return node;
  const byPrefix = new Map<string, NamespaceDeclaration>();
  for (const each of [...inherited, ...node.namespaces]) byPrefix.set(each.prefix, each);
  return makeElement(node, node.attributes, node.children, [...byPrefix.values()]);
}

/** §4.5.5: `xml:base` keeps relative references right. As in libxml2, a file in the same folder needs none. */
function rebased(node: Child, from: string, to: string): Child {
  if (node.kind !== "element") return node;
  const own = urlOf(attr(node, "xml:base") ?? "", from)?.href ?? from;
  const folder = to.slice(0, to.lastIndexOf("/") + 1);
  const isLocal = own.startsWith("file:///") && folder.startsWith("file:///");
  const way = isLocal ? posix.relative(folder.slice(7), own.slice(7)) + (own.endsWith("/") ? "/" : "") : own;
  return way.includes("/") ? withAttribute(node, "xml:base", way === "/" ? "./" : way) : node;
}

function fault(element: Element, { document }: Setting, why: string): TomxError {
  const href = attr(element, "href");
  const where = document.file === undefined ? "" : `${document.file}: `;
  const reason = `${where}<${element.name}${href === undefined ? "" : ` href="${href}"`}> failed: ${why}`;
  return new TomxError("xinclude", reason, undefined, { node: element });
}
