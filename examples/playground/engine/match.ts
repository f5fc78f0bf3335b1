// The Match view: every solution of a pattern, at any depth, as `tomx match` finds them.
import { type LooseBindings, type Node, serialize } from "tomx";
import { patternAnywhere, patternWith } from "../../../dsl/pattern/pattern.js";
import { hasVariables, type Item } from "../../../src/match/ast.js";
import { internalsOf } from "../../../src/match/compile.js";
import { isTreeNode } from "../../../src/match/engine/guard.js";
import type { Range, Solution } from "../protocol.js";
import { counted, type Job, serve } from "./job.js";
import { missed } from "./miss.js";

const MOST_LISTED = 200;
const MOST_MARKED = 5000;
const LONGEST_VALUE = 300;
/** Starts the names of the variables that are added to find where a solution lies. */
const TRACER = "_ǃ";

serve((job) => {
  job.at = "pattern";
  const source = job.fields.pattern;
  if (source.trim() === "") return { status: "nothing", summary: "Type a pattern, such as <item>$text:string</item>" };
  const plain = patternAnywhere(source);
  const solutions: Solution[] = [];
  let count = 0;
  for (const bindings of patternAnywhere(withTracers(source)).each(job.document)) {
    if (++count > MOST_MARKED) continue;
    const range = mark(job, bindings);
    const own = Object.entries(bindings).filter(([name]) => !name.startsWith(TRACER));
    if (count <= MOST_LISTED)
      solutions.push({ range, bindings: own.map(([name, value]) => [name, clipped(shown(value))]) });
  }
  const miss = count === 0 ? internalsOf(plain).closestMiss(job.document) : undefined;
  if (miss) return missed(job, miss);
  const rest = count > solutions.length ? `, of which the first ${solutions.length} are listed` : "";
  return { status: "good", summary: counted(count, "solution") + rest, solutions };
});

/**
 * `source` with a variable on its top, and on each element that binds a value. A string does not know where it came
 * from. Only a part that has variables already gets one, since any other would multiply the solutions.
 */
function withTracers(source: string): string {
  const starts: number[] = [];
  const visit = (item: Item, isTop: boolean): void => {
    if (item.kind === "not" || item.kind === "none") return;
    if ("term" in item) visit(item.term, isTop);
    if (item.kind !== "element") return;
    const values = [...item.attributes, ...item.items.filter((each) => "value" in each), item.text ?? []].flat();
    if (isTop || values.some(hasVariables)) starts.push(item.at);
    for (const each of item.items) visit(each, false);
  };
  visit(internalsOf(patternWith({})(source)).ast, true);
  return starts.reduceRight((text, at, index) => `${text.slice(0, at)} $${TRACER}${index}@${text.slice(at)}`, source);
}

/** Marks a solution, and gives the range of its first bound part, or else of all of it. */
function mark(job: Job, bindings: LooseBindings): Range | undefined {
  const rangesOf = (value: unknown): Range[] =>
    [value].flat(Infinity).flatMap((each) => (isElement(each) && job.rangeOf(each)) || []);
  const [whole] = rangesOf(bindings[`${TRACER}0`]);
  const parts = rangesOf(Object.values(bindings));
  const innermost = parts.filter((part, index) => {
    const next = parts[index + 1];
    return !next || next.from < part.from || next.to > part.to;
  });
  if (whole) job.marks.push({ field: "input", kind: "solution", ...whole });
  for (const part of innermost) job.marks.push({ field: "input", kind: "bound", ...part });
  return innermost[0];
}

function isElement(value: unknown): value is Node {
  return isTreeNode(value) && value.kind === "element";
}

function shown(value: unknown): string {
  if (value instanceof Date) return `Date(${value.toISOString()})`;
  if (Array.isArray(value)) return `[${value.map(shown).join(", ")}]`;
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "undefined";
  if (!isTreeNode(value)) {
    const fields = Object.entries(value).filter(([name]) => !name.startsWith(TRACER));
    return `{ ${fields.map(([name, each]) => `${name}: ${shown(each)}`).join(", ")} }`;
  }
  if (value.kind === "attribute") return `${value.name}=${JSON.stringify(value.value)}`;
  if (value.kind === "text") return `#text(${JSON.stringify(value.value)})`;
  return serialize(value, { method: "xml", version: "1.1", omitXmlDeclaration: true }).replace(/\s*\n\s*/g, " ");
}

function clipped(text: string): string {
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}
