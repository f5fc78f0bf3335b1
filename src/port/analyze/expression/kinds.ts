// What the form of an expression tells of the kinds and names of its nodes.
import type { Expr } from "../../xpath/ast.js";
import { isNodeType, type NodeType, type SequenceType } from "../../xpath/sequence-type.js";

/** The node test that is the same as a kind test, where there is one. */
export const KIND_TESTS: Partial<Record<NodeType["kind"], string>> = {
  element: "*",
  text: "#text",
  comment: "#comment",
  "processing-instruction": "#instruction",
  "document-node": "#document",
};

/** Whether every node of `expr` is sure to pass `test`. */
export function isSureToBe(expr: Expr, test: NodeType): boolean {
  if (test.kind === "node") return true;
  const isWithin = ({ kind, name }: Pick<NodeType, "kind" | "name">): boolean =>
    kind === test.kind &&
    !test.element &&
    !test.isTyped &&
    (!test.name || (name?.localName === test.name.localName && name.namespace === test.name.namespace));
  const isDeclared = (type: SequenceType | undefined): boolean =>
    type !== undefined && isNodeType(type.item) && isWithin(type.item);
  switch (expr.kind) {
    case "step": {
      const { axis, test: own } = expr;
      if (own.kind !== "name")
        return own.kind === "node"
          ? axis === "attribute" && isWithin({ kind: "attribute" })
          : KIND_TESTS[test.kind] === `#${own.kind}` && isWithin({ kind: test.kind });
      return axis !== "namespace" && isWithin({ kind: axis === "attribute" ? "attribute" : "element", name: own.name });
    }
    case "filter":
      return isSureToBe(expr.from, test);
    case "item":
      return isSureToBe(expr.of, test);
    case "map":
      return isSureToBe(expr.to, test);
    case "union":
      return expr.operands.every((each) => isSureToBe(each, test));
    case "operation":
      return isSureToBe(expr.left, test);
    case "variable": {
      const { as, isParam, isGlobal, value } = expr.variable;
      return as ? isDeclared(as) : !isParam && !isGlobal && isSureToBe(value, test);
    }
    case "constructed":
      return isDeclared(expr.as);
    case "user-call":
      return isDeclared(expr.target.as);
    case "declared":
    case "treat":
      return isDeclared(expr.type);
    case "root":
    case "content":
      return isWithin({ kind: "document-node" });
    default:
      return false;
  }
}
