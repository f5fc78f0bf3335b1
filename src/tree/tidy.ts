import { makeText, remake } from "./make.js";
import { isSpace } from "./names.js";
import type { Document, Element, Node, Text } from "./nodes.js";
import { attr } from "./read.js";

type Children = Document["children"];

/** Joins adjacent text and CDATA into plain text and drops empty text, at every depth. */
export function normalize<N extends Node>(node: N): N {
  return tidy(node, joinText);
}

/** Drops whitespace-only text at every depth, except under `xml:space="preserve"`, as `xsl:strip-space` does. */
export function stripSpace<N extends Node>(node: N): N {
  return tidy(node, (children, preserve) => (preserve ? children : withoutSpace(children)));
}

/** `children` with each run of text as one plain node. What `raw` made stays apart, because it is markup. */
export function joinText(children: Children): Children {
  if (
    children.every((child, i) => !isText(child) || (!child.cdata && child.value !== "" && !isText(children[i + 1])))
  ) {
    return children;
  }
  return mapTextRuns(children, (run) => {
    const value = run.map((each) => each.value).join("");
    return value === "" ? [] : [makeText(value, false)];
  });
}

/** `children` without the runs of text that are all whitespace. Space beside an unread entity may part two words, and stays. */
export function withoutSpace(children: Children): Children {
  if (!children.some((child) => child.kind === "text" && isSpace(child.value))) return children;
  return mapTextRuns(children, (run, before, after) =>
    run.every((each) => isSpace(each.value)) && before?.kind !== "entityRef" && after?.kind !== "entityRef" ? [] : run,
  );
}

function isText(node: Node | undefined): node is Text & { raw?: undefined } {
  return node?.kind === "text" && !node.raw;
}

function mapTextRuns(
  children: Children,
  replace: (run: Text[], before: Node | undefined, after: Node | undefined) => Text[],
): Children {
  const result: Children[number][] = [];
  let run: Text[] = [];
  for (let i = 0; i <= children.length; i++) {
    const child = children[i];
    if (isText(child)) {
      run.push(child);
      continue;
    }
    if (run.length > 0) {
      for (const kept of replace(run, children[i - run.length - 1], child)) result.push(kept);
      run = [];
    }
    if (child) result.push(child);
  }
  return result;
}

interface Frame {
  readonly parent: Document | Element;
  readonly preserve: boolean;
  /** A copy, since a frozen array is several times slower to read. Each element in it is replaced once it is done. */
  readonly children: Children[number][];
  next: number;
  isChanged: boolean;
}

/** Rebuilds each list of children from the leaves up, without recursion, and shares what does not change. */
export function tidy<N extends Node>(
  node: N,
  change: (children: Children, preserveSpace: boolean, parent: Document | Element) => Children,
): N {
  if (node.kind !== "element" && node.kind !== "document") return node;
  const enter = (parent: Document | Element, inherited: boolean): Frame => {
    const space = parent.kind === "element" && parent.attributes.length > 0 ? attr(parent, "xml:space") : undefined;
    const preserve = space === undefined ? inherited : space === "preserve";
    return { parent, preserve, children: [...parent.children], next: 0, isChanged: false };
  };
  const outer: Frame[] = [];
  let frame = enter(node, false);
  for (;;) {
    const { parent, preserve, children } = frame;
    if (frame.next < children.length) {
      const child = children[frame.next++];
      if (child?.kind !== "element") continue;
      outer.push(frame);
      frame = enter(child, preserve);
      continue;
    }
    const changed = change(children, preserve, parent);
    const isSame =
      !frame.isChanged && changed.length === children.length && changed.every((each, i) => each === children[i]);
    const result = isSame ? parent : remake(parent, changed);
    const above = outer.pop();
    // The casts: the last frame is that of `node`, and every other frame is an element's.
    if (!above) return result as N;
    above.children[above.next - 1] = result as Element;
    above.isChanged ||= !isSame;
    frame = above;
  }
}
