// Random trees, and random patterns in the form that the reference matcher reads.
import fc from "fast-check";
import { pattern } from "../../dsl/pattern/index.js";
import { comment, element, text } from "../../src/tree/index.js";
import { isJoined, print, variablesOf } from "./reference.js";

const pick = fc.constantFrom;
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const record = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields });

const leaf = pick(text("1"), text("2"), text(" "), text("1", { cdata: true }), comment("1"));
export const tree = (depth) =>
  fc
    .tuple(
      pick("a", "a", "b"),
      pick("1", "2", undefined),
      depth ? fc.array(weighted([3, tree(depth - 1)], [1, leaf]), { maxLength: 2 * depth, size: "max" }) : leaf,
    )
    .map(([name, k, children]) => element(name, { k }, children));

// Names that start with j, n or r are used again, which makes joins. Each "v" becomes a name of its own.
const string = pick("v", "v", "j1", "j2");
const value = fc.oneof(fc.record({ name: string }), fc.record({ is: pick("1", "2"), not: fc.boolean() }), pick({}));
const tag = {
  name: pick("a", "a", "b", "_", "_", "(a|b)"),
  k: weighted([6, pick(undefined)], [3, value], [1, fc.record({ name: string, optional: pick(true) })]),
};
const parent = (depth) => {
  const inner = term(depth - 1);
  const item = weighted(
    [7, inner],
    [2, record("run", { name: pick("v", "v", "r", undefined) })],
    [3, fc.record({ kind: pick("?", "*", "+"), term: inner })],
    [1, record("none", { term: inner })],
  );
  const items = fc.array(
    fc.tuple(item, fc.boolean()).map(([each, comma]) => ({ ...each, comma })),
    { maxLength: 2 + depth },
  );
  return record("element", { ...tag, bracket: pick("", "", "(", "{"), items }).map(withLegalCommas);
};

function withLegalCommas(p) {
  const isSingle = (item) => !["?", "*", "+", "run", "none"].includes(item.kind);
  const canTie = (item) => item && item.kind !== "run" && item.kind !== "none";
  // The reference does not know whether a joined `+` can be looked for before a row that comes after it.
  const isOrdered = p.bracket === "" && !p.items.some((item) => item.kind === "+" && isJoined(item));
  const ties = (a, b) => isOrdered && canTie(a) && canTie(b) && (isSingle(a) || isSingle(b));
  return { ...p, items: p.items.map((item, i) => ({ ...item, comma: item.comma && ties(p.items[i - 1], item) })) };
}

function term(depth) {
  const plain = weighted(
    [5, record("element", { ...tag, bracket: pick(""), items: pick([]) })],
    [1, record("element", { ...tag, text: string })],
    [2, record("any")],
    [1, fc.record({ kind: pick("text", "comment"), value })],
    ...(depth ? [[5, parent(depth)]] : []),
  );
  const bound = record("bind", { name: pick("v", "v", "v", "n"), term: plain });
  return weighted(
    [6, plain],
    [4, bound],
    [2, record("deep", { term: fc.oneof(plain, bound) })],
    [1, record("not", { term: plain })],
  );
}

/** Numbers the fresh names, and those of joins that turn out to have one use. */
function named(ast) {
  let count = 0;
  const uses = variablesOf(ast);
  const isFresh = (name) => name === "v" || uses.filter((each) => each === name).length === 1;
  return JSON.parse(JSON.stringify(ast), (key, name) =>
    (key === "name" || key === "text") && isFresh(name) ? `v${count++}` : name,
  );
}

// `_*` is always read as a run, so a starred `_` cannot be written.
const STARRED_ANY = /"kind":"\*","term":(\{"kind":"bind","name":"\w+","term":)?\{"kind":"any"/;

export const anyPattern = weighted([2, parent(1)], [2, parent(2)], [1, record("deep", { term: parent(1) })])
  .map(named)
  .filter((ast) => !STARRED_ANY.test(JSON.stringify(ast)));

/** An element with many children, which a match comes back to often enough to index them. */
export const wideTree = fc
  .array(weighted([5, tree(1)], [1, leaf]), { minLength: 5, maxLength: 9 })
  .map((children) => element("a", { k: "1" }, children));

/** It discards the case if a join in `ast` has no part to bind it. */
export function compiled(ast) {
  try {
    return pattern(print(ast));
  } catch (error) {
    fc.pre(!error.message.includes("a required part must bind it first"));
    throw error;
  }
}
