// The assembler: it hands out registers, lines up steps, and keeps track of variables.
import { PatternError, placeAt } from "../../tree/errors.js";
import { type Guards, MARK, type Span } from "../ast.js";
import { type Faults, faultOf } from "../report/fault.js";
import { Refusal } from "../values/types.js";
import { passes, sameValue } from "./guard.js";
import { CHOICE_SIZE, GIVEN, type Miss, PROGRAM_SIZE, type Registers, type Step } from "./machine.js";

/** What all the programs of one pattern share. */
export interface Unit {
  /** Whether it is compiled for `read`, which looks for faults in what a solution passed over. */
  readonly reads: boolean;
  readonly variables: readonly string[];
  /** For each register, the choices that its value comes from. */
  readonly origins: (readonly number[])[];
  /** The parts that are compiled already. Compiling one twice would double the work at each level of nesting. */
  readonly tests: Map<Span, unknown>;
}

/** The conditions on the variables of a program. */
export interface Conditions {
  readonly where?: Guards | undefined;
  readonly given?: readonly string[];
  /** Whether a type or a guard that refuses is a fault to report, and no failure. */
  readonly lenient?: boolean;
}

/** Adds to `faults` those of the solution that is in the registers. */
export type Audit = (r: Registers, faults: Faults) => void;

/** One program in the making: the whole pattern, or a part that is run on its own. */
export class Scope {
  readonly id: number;
  readonly steps: Step[] = [];
  /** The register of the node that the program is run on. */
  readonly input: number;
  /** Compiles what has to wait until every variable is bound, or is wasted on a match that then fails. */
  readonly later: (() => void)[] = [];
  readonly audits: Audit[] = [];
  /** The registers of the way down to the mark: each holds a child's index, or the `Spot` that a `...` found. */
  readonly trail: number[] = [];
  /** What is marked in the element at the end of the trail, if not that node itself, and the register of its place. */
  mark: readonly [part: Span, register: number] | undefined;

  constructor(
    readonly unit: Unit,
    /** The register of each variable that is bound so far. */
    readonly bound: Map<string, number>,
    readonly conditions: Conditions,
  ) {
    this.id = this.reserve(PROGRAM_SIZE);
    this.input = this.derive([this.id]);
  }

  /** The first of `count` new registers. What they hold comes from the choice that has the first as its id. */
  reserve(count: number): number {
    const { origins } = this.unit;
    const id = origins.length;
    while (count--) origins.push([id]);
    return id;
  }

  /** A register for a value that is computed from `inputs`. */
  derive(inputs: readonly number[]): number {
    return this.unit.origins.push(this.#originsOf(inputs)) - 1;
  }

  check(inputs: readonly number[], run: (r: Registers) => boolean, miss?: Miss): void {
    const needs = this.#originsOf(inputs);
    this.steps.push({ id: this.reserve(1), run, needs, start: undefined, learn: undefined, miss });
  }

  /** `check`, except that a lenient program goes on, and reports the miss as a fault. */
  demand(inputs: readonly number[], run: (r: Registers) => boolean, miss: Miss): void {
    if (this.conditions.lenient) {
      const met = this.compute(inputs, run);
      this.audits.push((r, faults) => r[met] || faults.push(faultOf(miss, r)));
    } else this.check(inputs, run, miss);
  }

  /** Runs the audits. */
  readonly audit: Audit = (r, faults) => {
    for (const audit of this.audits) audit(r, faults);
  };

  /** Adds a step that cannot fail, and gives the register of its result. */
  compute(inputs: readonly number[], value: (r: Registers) => unknown): number {
    const result = this.derive(inputs);
    this.check(inputs, (r) => {
      r[result] = value(r);
      return true;
    });
    return result;
  }

  /** The id for a choice, and the first of the registers for what it chooses. */
  reserveChoice(outputs: number): [id: number, output: number] {
    const id = this.reserve(CHOICE_SIZE + outputs);
    return [id, id + CHOICE_SIZE];
  }

  choose(
    id: number,
    inputs: readonly number[],
    start: number,
    run: Step["run"],
    learn?: Step["learn"],
    miss?: Miss,
  ): void {
    this.steps.push({ id, run, needs: this.#originsOf(inputs), start: this.#originsOf([start]), learn, miss });
  }

  /** Gives a variable the value in a register, or compares the two if it has one. `node` is where that happens. */
  bind(part: Span, value: number, node: number, name = part.variables[0]): void {
    if (name === undefined || name === MARK) return;
    const { where = {}, given } = this.conditions;
    const earlier = this.bound.get(name);
    const miss = { part: { ...part, variables: [name] }, node, found: value };
    const other = earlier ?? (given?.includes(name) ? this.compute([], (r) => r[GIVEN][name]) : undefined);
    if (other) this.check([value, other], (r) => sameValue(r[value], r[other]), { ...miss, kind: "join", other });
    if (earlier) return;
    this.bound.set(name, value);
    if (Object.hasOwn(where, name)) {
      const guard = where[name];
      this.demand([value], (r) => r[value] instanceof Refusal || passes(guard, r[value]), { ...miss, kind: "guard" });
    }
  }

  /** The variables that `part` has in common with the rest of the pattern. */
  shared(part: Span): string[] {
    const uses = (names: readonly string[], name: string) => names.filter((each) => each === name).length;
    return part.variables.filter((name) => uses(part.variables, name) < uses(this.unit.variables, name));
  }

  /** Whether `part` can be run on its own yet. */
  isReady(part: Span): boolean {
    return this.shared(part).every((name) => this.bound.has(name));
  }

  /** The registers that `part` reads when it is run on its own. */
  inputsOf(part: Span): number[] {
    return this.shared(part).map((name) => {
      const register = this.bound.get(name);
      if (register !== undefined) return register;
      throw new PatternError(
        "pattern-syntax",
        `$${name} is also used outside this optional, repeated or negated part, so a required part must bind it first`,
        placeAt(part.source, part.at),
      );
    });
  }

  finish(): void {
    for (const compile of this.later) compile();
  }

  #originsOf(registers: readonly number[]): number[] {
    return [...new Set(registers.flatMap((register) => this.unit.origins[register] ?? []))];
  }
}
