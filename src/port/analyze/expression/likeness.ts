// Whether two expressions say the same.
import { nameKey } from "../../../tree/names.js";
import type { Expr, NodeTest } from "../../xpath/ast.js";
import { spelling } from "../../xpath/sequence-type.js";
import { operandsOf } from "../structure.js";

/** Numbers expressions so that two get the same number if, in one context, they are sure to give the same. */
export class Likeness {
  private readonly numbers = new Map<unknown, number>();

  of(expr: Expr): number {
    let number = this.numbers.get(expr);
    if (number === undefined) {
      const own = this.ownPart(expr);
      const operands = own === undefined ? [] : operandsOf(expr).map((operand) => this.of(operand.expr));
      number = this.number(own === undefined ? expr : `${expr.kind} ${operands} ${own}`);
      this.numbers.set(expr, number);
    }
    return number;
  }

  private number(key: unknown): number {
    const number = this.numbers.get(key) ?? this.numbers.size;
    this.numbers.set(key, number);
    return number;
  }

  /** What `expr` has besides its operands; `undefined` if it is like no other. */
  private ownPart(expr: Expr): string | number | undefined {
    switch (expr.kind) {
      case "literal":
        return expr.written ?? JSON.stringify(expr.value);
      case "variable":
        return this.number(expr.variable);
      case "step":
        return `${expr.axis} ${testKey(expr.test)}`;
      case "binary":
      case "operation":
        return `${expr.operator} ${expr.site.version} ${expr.site.collation}`;
      case "map":
        return expr.operator;
      case "call":
      case "function": {
        const dependsOnSite = /^(key|doc|id|unparsed|format|static)|:|-available$/.test(expr.name);
        return `${expr.name} ${dependsOnSite ? this.number(expr.site) : expr.site.collation}`;
      }
      case "cast":
      case "declared":
        return "name" in expr.type.item && expr.type.item.kind !== "atomic" ? undefined : spelling(expr.type);
      case "context":
      case "root":
      case "filter":
      case "union":
      case "sequence":
      case "if":
        return "";
      default:
        return undefined;
    }
  }
}

export function testKey(test: NodeTest): string {
  return test.kind === "name" ? (test.name.name === "*" ? "**" : nameKey(test.name)) : `#${test.kind}`;
}
