// Which values reach which variables, and what is then made of them.
import { nameKey } from "../../tree/names.js";
import type { Argument, Instruction, Sheet, Template, Variable } from "../model.js";
import type { Expr } from "../xpath/ast.js";
import type { CallGraph } from "./calls.js";
import { resultsOf } from "./instructions.js";
import { type Operand, useOf } from "./structure.js";

/** What takes values: a variable, or the result of a function. */
export type Holder = Variable | Template;

/** A value that may reach a holder. */
export interface Flow {
  readonly from: Expr;
  readonly to: Holder;
}

export function argumentFor(param: Variable, args: readonly Argument[]): Argument | undefined {
  const { localName, namespace } = param.name;
  return args.find(
    ({ name, isTunnel }) =>
      name.localName === localName && name.namespace === namespace && !isTunnel === !param.isTunnel,
  );
}

export class Flows {
  readonly all: Flow[] = [];
  /** The parameters that every caller passes, and that have no default worth keeping. */
  readonly required = new Set<Variable>();
  readonly referenced = new Set<Holder>();
  /** Whether the sheet evaluates expressions that it computes. */
  readonly isEvaluating: boolean;
  /** For a parameter, all those that one argument may reach along with it. */
  private readonly groups = new Map<Variable, Set<Variable>>();
  private readonly params = new Map<readonly Template[], readonly Variable[]>();
  private readonly uses = new Map<Holder, Set<Operand["use"]>>();

  constructor(
    sheet: Sheet,
    private readonly calls: CallGraph,
    instructions: readonly Instruction[],
    operands: readonly Operand[],
  ) {
    this.findRequired(instructions);
    this.isEvaluating = operands.some(({ expr }) => expr.kind === "call" && expr.locals);
    for (const { params } of this.isEvaluating ? [] : sheet.functions) {
      for (const param of params) this.required.add(param);
    }
    for (const { expr } of operands) {
      if (expr.kind !== "user-call") continue;
      for (const [i, to] of expr.target.params.entries()) {
        const from = expr.args[i];
        if (from) this.all.push({ from, to });
        else this.required.delete(to);
      }
    }
    const tunnels = new Map<string, Variable[]>();
    for (const param of sheet.templates.flatMap(({ params }) => params)) {
      if (param.isTunnel) tunnels.set(nameKey(param.name), [...(tunnels.get(nameKey(param.name)) ?? []), param]);
    }
    for (const params of tunnels.values()) this.group(params);
    for (const instruction of instructions) this.addFlowsOf(instruction, tunnels);
    for (const { expr } of operands)
      if (expr.kind === "let") this.all.push({ from: expr.variable.value, to: expr.variable });
    for (const to of sheet.functions) for (const from of resultsOf(to)) this.all.push({ from, to });
    this.findUses(operands);
  }

  groupOf(param: Variable): readonly Variable[] {
    return [...(this.groups.get(param) ?? [param])];
  }

  isUsedAs(holder: Holder, ...uses: Operand["use"][]): boolean {
    return uses.some((use) => this.uses.get(holder)?.has(use));
  }

  private findRequired(instructions: readonly Instruction[]): void {
    const omitted = new Set<Variable>();
    for (const call of instructions) {
      if (call.kind !== "call") continue;
      const target = this.calls.target(call);
      for (const param of target.params) {
        const { value } = param;
        const isBlank =
          value.kind === "literal" ? value.value === "" : value.kind === "sequence" && value.items.length === 0;
        if (param.isTunnel || !argumentFor(param, call.args)) omitted.add(param);
        else if ((isBlank || param.isMandatory) && !target.match) this.required.add(param);
      }
    }
    for (const param of omitted) this.required.delete(param);
  }

  private addFlowsOf(instruction: Instruction, tunnels: ReadonlyMap<string, readonly Variable[]>): void {
    if (instruction.kind === "variable") {
      if (!this.required.has(instruction)) this.all.push({ from: instruction.value, to: instruction });
      return;
    }
    if (!("args" in instruction) || instruction.args.length === 0) return;
    const params = this.paramsOf(this.calls.targets(instruction));
    for (const arg of instruction.args) {
      const reached = arg.isTunnel
        ? (tunnels.get(nameKey(arg.name)) ?? [])
        : params.filter((param) => argumentFor(param, [arg]));
      for (const to of reached) this.all.push({ from: arg.value, to });
      if (instruction.site.isLaterXslt) this.group(reached);
    }
  }

  /** A mode gives the same long list of templates each time. */
  private paramsOf(templates: readonly Template[]): readonly Variable[] {
    if (templates.length === 1) return templates[0]?.params ?? [];
    const params = this.params.get(templates) ?? templates.flatMap((template) => template.params);
    this.params.set(templates, params);
    return params;
  }

  private group(params: readonly Variable[]): void {
    const group = new Set(params.flatMap((param) => this.groupOf(param)));
    for (const param of group) this.groups.set(param, group);
  }

  /** A holder is also used in each way that a holder which takes its value is. */
  private findUses(operands: readonly Operand[]): void {
    const usesOf = (holder: Holder): Set<Operand["use"]> => {
      const uses = this.uses.get(holder) ?? new Set(holder.as ? [useOf(holder.as)] : []);
      this.uses.set(holder, uses);
      return uses;
    };
    for (const { to } of this.all) usesOf(to);
    for (const { expr, use } of operands) {
      const holder = holderOf(expr);
      if (holder) this.referenced.add(holder);
      if (holder && !holder.as) usesOf(holder).add(use);
    }
    const between = this.all.flatMap(({ from, to }) => {
      const holder = holderOf(from);
      return holder && !holder.as ? { uses: usesOf(holder), later: usesOf(to) } : [];
    });
    untilStable(between, ({ uses, later }) => {
      const before = uses.size;
      for (const use of later) uses.add(use);
      return uses.size > before;
    });
  }
}

function holderOf(expr: Expr): Holder | undefined {
  return expr.kind === "variable" ? expr.variable : expr.kind === "user-call" ? expr.target : undefined;
}

/** Takes every item through `step`, again and again, until it reports no change. */
export function untilStable<T>(items: readonly T[], step: (item: T) => boolean): void {
  for (let changed = true; changed; ) {
    changed = false;
    for (const item of items) changed = step(item) || changed;
  }
}
