// The grammar of kind tests and sequence types (XPath 2.0 §2.5.3).
import { type KindTest, NODE_KINDS, type NodeKind, type Occurrence, type TypeSyntax } from "./syntax.js";
import type { Tokens } from "./tokens.js";

const UNSUPPORTED = new Map([
  ["map", "maps"],
  ["array", "arrays"],
  ["function", "function items"],
  ["schema-element", "schemas"],
  ["schema-attribute", "schemas"],
]);

/** The kind of node that the next tokens test for, if they are a kind test. */
export function seenKind(tokens: Tokens): NodeKind | undefined {
  if (!tokens.sees("(", 1)) return undefined;
  const unsupported = tokens.level === 2 && tokens.peek().kind === "name" && UNSUPPORTED.get(tokens.peek().text);
  if (unsupported) tokens.unsupported(unsupported);
  return NODE_KINDS.find((kind, i) => (i < 4 || tokens.level === 2) && tokens.sees(kind));
}

/** Reads the test that `seenKind` saw. */
export function kindTest(kind: NodeKind, tokens: Tokens): KindTest {
  tokens.next();
  tokens.expect("(");
  const test = tokens.sees(")") ? { kind } : kindArguments(kind, tokens);
  tokens.expect(")");
  return test;
}

function kindArguments(kind: NodeKind, tokens: Tokens): KindTest {
  switch (kind) {
    case "processing-instruction":
      return {
        kind,
        name: tokens.level === 2 && tokens.peek().kind === "name" ? tokens.next() : tokens.take("literal", ")"),
      };
    case "document-node":
      return {
        kind,
        element: seenKind(tokens) === "element" ? kindTest("element", tokens) : tokens.expected("element()"),
      };
    case "element":
    case "attribute": {
      const name = tokens.skip("*") ? undefined : tokens.take("name", "a name");
      const annotation = tokens.skip(",") ? tokens.take("name", "the name of a type") : undefined;
      if (annotation && kind === "element") tokens.skip("?");
      return { kind, name, annotation };
    }
    default:
      return { kind };
  }
}

/** Reads a SequenceType. */
export function sequenceType(tokens: Tokens): TypeSyntax {
  const item = itemType(tokens);
  const indicators: Occurrence[] = item.kind === "empty-sequence" ? [] : ["?", "*", "+"];
  return { item, occurrence: indicators.find((each) => tokens.skip(each)) ?? "" };
}

/** Reads a SingleType: what a cast takes. */
export function singleType(tokens: Tokens): TypeSyntax {
  const name = tokens.take("name", "the name of a type");
  return { item: { kind: "atomic", name }, occurrence: tokens.skip("?") ? "?" : "" };
}

function itemType(tokens: Tokens): TypeSyntax["item"] {
  const nodeKind = seenKind(tokens);
  if (nodeKind) return kindTest(nodeKind, tokens);
  if (!tokens.sees("(", 1)) return { kind: "atomic", name: tokens.take("name", "a type") };
  const kind = (["item", "empty-sequence"] as const).find((each) => tokens.skip(each)) ?? tokens.expected("a type");
  tokens.expect("(");
  tokens.expect(")");
  return { kind };
}
