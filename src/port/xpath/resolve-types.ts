// From the syntax of types and node tests to what they mean in a sheet.
import type { QualifiedName } from "../../tree/nodes.js";
import type { KindTest, Name, StepSyntax, TypeSyntax } from "../../xpath/syntax.js";
import { isAtomicType } from "../../xslt/xpath2/types/hierarchy.js";
import { ANY_NAME, CONTEXT, type Expr, literal, type NodeTest } from "./ast.js";
import type { Names } from "./context.js";
import type { NodeType, SequenceType } from "./sequence-type.js";

export const SCHEMA = "http://www.w3.org/2001/XMLSchema";

/** The types that a node has when no schema has given it one. */
const UNTYPED = {
  element: ["untyped", "anyType"],
  attribute: ["untypedAtomic", "anyAtomicType", "anySimpleType", "anyType"],
};

export function resolveType({ item, occurrence }: TypeSyntax, names: Names): SequenceType {
  switch (item.kind) {
    case "item":
    case "empty-sequence":
      return { item: { kind: item.kind }, occurrence };
    case "atomic": {
      const name = atomicTypeName(names.qualify(item.name, names.site.defaultNamespace));
      if (name) return { item: { kind: "atomic", name }, occurrence };
      return names.fail(`${item.name.text} is not an atomic type of XML Schema`, item.name.offset, "XPST0051");
    }
    default:
      return { item: nodeType(item, names), occurrence };
  }
}

/** `name` with the prefix `xs`, if it is that of a built-in atomic type. */
export function atomicTypeName({ namespace, localName }: QualifiedName): string | undefined {
  return namespace === SCHEMA && isAtomicType(`xs:${localName}`) ? `xs:${localName}` : undefined;
}

function nodeType({ kind, name, annotation, element }: KindTest, names: Names): NodeType {
  const { defaultNamespace } = names.site;
  if (kind === "processing-instruction") {
    const target = name && (names.site.isLaterXslt ? name.text.trim() : name.text);
    return { kind, name: target === undefined ? undefined : { name: target, localName: target, namespace: "" } };
  }
  if (kind !== "element" && kind !== "attribute") return { kind, element: element && nodeType(element, names) };
  const type = annotation && names.qualify(annotation, defaultNamespace);
  const isTyped = type !== undefined && !(type.namespace === SCHEMA && UNTYPED[kind].includes(type.localName));
  return { kind, name: name && names.qualify(name, kind === "element" ? defaultNamespace : ""), isTyped };
}

/** A node test as an axis takes it, with a predicate for what that leaves out, and then its priority in a pattern. */
export interface Lowered {
  readonly test: NodeTest;
  readonly rest?: { readonly predicate: Expr; readonly priority: number };
}

export function lowerTest({ axis, test }: StepSyntax, names: Names): Lowered {
  const principal = axis === "attribute" ? "attribute" : axis === "namespace" ? "namespace-node" : "element";
  if (test.kind === "name") return nameTest(test.name, principal === "element", names);
  const type = nodeType(test, names);
  const { kind, name } = type;
  if (kind === "node" || kind === "text" || kind === "comment") return { test: { kind } };
  if (kind === "processing-instruction") {
    return {
      test: { kind: "instruction" },
      rest: name && { predicate: hasName("name", name.name, names), priority: 0 },
    };
  }
  if (kind === "document-node" && !type.element) return { test: { kind: "document" } };
  if (kind === principal && !test.annotation) return { test: name ? { kind: "name", name } : ANY_NAME };
  const predicate: Expr = {
    kind: "instance",
    operand: CONTEXT,
    type: { item: type, occurrence: "" },
    site: names.site,
  };
  return { test: { kind: "node" }, rest: { predicate, priority: kindPriority(test) } };
}

/** XSLT 2.0 §6.4. */
function kindPriority({ name, annotation, element }: KindTest): number {
  if (element) return kindPriority(element);
  return name && annotation ? 0.25 : name || annotation ? 0 : -0.5;
}

function nameTest(name: Name, isElement: boolean, names: Names): Lowered {
  if (name.text === "*") return { test: ANY_NAME };
  if (name.text.startsWith("*:")) {
    return { test: ANY_NAME, rest: { predicate: hasName("local-name", name.text.slice(2), names), priority: -0.25 } };
  }
  const qualified = names.qualify(name, isElement && names.site.isLaterXslt ? names.site.defaultNamespace : "");
  if (qualified.name !== "*") return { test: { kind: "name", name: qualified } };
  return { test: ANY_NAME, rest: { predicate: hasName("namespace-uri", qualified.namespace, names), priority: -0.25 } };
}

function hasName(part: "name" | "local-name" | "namespace-uri", text: string, { site }: Names): Expr {
  const left: Expr = { kind: "call", name: part, args: [CONTEXT], site };
  return { kind: "binary", operator: "=", left, right: literal(text), site };
}
