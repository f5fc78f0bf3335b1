// What each instruction is made of: the one place that the other analyses walk through.
import { match } from "ts-pattern";
import type { Body, Instruction, InstructionOf, Sort, Template } from "../model.js";
import type { Expr } from "../xpath/ast.js";
import type { Operand } from "./structure.js";

function used(use: Operand["use"], exprs: Iterable<Expr | undefined>, refocused = false): Operand[] {
  return [...exprs].flatMap((expr) => (expr ? { expr, use, refocused } : []));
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

/** The expressions of which a function gives one. */
export function resultsOf({ body }: Template): Expr[] {
  return [{ kind: "constructed", body }];
}
