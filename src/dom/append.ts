import { RAW_TEXT, XHTML_NAMESPACE } from "../serialize/html.js";
import { Scope } from "../serialize/scope.js";
import { BuildError } from "../tree/errors.js";
import { prefixOf, XMLNS_NAMESPACE } from "../tree/names.js";
import type { Child, Element } from "../tree/nodes.js";
import { textOf } from "../tree/read.js";
import { type AnyDocument, type AnyNode, containerOf, isHtmlDocument, members } from "./standard.js";

const FOREIGN = new Map([
  ["svg", "http://www.w3.org/2000/svg"],
  ["math", "http://www.w3.org/1998/Math/MathML"],
]);
/** The SVG and MathML elements whose children are HTML again. */
const HOLDS_HTML = /^(foreignObject|desc|title|m[inos]|mtext)$/;

/** DOM nodes for `markup`, to go into `parent`. A DOM holds neither unparsed markup nor entity references. */
export type MarkupReader = (markup: string, parent: AnyNode, document: AnyDocument) => AnyNode;

interface Frame {
  readonly node: AnyNode;
  readonly children: readonly Child[];
  next: number;
  /** The namespace that a child in no namespace gets. */
  readonly implied: string;
  readonly scopeMark: number;
}

function fail(code: string, reason: string): never {
  throw new BuildError(code, reason);
}

/** Makes DOM nodes for `children` and appends them to `target`, without recursion. */
export function appendAll(
  children: readonly Child[],
  target: AnyNode,
  document: AnyDocument,
  read: MarkupReader,
): void {
  const html = isHtmlDocument(document);
  let declarations: [name: string, uri: string][] = [];
  const scope = new Scope((name, uri) => declarations.push([name, uri]), fail);

  function open(element: Element, inherited: string): Frame {
    const scopeMark = scope.shadowed.length;
    const namespace = element.namespace || (html && FOREIGN.get(element.name)) || inherited;
    const isHtml = html && namespace === XHTML_NAMESPACE;
    const node = document.createElementNS(namespace || null, isHtml ? element.localName.toLowerCase() : element.name);
    declarations = [];
    scope.enter(element, prefixOf(element.name));
    const names = element.attributes.map(({ name, localName, namespace }) => {
      if (namespace) return `${scope.prefixFor(prefixOf(name), namespace)}:${localName}`;
      return isHtml ? name.toLowerCase() : name;
    });
    // With every declaration in place, any DOM's serializer writes the right thing. HTML has no use for them.
    if (!html) for (const [name, uri] of declarations) node.setAttributeNS(XMLNS_NAMESPACE, name, uri);
    element.attributes.forEach(({ name, namespace, value }, i) => {
      node.setAttributeNS(namespace || null, names[i] ?? name, value);
    });
    const isForeign = [...FOREIGN.values()].includes(namespace) && !HOLDS_HTML.test(element.localName);
    const implied = !html ? "" : isForeign ? namespace : XHTML_NAMESPACE;
    return { node, children: element.children, next: 0, implied, scopeMark };
  }

  function leaf(node: Exclude<Child, Element>): AnyNode {
    if (node.kind === "comment") return document.createComment(node.value);
    if (node.kind === "instruction") return document.createProcessingInstruction(node.target, node.value);
    const isCdata = node.kind === "text" && node.cdata && !html && !node.value.includes("]]>");
    return isCdata ? document.createCDATASection(node.value) : document.createTextNode(textOf(node));
  }

  const outer: Frame[] = [];
  let frame: Frame = { node: target, children, next: 0, implied: html ? XHTML_NAMESPACE : "", scopeMark: 0 };
  for (;;) {
    const { node } = frame;
    const child = frame.children[frame.next++];
    if (!child) {
      const above = outer.pop();
      if (!above) return;
      scope.leave(frame.scopeMark);
      // Attaching from the leaves up spares the DOM a walk over the ancestors for each node.
      containerOf(above.node).appendChild(node);
      frame = above;
    } else if (child.kind === "element") {
      outer.push(frame);
      frame = open(child, frame.implied);
    } else {
      const isMarkup = child.kind === "entityRef" || (child.kind === "text" && child.raw);
      const isLiteral = !isMarkup || (html && RAW_TEXT.test(members(node).nodeName));
      containerOf(node).appendChild(isLiteral ? leaf(child) : read(textOf(child), members(node), document));
    }
  }
}
