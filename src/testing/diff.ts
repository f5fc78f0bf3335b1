import { makeDocument } from "../tree/make.js";
import { isIndentation, nameKey, sameName } from "../tree/names.js";
import type { Document, Element, Node } from "../tree/nodes.js";
import { joinText, tidy } from "../tree/tidy.js";
import { clip, hunks } from "./hunks.js";
import { type Line, linesOf, markup, quote } from "./lines.js";
import { nodesOf, type Xml } from "./subject.js";

/** Options of `diff` and `toEqualXml`. */
export interface DiffOptions {
  /**
   * Whether to pass over indentation: whitespace-only text that holds a line break, outside `xml:space="preserve"`.
   * That is the text which a literal drops. Default `true`.
   */
  readonly ignoreIndentation?: boolean | undefined;
}

/**
 * How `actual` differs from `expected`, or `undefined` if it does not: the path to the first difference, then an indented
 * diff. A string is read as XML. Like `equals`, it is blind to prefixes, attribute order and CDATA boundaries.
 * @example assert.equal(diff(row(item), "<tr><td>Hello</td></tr>"), undefined)
 */
export function diff(actual: Xml, expected: Xml, options: DiffOptions = {}): string | undefined {
  const got = comparable(actual, options);
  const wanted = comparable(expected, options);
  let at = 0;
  while (at < got.length && got[at]?.key === wanted[at]?.key) at++;
  if (at === got.length && at === wanted.length) return undefined;
  const [path, reason] = firstDifference(got, at, wanted[at]);
  return `at ${path}: ${reason}\n\n- expected\n+ actual\n\n${hunks(wanted, got, at)}`;
}

function comparable(subject: Xml, { ignoreIndentation = true }: DiffOptions): Line[] {
  // The cast: `tidy` passes over any attributes at the top, as it does over every leaf.
  const top = makeDocument(nodesOf(subject).slice() as Document["children"], undefined, undefined);
  const tidied = tidy(top, (children, preserve) => {
    const joined = joinText(children);
    return ignoreIndentation && !preserve
      ? joined.filter((child) => child.kind !== "text" || !isIndentation(child.value))
      : joined;
  });
  return linesOf(tidied.children);
}

function firstDifference(lines: readonly Line[], at: number, wanted: Line | undefined): [path: string, reason: string] {
  const got = lines[at];
  if (!got || got.isEndTag) {
    // An end tag stands for its element, whose start tag is the last line at its depth.
    const start = got && lines.findLast((line, i) => i < at && line.depth === got.depth);
    return [pathTo(start, lines), `expected ${describe(wanted)}, got nothing more`];
  }
  const path = pathTo(got, lines);
  const [a, b] = [got.node, wanted?.isEndTag ? undefined : wanted?.node];
  if (a.kind === "element" && b?.kind === "element" && sameName(a, b)) return attributeDifference(path, a, b);
  if (a.kind === "text" && b?.kind === "text" && a.value !== b.value) return [path, contrast(a.value, b.value)];
  return [path, `expected ${describe(wanted)}, got ${describe(got)}`];
}

function describe(line: Line | undefined): string {
  return !line || line.isEndTag ? "nothing more" : clip(markup(line.node));
}

function attributeDifference(path: string, actual: Element, expected: Element): [path: string, reason: string] {
  const valuesOf = ({ attributes }: Element) => new Map(attributes.map((each) => [nameKey(each), each.value]));
  const [got, wanted] = [valuesOf(actual), valuesOf(expected)];
  for (const each of [...expected.attributes, ...actual.attributes]) {
    const [a, b] = [got.get(nameKey(each)), wanted.get(nameKey(each))];
    if (a !== b) return [`${path}/@${each.name}`, contrast(a, b)];
  }
  return [path, "an attribute is there twice"];
}

/** Long values are shown from just before where they part. */
export function contrast(actual: string | undefined, expected: string | undefined): string {
  let same = 0;
  while (actual?.[same] !== undefined && actual[same] === expected?.[same]) same++;
  const from = same > 60 ? same - 20 : 0;
  const shown = (value: string | undefined): string =>
    value === undefined ? "no such attribute" : (from > 0 ? "…" : "") + clip(quote(value.slice(from)));
  return `expected ${shown(expected)}, got ${shown(actual)}`;
}

/** An XPath, with a position wherever a step has siblings like it. */
function pathTo(target: Line | undefined, lines: readonly Line[]): string {
  const steps = new Map<Line | undefined, { line: Line; step: string; position: number; count: number }>();
  for (let line = target; line; line = line.parent) {
    steps.set(line.parent, { line, step: stepOf(line.node), position: 0, count: 0 });
  }
  for (const line of lines) {
    const entry = steps.get(line.parent);
    if (!entry || line.isEndTag || stepOf(line.node) !== entry.step) continue;
    entry.count++;
    if (line === entry.line) entry.position = entry.count;
  }
  const written = [...steps.values()].map(({ step, position, count }) => (count > 1 ? `${step}[${position}]` : step));
  return `/${written.reverse().join("/")}`;
}

function stepOf(node: Node): string {
  if (node.kind === "element") return node.name;
  if (node.kind === "attribute") return `@${node.name}`;
  return node.kind === "instruction" ? "processing-instruction()" : `${node.kind}()`;
}
