// The assembler: it hands out registers, lines up steps, and keeps track of variables.
import { PatternError, placeAt } from "../../tree/errors.js";
import type { Span } from "../ast.js";
import { passes, sameValue } from "./guard.js";
import { CHOICE_SIZE, GIVEN, type Miss, PROGRAM_SIZE, type Registers, type Step } from "./machine.js";

/** What all the programs of one pattern share. */
export interface Unit {
  readonly source: string;
  readonly variables: readonly string[];
  /** For each register, the choices that its value comes from. */
  readonly origins: (readonly number[])[];
  /** The parts that are compiled already. Compiling one twice would double the work at each level of nesting. */
  readonly tests: Map<Span, unknown>;
}

/** The conditions on the variables of a whole pattern. */
export interface Conditions {
  readonly where: Readonly<Record<string, unknown>>;
  readonly given: readonly string[];
}

/** One program in the making: the whole pattern, or a part that is run on its own. */
export class Scope {
  readonly id: number;
  readonly steps: Step[] = [];
  /** The register of the node that the program is run on. */
  readonly input: number;
  /** Compiles what has to wait until every variable is bound, or is wasted on a match that then fails. */
  readonly later: (() => void)[] = [];

  constructor(
    readonly unit: Unit,
    /** The register of each variable that is bound so far. */
    readonly bound: Map<string, number>,
    private readonly conditions?: Conditions,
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

  choose(id: number, inputs: number[], start: number, run: Step["run"], learn?: Step["learn"], miss?: Miss): void {
    this.steps.push({ id, run, needs: this.#originsOf(inputs), start: this.#originsOf([start]), learn, miss });
  }

  /** Gives a variable the value in a register, or compares the two if it has one. `node` is where that happens. */
  bind(part: Span, value: number, node: number, name = part.variables[0]): void {
    if (name === undefined) return;
    const earlier = this.bound.get(name);
    const use = { ...part, variables: [name] };
    if (earlier !== undefined) {
      this.check([value, earlier], (r) => sameValue(r[value], r[earlier]), ["join", use, node, value, earlier]);
      return;
    }
    this.bound.set(name, value);
    const { where = {}, given = [] }: Partial<Conditions> = this.conditions ?? {};
    if (given.includes(name)) {
      const fixed = this.compute([], (r) => r[GIVEN][name]);
      this.check([value], (r) => sameValue(r[value], r[fixed]), ["join", use, node, value, fixed]);
    }
    if (Object.hasOwn(where, name)) {
      const guard = where[name];
      this.check([value], (r) => passes(guard, r[value]), ["guard", use, node, value]);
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
        placeAt(this.unit.source, part.at),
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
