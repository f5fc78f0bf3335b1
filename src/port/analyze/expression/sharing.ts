// The paths that are best worked out once and given a name.
import type { Body, Instruction, Template } from "../../model.js";
import { type Expr, isCall } from "../../xpath/ast.js";
import { alternatives } from "../../xpath/pattern.js";
import type { CallGraph } from "../calls.js";
import { childrenOf, expressionsOf, waysOf } from "../instructions.js";
import { anywhereIn, inSameContext, operandsOf } from "../structure.js";
import type { Types } from "../types.js";
import { cannotFail } from "./failure.js";
import { Likeness } from "./likeness.js";
import { isNarrow } from "./predicates.js";

/** One place where a path stands. */
interface Occurrence {
  readonly path: Expr;
  /** The branches that it lies in, outermost first. A constant that is declared in one ends with it. */
  readonly branches: readonly object[];
  /** The occurrence of the longer path that starts with this one. */
  readonly within: Occurrence | undefined;
}

/** What has been found under one focus. */
interface Found {
  readonly occurrences: Occurrence[];
  /** Whether it is had only once for a document, so that nothing is gained by remembering a path from the root. */
  readonly isOnce: boolean;
}

const LEAST_REPEATS = 3;
const LEAST_STEPS = 3;

/** The instructions whose content has their own focus, and is written where they are. */
const IN_PLACE = new Set(["element", "attribute", "comment", "variable", "call", "apply-templates", "message"]);

export class Sharing {
  readonly likeness = new Likeness();
  /** For each occurrence of a repeated path, the first, which is where its constant is declared. */
  readonly firsts = new Map<Expr, Expr>();
  /** For a path, the paths in its predicates that are the same for every node that those try. */
  readonly invariants = new Map<Expr, Expr[]>();
  private readonly inPlace = new Set<Expr>();

  constructor(
    private readonly types: Types,
    calls: CallGraph,
    globals: Iterable<Instruction>,
  ) {
    for (const template of calls.templates) this.inOneFocus(template.body, isForTop(template));
    for (const variable of globals) this.inOneFocus([variable], true);
  }

  /** Whether `path` is to be remembered for each document. */
  isPerDocument(path: Expr): boolean {
    return !this.inPlace.has(path) && isAbsolute(path);
  }

  private inOneFocus(body: Body, isOnce: boolean): void {
    const found: Found = { occurrences: [], isOnce };
    const visit = (instructions: Body, branches: readonly object[]): void => {
      for (const each of instructions) {
        for (const { expr, refocused } of expressionsOf(each))
          if (!refocused) this.collect(expr, branches, undefined, found);
        if (each.kind === "choose") for (const way of waysOf(each)) visit(way, [...branches, way]);
        else if (IN_PLACE.has(each.kind)) visit(childrenOf(each), branches);
        else this.inOneFocus(childrenOf(each), false);
      }
    };
    visit(body, []);
    if (found.occurrences.length >= LEAST_REPEATS) this.share(found.occurrences);
  }

  private collect(expr: Expr, branches: readonly object[], within: Occurrence | undefined, found: Found): void {
    if (isAbsolute(expr)) {
      if (!found.isOnce) return;
      this.inPlace.add(expr);
    }
    if (expr.kind === "step" || expr.kind === "filter") {
      const occurrence = weightOf(expr) >= LEAST_STEPS ? { path: expr, branches, within } : undefined;
      if (occurrence) found.occurrences.push(occurrence);
      const invariants = expr.predicates.flatMap((predicate) => this.invariantsIn(predicate));
      if (invariants.length > 0) this.invariants.set(expr, invariants);
      this.collect(expr.from, branches, occurrence, found);
      return;
    }
    // The parts of these are not written where a statement can go.
    const operands = /^(if|for|some|every|let)$/.test(expr.kind) ? operandsOf(expr).slice(0, 1) : operandsOf(expr);
    for (const each of operands) if (!each.refocused) this.collect(each.expr, branches, undefined, found);
  }

  private invariantsIn(expr: Expr): Expr[] {
    if (expr.kind === "step" && !isNarrowPath(expr) && !dependsOnFocus(expr) && cannotFail(expr, this.types))
      return [expr];
    return /^(for|some|every|let)$/.test(expr.kind)
      ? []
      : operandsOf(expr).flatMap((each) => this.invariantsIn(each.expr));
  }

  private share(found: readonly Occurrence[]): void {
    const groups = new Map<number, Occurrence[]>();
    for (const each of found) {
      const key = this.likeness.of(each.path);
      groups.set(key, [...(groups.get(key) ?? []), each]);
    }
    const repeated = [...groups.values()].filter(({ length }) => length >= LEAST_REPEATS);
    const weight = ([first]: readonly Occurrence[]): number => (first ? weightOf(first.path) : 0);
    const isReplaced = (each: Occurrence | undefined): boolean =>
      each !== undefined && ((this.firsts.get(each.path) ?? each.path) !== each.path || isReplaced(each.within));
    for (const group of repeated.sort((a, b) => weight(b) - weight(a))) {
      const left = group.filter(({ within }) => !isReplaced(within));
      for (const [i, first] of left.entries()) {
        if (this.firsts.has(first.path) || !cannotFail(first.path, this.types)) continue;
        const seeing = left
          .slice(i)
          .filter(({ branches }) => first.branches.every((each, depth) => each === branches[depth]));
        if (seeing.length >= LEAST_REPEATS) for (const { path } of seeing) this.firsts.set(path, first.path);
      }
    }
  }
}

/** Whether `template` is applied only to a document or its root element. */
function isForTop({ match, name }: Template): boolean {
  const isTop = (path: Expr): boolean => path.kind === "root" || (path.kind === "step" && path.from.kind === "root");
  return match !== undefined && !name && alternatives(match.pattern).every(isTop);
}

/** How long a path is: its steps and its predicates. */
function weightOf(expr: Expr): number {
  if (expr.kind !== "step" && expr.kind !== "filter") return 0;
  return weightOf(expr.from) + expr.predicates.length + (expr.kind === "step" ? 1 : 0);
}

function isNarrowPath(expr: Expr): boolean {
  return expr.kind !== "step" || (isNarrow(expr) && isNarrowPath(expr.from));
}

function dependsOnFocus(expr: Expr): boolean {
  return inSameContext(
    expr,
    (part) =>
      part.kind === "context" ||
      part.kind === "root" ||
      part.kind === "item" ||
      isCall(part, "position") ||
      isCall(part, "last"),
  );
}

function hasCondition(path: Expr): boolean {
  if (path.kind !== "step" && path.kind !== "filter") return path.kind === "union";
  return path.predicates.some((each) => each.kind !== "literal") || hasCondition(path.from);
}

function startsAtRoot(path: Expr): boolean {
  if (path.kind === "union") return path.operands.every(startsAtRoot);
  return "from" in path ? startsAtRoot(path.from) : path.kind === "root";
}

/** Whether `path` selects the same from any node of a document, and that is worth using. */
function isAbsolute(path: Expr): boolean {
  // Cursors remember by themselves what plain steps from the root have found.
  if (!startsAtRoot(path) || !(path.kind === "union" || hasCondition(path))) return false;
  return !anywhereIn(path, (part) => {
    if (part.kind === "variable") return !part.variable.isGlobal;
    if (part.kind === "call") return part.name === "current" || part.name.includes(":");
    return part.kind === "item" ? part.role === "current" : part.kind === "user-call" || part.kind === "extension";
  });
}
