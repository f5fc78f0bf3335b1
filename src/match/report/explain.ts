// Puts into words the failure that came closest to a match.
import { describeValue } from "../../tree/content.js";
import { placeAt } from "../../tree/errors.js";
import { sameName } from "../../tree/names.js";
import type { Element, Node } from "../../tree/nodes.js";
import { descendants, walk } from "../../tree/read.js";
import { hasName, type Item, namesOf } from "../ast.js";
import { headTest, isSignificant } from "../children.js";
import type { Miss, Registers } from "../engine/machine.js";

/** `r` is the registers as they were at the miss, and `top` the node that the pattern was given. */
export function describeMiss(
  source: string,
  [fault, part, at, detail, other = 0]: Miss,
  r: Registers,
  top: Node,
): string {
  const node: Node = r[at];
  const wanted = `\`${clip(source.slice(part.at, part.end).replace(/\s+/g, " "))}\``;
  const value = show(r[detail ?? 0]);
  const variable = `$${part.variables[0]} is ${value}`;
  const found = (nodes: readonly Node[]) => describeFound("kind" in part ? part : undefined, nodes);
  const children = () => ("children" in node ? node.children : []);
  const anchorHint = () =>
    part.at === source.search(/\S/) && "kind" in part && namesOf(part) && descendants(node).some(headTest(part))
      ? " (to search below it, start the pattern with ...)"
      : "";
  const reason = {
    node: () => `expected ${wanted}, but ${isSignificant(node) ? found([node]) : `found ${show(node)}`}${anchorHint()}`,
    below: () => `expected ${wanted} at any depth, but ${found([node, ...descendants(node)])}`,
    child: () =>
      detail === undefined
        ? `expected a child ${wanted}, but ${found(children())}`
        : `expected ${wanted} next, but found ${show(children().slice(r[detail]).find(isSignificant))}`,
    value: () =>
      `expected ${wanted}, but found ${value}${/["']\$\w+["']/.test(wanted) ? " (to bind a variable, leave out its quotes)" : ""}`,
    join: () => `${variable} here, but must equal ${show(r[other])}`,
    guard: () => `${variable}, which its guard refuses`,
    extra: () => `found ${show(node)}, but ( ) allows no more children`,
    forbidden: () => `found ${show(node)}, which ${wanted} rules out`,
    crowded: () => "there are too few children to give each part of { } its own",
  }[fault]();
  const { line, column, excerpt } = placeAt(source, part.at);
  return `no match at ${pathTo(node, top)}: ${reason}\nin the pattern at line ${line}, column ${column}:\n${excerpt}`;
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

function show(value: Node | readonly Node[] | string | number | undefined): string {
  if (typeof value !== "object" || !value) return clip(JSON.stringify(value) ?? "nothing");
  if (!("kind" in value)) return `a list of ${value.length}`;
  if (value.kind === "element") return `\`${value.name}\``;
  return "value" in value ? `the ${value.kind} ${show(value.value)}` : describeValue(value);
}

function clip(text: string): string {
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

/** An XPath from `top` to `node`, or to its parent if it is not an element. */
function pathTo(node: Node, top: Node): string {
  const trail = [top];
  let found = [top];
  let done = node === top;
  walk(top, (inner, depth) => {
    trail[depth] = inner;
    if (done || inner !== node) return;
    done = true;
    found = trail.slice(0, depth + 1);
  });
  const steps = found.flatMap((step, depth) => {
    if (step.kind !== "element") return [];
    // The cast: what stands above an element has children.
    const siblings = (found[depth - 1] as Element | undefined)?.children ?? [];
    const alike = siblings.filter((each) => each.kind === "element" && sameName(each, step));
    return step.name + (alike.length > 1 ? `[${alike.indexOf(step) + 1}]` : "");
  });
  if (steps.length > 12) steps.splice(4, steps.length - 10, "…");
  return `/${steps.join("/")}`;
}
