// Infers the types of variables, and those of parameters from all the places that pass them.
import { nameKey } from "../../tree/names.js";
import type { Argument, Instruction, Sheet, Variable } from "../model.js";
import type { Expr } from "../xpath/ast.js";
import { type CallGraph, wholeOf } from "./calls.js";
import { expressionsOf, instructionsIn } from "./instructions.js";
import { evidentType, type Operand, operandsIn } from "./structure.js";

/** The kinds of value that an expression may have: a union of the bits below. */
export type Type = number;

export const STRING = 1;
export const NUMBER = 2;
export const BOOLEAN = 4;
/** Exactly one node. */
export const NODE = 8;
export const NODES = 16 | NODE;
export const FRAGMENT = 32;
export const ANY = STRING | NUMBER | BOOLEAN | NODES | FRAGMENT;

const BY_NAME = { string: STRING, number: NUMBER, boolean: BOOLEAN, node: NODE, nodes: NODES };

export function isNodes(type: Type): boolean {
  return type === NODE || type === NODES;
}

/** A value that may reach a variable. */
interface Flow {
  readonly from: Expr;
  readonly to: Variable;
}

export class Types {
  /** Every instruction of the sheet, and every operand of an expression in it. */
  readonly instructions: readonly Instruction[];
  readonly operands: readonly Operand[];
  /** The parameters of templates that no mode can reach. */
  private readonly calledByName: ReadonlySet<Variable>;
  private readonly required = new Set<Variable>();
  private readonly uses = new Map<Variable, Set<Operand["use"]>>();
  /** The contents that are kept as fragments. The rest are only text, and nothing could tell them from strings. */
  private readonly fragments = new Set<Expr>();
  private readonly types = new Map<Variable, Type>();

  constructor(
    sheet: Sheet,
    private readonly calls: CallGraph,
  ) {
    this.instructions = instructionsIn([...sheet.globals.values(), ...calls.templates.flatMap(wholeOf)]);
    const patterns = sheet.templates.flatMap(({ match }) => match?.pattern ?? []);
    const keys = [...sheet.keys.values()].flatMap((key) => key.definitions.flatMap(({ match, use }) => [match, use]));
    this.operands = [
      ...this.instructions.flatMap(expressionsOf),
      ...[...patterns, ...keys].map((expr): Operand => ({ expr, use: "any" })),
    ].flatMap((operand) => operandsIn(operand));

    this.calledByName = new Set(sheet.templates.flatMap(({ match, params }) => (match ? [] : params)));
    this.findRequired();
    const flows = this.instructions.flatMap((instruction) => this.flowsOf(instruction));
    this.findUses(flows);
    for (const { from, to } of flows) {
      const isTold = this.isUsedAs(to, "boolean", "predicate", "nodes", "object");
      if (from.kind === "content" && (isTold || !calls.isText(from.body))) this.fragments.add(from);
    }
    untilStable(flows, (flow) => this.widen(flow));
    // What only unreachable code passes around has no type yet, and gets that of an empty parameter.
    for (const { to } of flows) this.types.set(to, this.ofVariable(to) || STRING);
    untilStable(flows, (flow) => this.widen(flow));
  }

  of(expr: Expr): Type {
    if (expr.kind === "variable") return this.ofVariable(expr.variable);
    if (expr.kind === "content") return this.fragments.has(expr) ? FRAGMENT : STRING;
    const evident = evidentType(expr);
    return evident ? BY_NAME[evident] : ANY;
  }

  ofVariable(variable: Variable): Type {
    return this.types.get(variable) ?? 0;
  }

  /** Whether every caller passes `param`, and it has no default worth keeping. */
  isRequired(param: Variable): boolean {
    return this.required.has(param);
  }

  /** Whether only the text of `variable` is ever used, so that a value is best converted before it is bound. */
  isConverted(variable: Variable): boolean {
    const isCandidate = variable.isParam ? this.calledByName.has(variable) : variable.value.kind === "content";
    return (
      isCandidate &&
      !variable.isGlobal &&
      this.isUsedAs(variable, "string") &&
      !this.isUsedAs(variable, "number", "boolean", "nodes", "object", "any", "predicate")
    );
  }

  private widen({ from, to }: Flow): boolean {
    const before = this.ofVariable(to);
    const type = this.isConverted(to) ? STRING : this.of(from);
    this.types.set(to, before | (to.isGlobal && to.isParam ? this.withCommandLine(to, type) : type));
    return this.ofVariable(to) !== before;
  }

  private findRequired(): void {
    const omitted = new Set<Variable>();
    for (const call of this.instructions) {
      if (call.kind !== "call") continue;
      const target = this.calls.target(call);
      for (const param of target.params) {
        const isBlank = param.value.kind === "literal" && param.value.value === "";
        if (!argumentFor(param, call.args)) omitted.add(param);
        else if (isBlank && !target.match) this.required.add(param);
      }
    }
    for (const param of omitted) this.required.delete(param);
  }

  private flowsOf(instruction: Instruction): Flow[] {
    if (instruction.kind === "variable") {
      return this.required.has(instruction) ? [] : [{ from: instruction.value, to: instruction }];
    }
    if (!("args" in instruction) || instruction.args.length === 0) return [];
    return this.calls.targets(instruction).flatMap((template) =>
      template.params.flatMap((to) => {
        const from = argumentFor(to, instruction.args)?.value;
        return from ? { from, to } : [];
      }),
    );
  }

  /** A variable is also used in each way that a variable which takes its value is. */
  private findUses(flows: readonly Flow[]): void {
    const usesOf = (variable: Variable): Set<Operand["use"]> => {
      const uses = this.uses.get(variable) ?? new Set();
      this.uses.set(variable, uses);
      return uses;
    };
    for (const { expr, use } of this.operands) if (expr.kind === "variable") usesOf(expr.variable).add(use);
    untilStable(flows, ({ from, to }) => {
      if (from.kind !== "variable") return false;
      const uses = usesOf(from.variable);
      const before = uses.size;
      for (const use of usesOf(to)) uses.add(use);
      return uses.size > before;
    });
  }

  private isUsedAs(variable: Variable, ...uses: Operand["use"][]): boolean {
    return uses.some((use) => this.uses.get(variable)?.has(use));
  }

  /**
   * A global parameter may be given a string, whatever its default. It keeps the type of the default only where every
   * use would convert the string to that type anyway. A document that is given in place of a fragment is a node-set.
   */
  private withCommandLine(param: Variable, type: Type): Type {
    if (isNodes(type)) return this.isUsedAs(param, "nodes") ? NODES : NODES | STRING;
    if (type === 0) return type;
    const isKept = this.isUsedAs(param, "string", "object", "any", type === NUMBER ? "boolean" : "number");
    if ((type === NUMBER || type === BOOLEAN) && !isKept) return type;
    return type | STRING | (type & FRAGMENT || this.isUsedAs(param, "nodes") ? NODES : 0);
  }
}

export function argumentFor(param: Variable, args: readonly Argument[]): Argument | undefined {
  return args.find(({ name }) => nameKey(name) === nameKey(param.name));
}

/** Takes every flow through `step`, again and again, until it reports no change. */
function untilStable(flows: readonly Flow[], step: (flow: Flow) => boolean): void {
  for (let changed = true; changed; ) {
    changed = false;
    for (const flow of flows) changed = step(flow) || changed;
  }
}
