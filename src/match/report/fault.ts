// Puts a step's failure into words.
import { describeValue } from "../../tree/content.js";
import type { Node } from "../../tree/nodes.js";
import { descendants, textOf } from "../../tree/read.js";
import { hasName, type Item, namesOf, type Span } from "../ast.js";
import { headTest, isSignificant, unjoined } from "../children.js";
import { isTreeNode } from "../engine/guard.js";
import type { Miss, Registers } from "../engine/machine.js";
import { Refusal } from "../values/types.js";

/** Where a node and a pattern disagree. */
export interface Fault {
  readonly part: Span;
  /** For a fault in text, the element around it. */
  readonly node: Node;
  /** The step from `node` to the attribute or the missing child that it is about, such as `/@id`; or `""`. */
  readonly step: string;
  readonly found: string | undefined;
  /** The name of a type, or else the part's source. */
  readonly wanted: string;
  readonly reason: string;
}

/** Faults are handed up in their lists, which spares copying them at each level. No inner list is empty. */
export type Faults = (Fault | Faults)[];

/** `r` is the registers as they were at the miss. */
export function faultOf({ kind, part, ...registers }: Miss, r: Registers): Fault {
  const node: Node = r[registers.node];
  const detail = r[registers.found ?? 0];
  const refusal = detail instanceof Refusal ? detail : undefined;
  const value = refusal ? refusal.text : detail;
  const source = clip(part.source.slice(part.at, part.end).replace(/\s+/g, " "));
  const item = "kind" in part ? part : undefined;
  const names = item && namesOf(item);
  const expected = `expected \`${source}\``;
  const variable = () => `$${part.variables[0]} is ${show(value)}`;
  const children = "children" in node ? node.children : [];
  const anchorHint = () =>
    part.at === part.source.search(/\S/) && names && descendants(node).some(headTest(item))
      ? " (to search below it, start the pattern with ...)"
      : "";
  const valueHint = /["']\$\w+["']/.test(source) ? "to bind a variable, leave out its quotes" : refusal?.why;
  const reason = {
    node: () =>
      `${expected}, but ${isSignificant(node) ? describeFound(item, [node]) : `found ${show(node)}`}${anchorHint()}`,
    below: () => `${expected} at any depth, but ${describeFound(item, [node, ...descendants(node)])}`,
    child: () =>
      registers.found === undefined
        ? `expected a child \`${source}\`, but ${describeFound(item, children)}`
        : `${expected} next, but found ${show(children.slice(detail).find(isSignificant))}`,
    value: () => `${expected}, but found ${show(value)}${valueHint ? ` (${valueHint})` : ""}`,
    join: () => `${variable()} here, but must equal ${show(r[registers.other ?? 0])}`,
    guard: () => `${variable()}, which its guard refuses`,
    extra: () => `found ${show(node)}, but ( ) allows no more children`,
    forbidden: () => `found ${show(node)}, which \`${source}\` rules out`,
    order: () => `${show(node)} is out of order, so \`${source}\` does not take it (for any order, use { })`,
    crowded: () => "there are too few children to give each part of { } its own",
  }[kind]();
  const isMissing = kind === "child" || kind === "below" || kind === "crowded";
  const found = isMissing ? undefined : registers.found ? value : node;
  return {
    part,
    node: node.kind === "text" ? holderOf(node, r.slice(0, registers.node)) : node,
    step: part.attribute ? `/@${part.attribute}` : kind === "child" && names?.length === 1 ? `/${names[0]?.name}` : "",
    found: isTreeNode(found) ? textOf(found) : typeof found === "object" ? show(found) : found?.toString(),
    wanted: (kind === "value" && Object(part).type?.name) || source,
    reason,
  };
}

/**
 * The element that a text stands in, since equal texts may be one node, which has no one place. The step that chose the
 * text came after the one that chose that element, and left it in the registers, or in a `Spot` there.
 */
function holderOf(text: Node, before: Registers): Node {
  const [piece] = unjoined([text]);
  return before.map((each) => each?.up?.node ?? each).findLast((each) => each?.children?.includes(piece)) ?? text;
}

function describeFound(item: Item | undefined, nodes: readonly Node[]): string {
  const elements = nodes.filter((node) => node.kind === "element");
  const inNamespace = (uri: string | undefined) => (uri ? `namespace ${uri}` : "no namespace");
  for (const name of (item && namesOf(item)) ?? []) {
    if (elements.some((element) => hasName(element, name))) {
      return `no \`${name.localName}\` fits in that place (order counts, except inside { })`;
    }
    const near = elements.find((element) => element.localName === name.localName);
    if (near) {
      return `found \`${near.name}\` in ${inNamespace(near.namespace)}, where the pattern asks for ${inNamespace(name.namespace)} (see xmlns and withNamespaces)`;
    }
  }
  const shown = [...new Set(nodes.filter(isSignificant).map(show))];
  return `found ${shown.slice(0, 8).join(", ") || "nothing"}${shown.length > 8 ? ", …" : ""}`;
}

function show(value: unknown): string {
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (!isTreeNode(value)) {
    const plain = Object(value).toJSON?.() ?? value;
    if (typeof plain === "string") return clip(JSON.stringify(plain));
    return plain && typeof plain === "object" ? describeValue(plain) : String(plain ?? "nothing");
  }
  if (value.kind === "element") return `\`${value.name}\``;
  return "value" in value ? `the ${value.kind} ${show(value.value)}` : describeValue(value);
}

function clip(text: string): string {
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}
