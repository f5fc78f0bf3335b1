// What each expression and instruction is made of: the one place that the other analyses walk through.
import { match } from "ts-pattern";
import type { Body, Instruction, InstructionOf, Sort } from "../model.js";
import { type Expr, type ExprOf, isComparison } from "../xpath/ast.js";
import { argumentUse, FUNCTIONS, type Use } from "../xpath/functions.js";

export interface Operand {
  readonly expr: Expr;
  /** `"bound"` is for the value of a variable, which is used as the variable is. */
  readonly use: Use | "predicate" | "bound";
  /** Whether it has a context node of its own, as a predicate or a sort key has. */
  readonly refocused?: boolean;
}

function used(use: Operand["use"], exprs: Iterable<Expr | undefined>, refocused = false): Operand[] {
  return [...exprs].flatMap((expr) => (expr ? { expr, use, refocused } : []));
}

export function operandsOf(expr: Expr): readonly Operand[] {
  switch (expr.kind) {
    case "call":
      return expr.args.map((arg, i) => ({ expr: arg, use: argumentUse(expr.name, i) }));
    case "extension":
      return used("object", expr.args);
    case "binary":
      return [
        { expr: expr.left, use: operandUse(expr, expr.right) },
        { expr: expr.right, use: operandUse(expr, expr.left) },
      ];
    case "negation":
      return used("number", [expr.operand]);
    case "union":
      return used("nodes", expr.operands);
    case "step":
    case "filter":
      return [{ expr: expr.from, use: "nodes" }, ...used("predicate", expr.predicates, true)];
    default:
      return [];
  }
}

function operandUse({ operator }: ExprOf<"binary">, other: Expr): Use {
  if (operator === "or" || operator === "and") return "boolean";
  if (!isComparison(operator)) return "number";
  const type = evidentType(other);
  if (type === "boolean") return "boolean";
  return type === "number" || (operator !== "=" && operator !== "!=") ? "number" : "any";
}

/** The type of `expr` where its form alone tells it. */
export function evidentType(expr: Expr): "string" | "number" | "boolean" | "node" | "nodes" | undefined {
  switch (expr.kind) {
    case "literal":
      return typeof expr.value === "string" ? "string" : typeof expr.value === "number" ? "number" : "boolean";
    case "call":
      return FUNCTIONS[expr.name].returns;
    case "binary":
      return expr.operator === "or" || expr.operator === "and" || isComparison(expr.operator) ? "boolean" : "number";
    case "negation":
      return "number";
    case "context":
    case "root":
      return "node";
    case "union":
    case "step":
    case "filter":
      return "nodes";
    default:
      return undefined;
  }
}

function sortOperands(sorts: readonly Sort[]): Operand[] {
  return sorts.flatMap(({ select, options }) => [
    ...used("string", [select], true),
    ...used("string", options.values()),
  ]);
}

export function expressionsOf(instruction: Instruction): readonly Operand[] {
  const bound = (args: readonly { readonly value: Expr }[]): Operand[] =>
    args.map(({ value }) => ({ expr: value, use: "bound" }));
  return match(instruction)
    .returnType<readonly Operand[]>()
    .with({ kind: "variable" }, (variable) => bound([variable]))
    .with({ kind: "text" }, ({ value }) => used("string", [value]))
    .with({ kind: "choose" }, ({ branches }) => branches.map(({ test }) => ({ expr: test, use: "boolean" })))
    .with({ kind: "call" }, ({ args }) => bound(args))
    .with({ kind: "element" }, { kind: "attribute" }, (node) =>
      used("string", [
        ...("computed" in node.name ? [node.name.computed, node.name.namespace] : []),
        ...(node.kind === "element" ? node.attributes.map(({ value }) => value) : []),
      ]),
    )
    .with({ kind: "apply-templates" }, ({ select, sorts, args }) => [
      ...used("nodes", [select]),
      ...sortOperands(sorts),
      ...bound(args),
    ])
    .with({ kind: "for-each" }, ({ select, sorts }) => [...used("nodes", [select]), ...sortOperands(sorts)])
    .with({ kind: "copy-of" }, ({ select }) => used("any", [select]))
    .with({ kind: "processing-instruction" }, ({ target }) => used("string", [target]))
    .with({ kind: "number" }, ({ value, count, from, format, options }) => [
      ...used("number", [value]),
      ...used("nodes", [count, from], true),
      ...used("string", [format, ...options.values()]),
    ])
    .with({ kind: "note" }, { kind: "comment" }, { kind: "copy" }, { kind: "message" }, () => [])
    .with({ kind: "apply-imports" }, { kind: "unported" }, () => [])
    .exhaustive();
}

/** The instructions directly inside `instruction`, those in the values of its variables included. */
export function childrenOf(instruction: Instruction): Body {
  switch (instruction.kind) {
    case "variable":
      return contentOf(instruction.value);
    case "call":
    case "apply-templates":
      return instruction.args.flatMap(({ value }) => contentOf(value));
    case "choose":
      return waysOf(instruction).flat();
    case "element":
    case "copy":
      return [...instruction.attributeSets, ...instruction.body];
    default:
      return "body" in instruction ? instruction.body : [];
  }
}

/** The bodies of which `choose` runs one. */
export function waysOf(choose: InstructionOf<"choose">): Body[] {
  return [...choose.branches.map(({ body }) => body), choose.otherwise];
}

function contentOf(value: Expr): Body {
  return value.kind === "content" ? value.body : [];
}

/** Every instruction in `body`, at any depth, but for those inside one that `enter` refuses. */
export function instructionsIn(body: Body, enter: (instruction: Instruction) => boolean = () => true): Instruction[] {
  const found: Instruction[] = [];
  const visit = (instruction: Instruction): void => {
    found.push(instruction);
    if (enter(instruction)) childrenOf(instruction).forEach(visit);
  };
  body.forEach(visit);
  return found;
}

/** The instructions of `body` whose results go straight into its own. */
export function topLevelOf(body: Body): Instruction[] {
  return instructionsIn(body, ({ kind }) => kind === "choose" || kind === "for-each");
}

/** `operand` and every operand inside it. */
export function operandsIn(operand: Operand, found: Operand[] = []): Operand[] {
  found.push(operand);
  for (const inner of operandsOf(operand.expr)) operandsIn(inner, found);
  return found;
}

/** Whether `test` holds for `expr`, or for a part of it that has the same context. */
export function inSameContext(expr: Expr, test: (part: Expr) => boolean): boolean {
  return test(expr) || operandsOf(expr).some((each) => !each.refocused && inSameContext(each.expr, test));
}
