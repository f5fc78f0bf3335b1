// What each instruction is made of: the one place that the other analyses walk through.

import { NONE } from "../../tree/make.js";
import type { Argument, Body, Instruction, InstructionOf, Sort, Template, Variable } from "../model.js";
import { type Expr, literal } from "../xpath/ast.js";
import { anywhereIn, type Operand, operandsIn, used } from "./structure.js";

function sortOperands(sorts: readonly Sort[], isLater: boolean): Operand[] {
  return sorts.flatMap(({ select, options }) => [
    ...used(isLater ? "atomic" : "string", [select], true),
    ...used("string", options.values()),
  ]);
}

function bound(args: readonly Pick<Argument, "value">[]): Operand[] {
  return args.map(({ value }) => ({ expr: value, use: "bound" }));
}

export function expressionsOf(instruction: Instruction): readonly Operand[] {
  if (instruction.kind === "note") return [];
  const { isLaterXslt } = instruction.site;
  switch (instruction.kind) {
    case "variable":
      return bound([instruction]);
    case "text":
      return used("string", [instruction.value]);
    case "choose":
      return instruction.branches.map(({ test }) => ({ expr: test, use: "boolean" }));
    case "call":
    case "apply-imports":
    case "next-rule":
      return bound(instruction.args);
    case "element":
    case "attribute": {
      const { name } = instruction;
      return used("string", [
        ...("computed" in name ? [name.computed, name.namespace] : []),
        ...(instruction.kind === "element" ? instruction.attributes.map(({ value }) => value) : []),
      ]);
    }
    case "apply-templates": {
      const { select, sorts, args } = instruction;
      return [...used("nodes", [select]), ...sortOperands(sorts, isLaterXslt), ...bound(args)];
    }
    case "for-each":
    case "sequence":
      return [
        ...used(isLaterXslt ? "any" : "nodes", [instruction.select]),
        ...sortOperands(instruction.sorts, isLaterXslt),
      ];
    case "for-each-group": {
      const { select, by, collation, sorts } = instruction;
      return [
        ...used("any", [select]),
        ...used("any", [by], true),
        ...used("string", [collation]),
        ...sortOperands(sorts, true),
      ];
    }
    case "analyze-string":
      return used("string", [instruction.select, instruction.regex, instruction.flags]);
    case "copy":
      return used("any", [instruction.original]);
    case "copy-of":
      return used("any", [instruction.select]);
    case "result":
      return used("object", [instruction.select]);
    case "text-of":
      return used("string", [instruction.separator]);
    case "processing-instruction":
    case "namespace":
      return used("string", [instruction.target]);
    case "number": {
      const { value, select, count, from, format, options } = instruction;
      return [
        ...(value ? used(isLaterXslt ? "atomic" : "number", [value]) : used("nodes", [select])),
        ...used("nodes", [count, from], true),
        ...used("string", [format, ...options.values()]),
      ];
    }
    case "message":
      return used("boolean", [instruction.terminate]);
    case "result-document":
      return used("string", [instruction.href, instruction.format?.name, ...instruction.options.values()]);
    case "comment":
    case "document":
    case "unported":
      return [];
  }
}

/** The expressions of `instruction`, and all that are inside them. */
export function expressionsIn(instruction: Instruction): Expr[] {
  return expressionsOf(instruction)
    .flatMap((operand) => operandsIn(operand))
    .map(({ expr }) => expr);
}

export function readsVariable(body: Body, variable: Variable): boolean {
  const isIt = (expr: Expr): boolean => expr.kind === "variable" && expr.variable === variable;
  return body.some(
    (each) =>
      expressionsOf(each).some(({ expr }) => anywhereIn(expr, isIt)) || readsVariable(childrenOf(each), variable),
  );
}

/** The instructions directly inside `instruction`, those in the values of its variables included. */
export function childrenOf(instruction: Instruction): Body {
  switch (instruction.kind) {
    case "variable":
      return instructionsOf(instruction.value);
    case "call":
    case "apply-imports":
    case "next-rule":
      return instruction.args.flatMap(({ value }) => instructionsOf(value));
    case "apply-templates":
      return [...inSorts(instruction), ...instruction.args.flatMap(({ value }) => instructionsOf(value))];
    case "choose":
      return waysOf(instruction).flat();
    case "element":
    case "copy":
      return [...instruction.attributeSets, ...instruction.body];
    case "for-each":
      return [...inSorts(instruction), ...instruction.body];
    case "for-each-group": {
      const { group, key, body } = instruction;
      return [group, ...(key ? [key] : []), ...inSorts(instruction), ...body];
    }
    case "analyze-string":
      return [
        instruction.groups,
        ...instruction.numbered.values(),
        ...instruction.matching,
        ...instruction.nonMatching,
      ];
    case "sequence":
      return [...instructionsOf(instruction.select), ...inSorts(instruction)];
    case "result":
      return instructionsOf(instruction.select);
    default:
      return "body" in instruction ? instruction.body : [];
  }
}

function inSorts({ sorts }: { readonly sorts: readonly Sort[] }): Body {
  return sorts.flatMap(({ select }) => instructionsOf(select));
}

/** The instructions in a value. */
export function instructionsOf(value: Expr): Body {
  if (value.kind === "content") return value.body;
  const contents = contentsOf(value);
  return contents.length === 0 ? NONE : contents.flatMap(({ body }) => body);
}

/** The parts of a value that hold instructions: its own content, or what read/instruction/lowering.ts left as instructions. */
export function contentsOf(value: Expr): (Expr & { readonly body: Body })[] {
  switch (value.kind) {
    case "content":
    case "constructed":
      return [value];
    case "declared":
      return contentsOf(value.operand);
    case "sequence":
      return value.items.flatMap(contentsOf);
    case "if":
      return [value.ifTrue, value.ifFalse].flatMap(contentsOf);
    case "let":
      return [value.variable.value, value.body].flatMap(contentsOf);
    case "map":
      return contentsOf(value.to);
    default:
      return [];
  }
}

/** The bodies of which `choose` runs one. */
export function waysOf(choose: InstructionOf<"choose">): Body[] {
  return [...choose.branches.map(({ body }) => body), choose.otherwise];
}

/** Whether `instruction` runs its body with a focus of its own. */
export function isLoop({ kind }: Instruction): boolean {
  return kind === "for-each" || kind === "for-each-group" || kind === "analyze-string";
}

/** Every instruction in `body`, at any depth, but for those inside one that `enter` refuses. */
export function instructionsIn(body: Body, enter: (instruction: Instruction) => boolean = () => true): Instruction[] {
  const found: Instruction[] = [];
  const visit = (instruction: Instruction): void => {
    found.push(instruction);
    if (!enter(instruction)) return;
    if (instruction.kind === "choose") for (const way of waysOf(instruction)) way.forEach(visit);
    else childrenOf(instruction).forEach(visit);
  };
  body.forEach(visit);
  return found;
}

/** The instructions of `body` whose results go straight into its own. */
export function topLevelOf(body: Body, found: Instruction[] = []): Instruction[] {
  for (const each of body) {
    found.push(each);
    if (each.kind === "choose") for (const way of waysOf(each)) topLevelOf(way, found);
    else if (each.kind === "for-each" || each.kind === "for-each-group") topLevelOf(each.body, found);
    else if (each.kind === "analyze-string") topLevelOf([...each.matching, ...each.nonMatching], found);
  }
  return found;
}

/** Whether `instruction` is a statement, or a choice of such, and adds nothing to the result. */
export function isSilent(instruction: Instruction): boolean {
  if (instruction.kind === "choose") return waysOf(instruction).every((way) => way.every(isSilentOrNote));
  return (
    isStatement(instruction) ||
    (instruction.kind === "for-each" && topLevelOf(instruction.body).some(({ kind }) => kind === "result"))
  );
}

function isSilentOrNote(instruction: Instruction): boolean {
  return instruction.kind === "note" || isSilent(instruction);
}

/** Whether `instruction` can only be written as a statement. */
export function isStatement({ kind }: Instruction): boolean {
  return kind === "variable" || kind === "message" || kind === "result-document" || kind === "result";
}

/** Whether every way through `body` ends its function. */
export function alwaysReturns(body: Body): boolean {
  return body.some((each) => each.kind === "result" || (each.kind === "choose" && waysOf(each).every(alwaysReturns)));
}

/** The expressions of which a function gives one. An EXSLT function that comes to no `func:result` gives `""`. */
export function resultsOf({ body }: Template): Expr[] {
  const results = topLevelOf(body).flatMap((each) => (each.kind === "result" ? each.select : []));
  return alwaysReturns(body) ? results : [...results, literal("")];
}
