import fc from "fast-check";
import { expect, test } from "vitest";
import { replaceMarked } from "../../src/match/marks.js";
import { readerOfAll } from "../../src/match/report/survey.js";
import { comment, element } from "../../src/tree/index.js";
import { anyPattern, compiled, tree, wideTree } from "./arbitrary.js";
import { solutions } from "./reference.js";

const runs = Number(process.env.FUZZ_RUNS ?? 4000);
const anyTree = fc.oneof(tree(3), wideTree);

test("the matcher gives the solutions of a naive matcher, in the same order", () => {
  const counts = { none: 0, one: 0, several: 0 };
  fc.assert(
    fc.property(anyPattern, anyTree, (ast, node) => {
      const { all, first, explain, read, source, test: matches } = compiled(ast);
      const expected = solutions(ast, node);
      expect(all(node), source).toEqual(expected);
      expect(first(node), source).toEqual(expected[0]);
      expect(matches(node), source).toBe(expected.length > 0);
      expect(explain(node), source).toMatch(expected.length > 0 ? /^the pattern matches/ : /^no match at \//);
      const outcome = attempt(() => read(node));
      if (outcome instanceof Error) expect(outcome.issues?.length, source).toBeGreaterThan(0);
      else expect(outcome, source).toEqual(expected[0]);
      const every = attempt(() => readerOfAll(compiled(ast))(node));
      if (every instanceof Error) expect(every.issues?.length, `${source}: ${every}`).toBeGreaterThan(0);
      else expect(every, source).toEqual(expected);
      counts[["none", "one"][expected.length] ?? "several"]++;
    }),
    { seed: 20, numRuns: runs },
  );
  for (const count of Object.values(counts)) expect(count).toBeGreaterThan(runs / 20);
});

function attempt(run) {
  try {
    return run();
  } catch (error) {
    return error;
  }
}

/** The parts of `p` that bind one element, and are neither optional nor negated. */
function markable(p) {
  if (["?", "*", "+", "not", "none"].includes(p.kind)) return [];
  const inner = [p.term ?? [], p.items ?? []].flat().flatMap(markable);
  return p.kind === "bind" && p.term.kind === "element" ? [p, ...inner] : inner;
}

test("a mark replaces the outermost of the elements that a variable in its place binds", () => {
  const gone = comment("gone");
  let changed = 0;
  const cases = anyPattern.filter((ast) => markable(ast).length > 0);
  fc.assert(
    fc.property(cases, anyTree, fc.nat(), (ast, node, choice) => {
      const parts = markable(ast);
      const part = parts[choice % parts.length];
      fc.pre(part.name.startsWith("v"));
      part.marked = true;
      const marked = compiled(ast);
      const places = new Set(solutions(ast, node).map((found) => found[part.name]));
      const rebuilt = (each) =>
        places.has(each)
          ? gone
          : each.children
            ? element(each.name, each.attributes, each.children.map(rebuilt))
            : each;
      const result = replaceMarked(marked, node, () => gone);
      expect(result, marked.source).toEqual(places.size > 0 ? rebuilt(node) : undefined);
      if (result) changed++;
    }),
    { seed: 21, numRuns: Math.ceil(runs / 4) },
  );
  expect(changed).toBeGreaterThan(runs / 80);
});
