// The namespace declarations of whole trees.
import { namespaceDeclaration } from "./build.js";
import { flatten, isNode } from "./content.js";
import { makeElement, makeNamespace, remake } from "./make.js";
import { prefixOf, qualify } from "./names.js";
import type { Child, Document, Element, NamespaceDeclaration, Node } from "./nodes.js";
import { bindingsOf, root } from "./read.js";
import { tidy } from "./tidy.js";
import { isXsiType } from "./value-names.js";

/**
 * The declarations of an element, or of a document's root, as `withNamespaces` takes them. Those that its own name and
 * attributes rely on are among them, wherever they were written.
 * @example const { xml, pattern } = withNamespaces(namespacesOf(pom));
 */
export function namespacesOf(node: Document | Element): Record<string, string> {
  return Object.fromEntries(bindingsOf(root(node)));
}

/**
 * A copy whose elements in no namespace are in `uri`, at every depth. Attributes stay as they are.
 * @example inNamespace(xml`<p>Hello</p>`, "http://www.w3.org/1999/xhtml")
 */
export function inNamespace<N extends Node>(node: N, uri: string): N;
export function inNamespace(nodes: Iterable<Child>, uri: string): Child[];
export function inNamespace(given: Node | Iterable<Child>, uri: string): Node | Node[] {
  namespaceDeclaration("", uri);
  const move = <N extends Node>(node: N): N | Element => {
    if (node.kind !== "element" || node.namespace !== "" || uri === "") return node;
    const namespaces = node.namespaces.filter(({ prefix }) => prefix !== "");
    return makeElement(qualify({ name: node.name, namespace: uri }), node.attributes, node.children, namespaces);
  };
  const moveAll = (node: Node): Node => move(tidy(node, (children) => children.map(move)));
  return isNode(given) ? moveAll(given) : flatten(given).finish().map(moveAll);
}

/**
 * A copy with each declaration once, on the root where it can be, and the unused ones gone. No prefix is renamed, and
 * one that a value or a text mentions (`xsi:type="xs:int"`, `select="dc:title"`) counts as used.
 * @example serialize(tidyNamespaces(merged))
 */
export function tidyNamespaces<N extends Document | Element>(node: N): N;
export function tidyNamespaces(node: Document | Element): Document | Element {
  if (node.kind === "document") {
    const children = node.children.map((child) => (child.kind === "element" ? tidyNamespaces(child) : child));
    return children.every((child, i) => child === node.children[i]) ? node : remake(node, children);
  }
  const uses = usesIn(node);
  const hoisted = forRoot(uses);
  let next = 0;
  return redeclare(node, (_, uriOf) => {
    const { kept = [], needed = [] } = uses[next] ?? {};
    const wanted = new Map([...kept, ...needed].map(({ prefix, uri }) => [prefix, uri]));
    return [...(next++ === 0 ? new Map([...wanted, ...hoisted]) : wanted)]
      .filter(([prefix, uri]) => uri !== (uriOf(prefix)?.uri ?? ""))
      .map(([prefix, uri]) => makeNamespace(prefix, uri));
  });
}

/** What one element has to do with namespaces. */
interface Use {
  /** The bindings that it relies on. */
  readonly needed: readonly NamespaceDeclaration[];
  /** Those of its declarations that it, or an element inside it, relies on. */
  readonly kept: readonly NamespaceDeclaration[];
}

/** What each prefix is to mean on the root: what it means there already, or else where it is first used. */
function forRoot(uses: readonly Use[]): Map<string, string> {
  const bindings = new Map<string, string>();
  for (const { prefix, uri } of uses.flatMap(({ needed }) => needed)) {
    if (!bindings.has(prefix)) bindings.set(prefix, uri);
    // A default that some elements must undo is better left where it was.
    else if (prefix === "" && bindings.get("") !== uri) bindings.set("", "");
  }
  const { kept = [], needed = [] } = uses[0] ?? {};
  for (const { prefix, uri } of [...kept, ...needed]) bindings.set(prefix, uri);
  return bindings;
}

/** A `Use` for each element, in document order. */
function usesIn(top: Element): Use[] {
  const used = new Set<NamespaceDeclaration>();
  const found: { needed: NamespaceDeclaration[]; declared: NamespaceDeclaration[] }[] = [];
  redeclare(top, (element, inherited) => {
    const bindings = bindingsOf(element);
    if (element.namespace === "") bindings.set("", "");
    // Fresh objects, since one element may stand in several places, and be needed in only some.
    const own = new Map([...bindings].map(([prefix, uri]) => [prefix, { prefix, uri }]));
    const needed = prefixesIn(element).flatMap(
      (prefix) => own.get(prefix) ?? inherited(prefix) ?? (prefix === "" ? { prefix, uri: "" } : []),
    );
    const isWritten = ({ prefix }: NamespaceDeclaration): boolean =>
      element.namespaces.some((each) => each.prefix === prefix);
    const declared = [...own.values()].filter((each) => isWritten(each) || inherited(each.prefix)?.uri !== each.uri);
    for (const each of needed) {
      const outer = inherited(each.prefix);
      used.add(each).add(outer?.uri === each.uri ? outer : each);
    }
    found.push({ needed, declared });
    return declared;
  });
  return found.map(({ needed, declared }) => ({ needed, kept: declared.filter((each) => used.has(each)) }));
}

/** Attributes whose value is a list of prefixes, in Office's markup compatibility, XSLT and XML signatures. */
const PREFIX_LIST = /^(Ignorable|MustUnderstand|Requires|PrefixList|.+-prefix(es)?)$/;

/** In XML Schema, WSDL and XSLT, a value such as `type="Order"` is a name in the default namespace. */
const NAMES_IN_VALUES = /\/(2001\/XMLSchema|wsdl\/?|XSL\/Transform)$/;

/** The prefixes in an element's names, and the words in its values and text that may be prefixes. */
function prefixesIn({ name, namespace, attributes, children }: Element): string[] {
  const usesDefault = attributes.some((each) => isXsiType(each) && !each.value.includes(":"));
  return [
    prefixOf(name),
    ...(usesDefault || NAMES_IN_VALUES.test(namespace) ? [""] : []),
    ...attributes.flatMap((each) => [
      ...(each.name.includes(":") ? [prefixOf(each.name)] : []),
      ...(PREFIX_LIST.test(each.localName) ? (each.value.match(/\S+/g) ?? []) : wordsBeforeColons(each.value)),
    ]),
    ...children.flatMap((child) => (child.kind === "text" ? wordsBeforeColons(child.value) : [])),
  ];
}

function wordsBeforeColons(text: string): string[] {
  const words = (text.includes(":") && text.match(/[\p{L}\p{M}\p{N}_][\p{L}\p{M}\p{N}_.·-]*:?/gu)) || [];
  return words.filter((word) => word.endsWith(":")).map(prefixOf);
}

type Lookup = (prefix: string) => NamespaceDeclaration | undefined;

/**
 * Gives each element the declarations that `declare` chooses, in document order and without recursion. `inherited`
 * finds a prefix among those that were chosen for the ancestors.
 */
function redeclare(top: Element, declare: (element: Element, inherited: Lookup) => NamespaceDeclaration[]): Element {
  const scope = new Map<string, NamespaceDeclaration[]>();
  const enter = (element: Element): { element: Element; namespaces: NamespaceDeclaration[]; done: Child[] } => {
    const namespaces = declare(element, (prefix) => scope.get(prefix)?.at(-1));
    for (const each of namespaces) {
      const stack = scope.get(each.prefix);
      if (stack) stack.push(each);
      else scope.set(each.prefix, [each]);
    }
    return { element, namespaces, done: [] };
  };
  const outer: ReturnType<typeof enter>[] = [];
  let frame = enter(top);
  for (;;) {
    const { element, namespaces, done } = frame;
    const child = element.children[done.length];
    if (child?.kind === "element") {
      outer.push(frame);
      frame = enter(child);
    } else if (child) done.push(child);
    else {
      for (const { prefix } of namespaces) scope.get(prefix)?.pop();
      const isSame =
        done.every((each, i) => each === element.children[i]) &&
        JSON.stringify(namespaces) === JSON.stringify(element.namespaces);
      const result = isSame ? element : makeElement(element, element.attributes, done, namespaces);
      const above = outer.pop();
      if (!above) return result;
      above.done.push(result);
      frame = above;
    }
  }
}
