import { describeValue } from "../tree/content.js";
import { TransformError } from "../tree/errors.js";
import { isQName, localNameOf } from "../tree/names.js";
import type { Node, QualifiedName } from "../tree/nodes.js";

/**
 * Which nodes an axis or a rule takes: a name in no namespace (`"title"`), one with a prefix as it is written
 * (`"xml:lang"`), a name from `namespace` (`dc("creator")`), `"*"` for any name, or one of `"#text"`, `"#comment"`, `"#instruction"`, `"#document"`
 * and `"#node"` (any kind).
 */
export type NodeTest = string | QualifiedName;

/**
 * Gives the names of one namespace, for axes, rules and constructors. The local name `"*"` stands for all of them.
 * @example const dc = namespace("dc", "http://purl.org/dc/elements/1.1/");
 * item.child(dc("creator")).text
 */
export function namespace(prefix: string, uri: string): (localName: string) => QualifiedName {
  // One object for each name, because selections are cached by the identity of their test.
  const names = new Map<string, QualifiedName>();
  return (localName) => {
    let name = names.get(localName);
    if (!name) {
      name = { name: prefix === "" ? localName : `${prefix}:${localName}`, localName, namespace: uri };
      names.set(localName, name);
    }
    return name;
  };
}

/** Throws if `test` is one that nothing could pass, such as an XPath. */
export function checkTest(test: NodeTest): void {
  const isValid =
    typeof test === "string"
      ? /^(\*|#(node|text|comment|instruction|document))$/.test(test) || isQName(test)
      : test?.localName;
  if (isValid) return;
  const shown = typeof test === "string" ? `"${test}"` : describeValue(test);
  throw new TransformError(
    "bad-name",
    `a step takes one name, "*" or a kind such as "#text", not ${shown}: for a path, chain the steps, as in child("a").attribute("b")`,
  );
}

/** The local name of all that pass `test`, if they have just one. */
export function localNameIn(test: NodeTest): string | undefined {
  const name = typeof test === "string" ? localNameOf(test) : test.localName;
  return name === "*" || name.startsWith("#") ? undefined : name;
}

/** Whether an element or an attribute passes `test`. */
export function hasName(node: QualifiedName, test: NodeTest): boolean {
  if (typeof test !== "string") {
    return (node.localName === test.localName || test.localName === "*") && node.namespace === test.namespace;
  }
  return node.name === test ? node.namespace === "" || node.name !== node.localName : test === "*" || test === "#node";
}

/** Whether `node` passes `test` on an axis whose principal node type is element (XPath §2.3). */
export function passes(node: Node, test: NodeTest): boolean {
  switch (node.kind) {
    case "element":
      return hasName(node, test);
    case "text":
    case "entityRef":
      return test === "#node" || test === "#text";
    case "comment":
      return test === "#node" || test === "#comment";
    case "instruction":
      return test === "#node" || test === "#instruction";
    case "document":
      return test === "#node" || test === "#document";
    case "attribute":
      return test === "#node";
    case "doctype":
      return false;
  }
}
