// To find every fault in a node that does not match, `read` matches a lenient copy of the pattern. Only what selects
// can make that fail: names, literals, joins, given values and negations. Any other required part is made optional.
import { type Guards, type Item, isRepeat, type Term, type Value, type Whole } from "../ast.js";

/** Says whether a variable is joined or given. */
type IsFixed = (name: string) => boolean;

/** The test for the variables that are `given`, or that `variables` has twice. */
export function fixedAmong(variables: readonly string[], given: readonly string[] = []): IsFixed {
  return (name) => given.includes(name) || variables.indexOf(name) !== variables.lastIndexOf(name);
}

/** The lenient copy of a pattern. If it `insists`, a child that literals ask for is required like any other. */
export function lenientWhole(ast: Whole, where: Guards, given: readonly string[], insists: boolean): Whole {
  const isFixed = fixedAmong(ast.variables, given);
  if (isRepeat(ast)) return { ...ast, term: lenient(ast.term, isFixed) };
  return lenient(ast, isFixed, where, insists);
}

/** The lenient copy of `term`. The guards in `where` see the variables of its required parts. */
export function lenient(term: Term, isFixed: IsFixed, where: Guards = {}, insists = false): Term {
  const copy = { ...term, lenient: where };
  if (copy.kind === "bind" || copy.kind === "deep")
    return { ...copy, term: lenient(copy.term, isFixed, where, insists) };
  if (copy.kind !== "element") return copy;
  const hasCommas = copy.items.some((item) => item.follows);
  const loosen = (item: Item): Item => {
    if (item.kind === "none" || item.kind === "run") return item;
    // Beside a comma, a repetition could not wait for a later part to bind its variables.
    const isTied = (insists || hasCommas) && item.variables.some(isFixed);
    const stays = isTied || (!insists && selects(item, isFixed));
    if (!isRepeat(item)) {
      const inner = lenient(item, isFixed, where, insists && stays);
      return stays ? inner : { ...item, kind: "?", term: inner };
    }
    return item.kind === "+" ? { ...item, kind: stays ? "+" : "*", term: lenient(item.term, isFixed) } : item;
  };
  return { ...copy, bracket: copy.bracket === "{" ? "{" : "", items: copy.items.map(loosen) };
}

/** Whether `item` asks more of a node than names, types and guards do. */
function selects(item: Item, isFixed: IsFixed): boolean {
  const asks = (value: Value | undefined) => value?.literal !== undefined || value?.variables.some(isFixed) === true;
  const isJoined = isFixed(item.variables[0] ?? "");
  switch (item.kind) {
    case "element":
      return (
        [
          item.text,
          item.rest,
          ...[item.name].flat(),
          ...item.attributes.flatMap(({ name, value }) => [name, value]),
        ].some((part) => part && "variables" in part && asks(part)) || item.items.some((each) => selects(each, isFixed))
      );
    case "record":
      return isJoined || (!item.isSelf && selects(item.target().ast, () => false));
    case "bind":
      return isJoined || selects(item.term, isFixed);
    case "deep":
    case "+":
      return selects(item.term, isFixed);
    case "?":
    case "*":
    case "any":
      return false;
    case "run":
      return isJoined;
    case "not":
    case "none":
      return true;
    default:
      return "value" in item && (asks(item.value) || asks(item.target));
  }
}
