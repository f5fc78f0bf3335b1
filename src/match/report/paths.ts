import { nameKey } from "../../tree/names.js";
import type { Element, Node } from "../../tree/nodes.js";
import { walk } from "../../tree/read.js";

/** An element on the way down. `alike` counts its parent's children by name, and is complete when the walk is. */
interface Step {
  readonly up: Step | undefined;
  readonly element: Element;
  readonly position: number;
  readonly alike: Map<string, number>;
  path?: string;
}

/** An XPath from `top` to each of `nodes`, or to its parent if it is not an element; in document order. */
export function pathsTo(nodes: readonly Node[], top: Node): Map<Node, string> {
  const wanted = new Set(nodes);
  const found = new Map<Node, Step | undefined>();
  const open: (Step | undefined)[] = [];
  const counts: Map<string, number>[] = [];
  const visit = (node: Node, depth: number) => {
    let step = open[depth - 1];
    counts.length = depth + 1;
    if (node.kind === "element") {
      const alike = counts[depth] ?? new Map<string, number>();
      const position = (alike.get(nameKey(node)) ?? 0) + 1;
      counts[depth] = alike.set(nameKey(node), position);
      open[depth] = step = { up: step, element: node, position, alike };
    }
    if (wanted.delete(node)) found.set(node, step);
  };
  visit(top, 0);
  if (wanted.size > 0) walk(top, visit);
  return new Map([...found].map(([node, step]) => [node, format(step)]));
}

/** Paths are made from those above them, so that many deep ones share their text. */
function format(last: Step | undefined): string {
  const steps: Step[] = [];
  for (let step = last; step && !step.path; step = step.up) steps.push(step);
  for (const step of steps.reverse()) {
    const { up, element, position, alike } = step;
    step.path = `${up?.path ?? ""}/${element.name}${alike.get(nameKey(element)) === 1 ? "" : `[${position}]`}`;
  }
  return last?.path ?? "/";
}
