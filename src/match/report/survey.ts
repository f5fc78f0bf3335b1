// `read` for every solution. Each child that a required part with variables suits gives a solution, so one that it
// refuses is lost just as it would be from a repetition. To find those, the pattern is read with such parts repeated.
import type { Node } from "../../tree/nodes.js";
import { hasVariables, type Item, isMany, isRepeat, type Term, type Whole } from "../ast.js";
import { internalsOf } from "../compile.js";
import { define } from "../engine/definition.js";
import type { LooseBindings } from "../pattern.js";
import type { Faults } from "./fault.js";
import { fixedAmong } from "./lenient.js";
import { errorFor, readInto } from "./read.js";

/** Gives `pattern.all`, except that it throws as `read` does. A node that the pattern does not select has no solutions. */
export function readerOfAll(pattern: unknown): (node: Node) => LooseBindings[] {
  const definition = internalsOf(pattern);
  const survey = define(repeated(definition.ast)).matcher("read");
  return (node) => {
    const faults: Faults = [];
    const solutions = readInto(faults, definition, node, true);
    const r = survey.start(node);
    for (let found = survey.solve(r); found; found = survey.solve(r, true)) survey.scope.audit(r, faults);
    if (faults.length > 0) throw errorFor(faults, node);
    // The cast: the type of the bindings comes from reading the source in the type system.
    return solutions as LooseBindings[];
  };
}

/** `ast` with a `+` on each required part that can have one, and in any order, since turns would hide children. */
function repeated(ast: Whole): Whole {
  const isJoined = fixedAmong(ast.variables);
  const bound = new Set<string>();
  const inside = (term: Term): Term => {
    if (term.kind === "bind" || term.kind === "deep") return { ...term, term: inside(term.term) };
    if (term.kind !== "element") return term;
    for (const attribute of term.attributes) for (const name of attribute.variables) bound.add(name);
    // Where neighbours decide which child is meant, no other is lost.
    const isTied = term.bracket === "(" || term.items.some((item) => item.follows || item.kind === "run");
    return { ...term, bracket: isTied ? term.bracket : "{", items: term.items.map((item) => part(item, isTied)) };
  };
  const part = (item: Item, isTied: boolean): Item => {
    if (isMany(item) || item.kind === "none" || item.kind === "not" || !hasVariables(item)) return item;
    // The part that binds a joined variable must stay required.
    const stays = isTied || item.variables.some((name) => isJoined(name) && !bound.has(name));
    const term = inside(item);
    if (!stays) return { ...item, kind: "+", term };
    if (item.kind === "element" && item.text) for (const name of item.text.variables) bound.add(name);
    return term;
  };
  // The cast: a part for a term is a term or a repetition.
  return isRepeat(ast) ? ast : (part(ast, ast.kind !== "deep") as Whole);
}
