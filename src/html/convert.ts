// parse5's tree → ours, by the HTML standard's "coercing an HTML DOM into an infoset": whatever comes out, a transform
// can rebuild and either method can write.
import type { DefaultTreeAdapterTypes as Html } from "parse5";
import { breakout, defuse, ENCLOSING, enclosingOf, RAW_TEXT, VOID, XHTML_NAMESPACE } from "../serialize/html.js";
import { doctype } from "../tree/build.js";
import { ContentList, mergeAttributes } from "../tree/content.js";
import { makeAttribute, makeComment, makeElement, makeNamespace, NONE } from "../tree/make.js";
import {
  bindingFault,
  codePointName,
  indexOfForbidden,
  isNcName,
  isQName,
  localNameOf,
  prefixOf,
  SUSPECTS,
  XML_NAMESPACE,
} from "../tree/names.js";
import type { Attribute, Content, Doctype, NamespaceDeclaration, QualifiedName, Tag } from "../tree/nodes.js";
import { xmlName } from "./names.js";
import type { Source } from "./source.js";

/** The prefixes that `xmlns:` attributes have bound. They mean nothing to a browser, but do to people. */
type Prefixes = ReadonlyMap<string, string>;

interface Frame {
  readonly node: Html.ParentNode;
  readonly tag: Tag | undefined;
  readonly prefixes: Prefixes;
  /** See `breakout`. */
  readonly enclosing: string;
  readonly content: ContentList;
  next: number;
}

const FORBIDDEN = /* @__PURE__ */ new RegExp(`[${SUSPECTS}]`, "gu");

/** The content of `top`. It does not recurse. */
export function convert(top: Html.ParentNode, source: Source): ContentList {
  const outer: Frame[] = [];
  const prefixes = new Map([["xml", XML_NAMESPACE]]);
  let frame: Frame = { node: top, tag: undefined, prefixes, enclosing: "", content: new ContentList(), next: 0 };
  for (;;) {
    const { node, tag, content } = frame;
    const child = ("content" in node ? node.content : node).childNodes[frame.next++];
    if (child && "tagName" in child) {
      outer.push(frame);
      frame = enter(child, frame, source);
    } else if (child) content.add(leaf(child, frame, source));
    else {
      const above = outer.pop();
      if (!above || !tag) return content;
      const children = content.finish();
      // <isindex> is void for every writer of HTML, but today's parser lets it hold what follows.
      const isVoid = children.length > 0 && tag.namespace === "" && VOID.test(tag.name);
      const element = makeElement(tag, tag.attributes, isVoid ? NONE : children, tag.namespaces);
      above.content.add(source.placed(element, node.sourceCodeLocation));
      if (isVoid) above.content.add(children);
      frame = above;
    }
  }
}

function enter(node: Html.Element, parent: Frame, source: Source): Frame {
  const namespaces: NamespaceDeclaration[] = [];
  const ordinary = node.attrs.flatMap(({ prefix, name: local, namespace, value: written }) => {
    const name = prefix ? `${prefix}:${local}` : local;
    const value = allowed(written, node, source);
    // The parser has settled the element's namespace, whatever this says.
    if (name === "xmlns") return [];
    if (!isDeclaration(name, value)) return { name, value, namespace: prefix === "xmlns" ? undefined : namespace };
    namespaces.push(makeNamespace(localNameOf(name), value));
    return [];
  });
  const declared = namespaces.map(({ prefix, uri }) => [prefix, uri] as const);
  const prefixes = declared.length === 0 ? parent.prefixes : new Map([...parent.prefixes, ...declared]);
  const attributes = ordinary.map(({ name, value, namespace }): Attribute => {
    const given = namespace ? { name, localName: localNameOf(name), namespace } : undefined;
    return makeAttribute(given ?? nameOf(name, "", prefixes), value);
  });
  const name = nameOf(node.tagName, node.namespaceURI === XHTML_NAMESPACE ? "" : node.namespaceURI, prefixes);
  return {
    node,
    tag: { ...name, attributes: mergeAttributes(NONE, attributes), namespaces },
    prefixes,
    enclosing: ENCLOSING.test(name.name) ? enclosingOf(parent.enclosing, name.name.toLowerCase()) : parent.enclosing,
    content: new ContentList(),
    next: 0,
  };
}

/** A prefix for XHTML is not honoured: it would make a script of `<h:script>`, which to a browser is none. */
function isDeclaration(name: string, uri: string): boolean {
  const prefix = localNameOf(name);
  return prefixOf(name) === "xmlns" && isNcName(prefix) && !bindingFault(prefix, uri) && uri !== XHTML_NAMESPACE;
}

function nameOf(written: string, namespace: string, prefixes: Prefixes): QualifiedName {
  const bound = prefixes.get(prefixOf(written));
  if (bound && isQName(written)) return { name: written, localName: localNameOf(written), namespace: bound };
  const name = xmlName(written);
  return { name, localName: name, namespace };
}

function leaf(node: Exclude<Html.ChildNode, Html.Element>, { tag, enclosing }: Frame, source: Source): Content {
  if (node.nodeName === "#documentType") return doctypeOf(node, source);
  if (node.nodeName === "#comment") {
    const value = allowed(node.data, node, source).replace(/-(?=-|$)/g, "- ");
    return makeComment(breakout(value, enclosing, false) ? defuse(value, enclosing) : value);
  }
  const value = allowed(node.value, node, source);
  if (tag?.namespace !== "" || !RAW_TEXT.test(tag.name) || !breakout(value, enclosing, true)) return value;
  const reason = `this <${tag.name}> holds text that could be read as markup, so that is given a backslash escape`;
  source.warn("markup-in-script", reason, node.sourceCodeLocation?.startOffset);
  return defuse(value, enclosing);
}

function doctypeOf(node: Html.DocumentType, source: Source): Doctype {
  const name = xmlName(node.name || "html");
  const publicId = node.publicId.replace(/[^-\w \n'()+,./:=?;!*#@$%]/g, "") || undefined;
  // Only a page's doctype can be written as XML without a system identifier.
  const systemId = allowed(node.systemId, node, source) || (publicId && name !== "html" ? "" : undefined);
  return doctype(name, { publicId, systemId });
}

/** `value` without the characters that XML forbids. A form feed is whitespace in HTML, so it becomes a space. */
function allowed(value: string, node: Html.Node, source: Source): string {
  if (indexOfForbidden(value) === -1) return value;
  return value.replace(FORBIDDEN, (char) => {
    if (char === "\f") return " ";
    const reason = `XML forbids ${codePointName(char.charCodeAt(0))}, so it and its like are read as U+FFFD`;
    source.warn("bad-character", reason, node.sourceCodeLocation?.startOffset);
    return "\uFFFD";
  });
}
