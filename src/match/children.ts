// How a pattern sees the children of an element.
import { makeText } from "../tree/make.js";
import { isSpace } from "../tree/names.js";
import type { Node, Text } from "../tree/nodes.js";
import { hasName, type Item, isRepeat, namesOf, unbound } from "./ast.js";

/** Whether `_` matches `node`. The rest is layout and remarks, which indenting may add. */
export function isSignificant(node: Node): boolean {
  return node.kind === "text" ? !isSpace(node.value) : node.kind === "element" || node.kind === "entityRef";
}

/** A cheap test that every node which `item` matches passes. It saves starting the machine on most children. */
export function headTest(item: Item): (node: Node) => boolean {
  const names = namesOf(item);
  const head = unbound(item);
  const { kind } = isRepeat(head) ? head.term : head;
  const [only] = names ?? [];
  // One name is by far the commonest test, and is asked of every child.
  if (only && names?.length === 1) return (node) => node.kind === "element" && hasName(node, only);
  if (names) {
    return (node) => {
      if (node.kind === "element") for (const name of names) if (hasName(node, name)) return true;
      return false;
    };
  }
  if (kind === "any" || kind === "not") return isSignificant;
  return (node) => kind === "deep" || node.kind === kind;
}

const pieces = /* @__PURE__ */ new WeakMap<Node, Node[]>();

function isJoinable(node: Node | undefined): node is Text {
  return node?.kind === "text" && !node.raw;
}

/** `children`, with each run of adjacent text and CDATA as one node. */
export function joined(children: readonly Node[]): readonly Node[] {
  let first = 1;
  while (first < children.length && !(isJoinable(children[first]) && isJoinable(children[first - 1]))) first++;
  if (first >= children.length) return children;
  const result: Node[] = [];
  for (const child of children) {
    const last = result.at(-1);
    if (isJoinable(last) && isJoinable(child)) {
      const whole = makeText(last.value + child.value, false);
      const parts = pieces.get(last) ?? [last];
      pieces.delete(last);
      parts.push(child);
      pieces.set(whole, parts);
      result[result.length - 1] = whole;
    } else result.push(child);
  }
  return result;
}

/** Undoes `joined` for some of an element's children, so that a run keeps its CDATA sections. */
export function unjoined(nodes: readonly Node[]): Node[] {
  return nodes.flatMap((node) => pieces.get(node) ?? node);
}
