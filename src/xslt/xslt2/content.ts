// Between sequences and content. XSLT 2.0's instructions give items, which become the content of a node (§5.7.1), or
// text (§5.7.2), or stay items. Ported instructions give `Content`, in which `selected` keeps what a tree would lose.
import { Cursor } from "../../cursor/cursor.js";
import { NodeList } from "../../cursor/node-set.js";
import { type ContentList, flatten } from "../../tree/content.js";
import { makeText } from "../../tree/make.js";
import type { Child, Content, Node } from "../../tree/nodes.js";
import { textOf } from "../../tree/read.js";
import { copyOf, tree } from "../build.js";
import { callsOf } from "../calls/call-stack.js";
import type { Sequence } from "../calls/mode.js";
import { dynamicError } from "../xpath2/errors.js";
import { describeItems, type Item, type Items, listOf, stringOf } from "../xpath2/items.js";
import { fixedUp } from "./fixup.js";

/** How each list ended when it was last given an atomic value. If it still does, the next one needs a space. */
const afterValue = /* @__PURE__ */ new WeakMap<ContentList, Child | undefined>();

class Selected {
  readonly kind = "items";

  constructor(readonly items: readonly Item[]) {}

  addTo(list: ContentList): void {
    for (const item of this.items) {
      if (item instanceof Cursor) {
        afterValue.delete(list);
        list.add(copyOf(item));
      } else {
        if (afterValue.has(list) && afterValue.get(list) === list.finish().at(-1)) list.add(" ");
        list.add(stringOf(item));
        afterValue.set(list, list.finish().at(-1));
      }
    }
  }

  *[Symbol.iterator](): Iterator<Content> {
    const list = flatten(this);
    yield* [list.attributes, list.finish()];
  }
}

/** Content drops a text node that is empty, without a trace. */
const EMPTY_TEXT = {
  kind: "items",
  addTo: (list: ContentList) => afterValue.delete(list),
  *[Symbol.iterator](): Iterator<Content> {},
};

/**
 * `xsl:sequence`: items as content. In an element, a node is copied, and a space goes between values that meet.
 * `itemsOf` gives back the very same items.
 * @example xml`<p>${selected([1, 2, 3])}</p>` // <p>1 2 3</p>
 */
export function selected(items: Items): Content {
  return new Selected(listOf(items));
}

/**
 * The items that instructions give: what was `selected` as it is, and each new node with no parent. `node` is any cursor
 * of the run, and `base` is the base URI of the new nodes.
 * @example itemsOf(node, rows.map((row) => xml`<tr>${row.text}</tr>`))
 */
export function itemsOf(node: Cursor, content: Content, base?: string): readonly Item[] {
  const { run } = node.tree;
  // Recorded as a call, so that a template that is started again meets the same nodes.
  return callsOf(run).call("a sequence", () =>
    leavesOf(content).flatMap((leaf) =>
      leaf instanceof Selected ? leaf.items : run.open(leaf.kind === "element" ? fixedUp(leaf) : leaf, base),
    ),
  );
}

/** `itemsOf`, for content that is all new nodes. */
export function newNodes(node: Cursor, content: Content, base?: string): readonly Cursor[] {
  return itemsOf(node, content, base).filter((item) => item instanceof Cursor);
}

/**
 * The cursor of one new node, which has no parent.
 * @example const row = newNode(node, xml`<tr/>`);
 */
export function newNode(node: Cursor, content: Content, base?: string): Cursor {
  const [made] = newNodes(node, content, base);
  if (made) return made;
  throw dynamicError("XTTE0570", "expected a new node, but none was made");
}

/** The root of a temporary tree: the value of a variable that has content and no `as`. */
export function temporaryTree(node: Cursor, content: Content, base?: string): Cursor {
  return newNode(node, tree(content), base);
}

/** Text that is a node of its own: it stays apart from the text beside it, and even if empty it parts two values. */
export function textNode(text: string): Content {
  return text === "" ? EMPTY_TEXT : makeText(text, false);
}

/** Nodes for a mode, in the order that they have, which need not be that of their document. */
export function inOrder(items: Items): Sequence {
  const nodes = listOf(items).map((item) => {
    if (item instanceof Cursor) return item;
    throw dynamicError("XTTE0520", `templates can be applied only to nodes, not to ${describeItems([item])}`);
  });
  return new NodeList(nodes);
}

/** The text of all the items in `content`, with `separator` between them, but for between two text nodes. */
export function simpleContent(content: Content, separator = ""): string {
  const texts: string[] = [];
  let afterText = false;
  const add = (text: string, isText: boolean): void => {
    if (isText && text === "") return;
    texts.push(isText && afterText ? texts.pop() + text : text);
    afterText = isText;
  };
  for (const leaf of leavesOf(content)) {
    if (!(leaf instanceof Selected)) add(textOf(leaf), leaf.kind === "text");
    else for (const item of leaf.items) add(stringOf(item), item instanceof Cursor && item.node.kind === "text");
  }
  return texts.join(separator);
}

type Leaf = Selected | Exclude<Node, { readonly kind: "doctype" }>;

/** `content` as a flat list. A string is a text node, but for `""`, which is how a false condition gives nothing. */
function leavesOf(content: Content): Leaf[] {
  const leaves: Leaf[] = [];
  const waiting = [content];
  while (waiting.length > 0) {
    const next = waiting.pop();
    if (typeof next === "number" || (typeof next === "string" && next !== "")) leaves.push(makeText(`${next}`, false));
    else if (typeof next !== "object" || next === null) continue;
    else if (next === EMPTY_TEXT) leaves.push(makeText("", false));
    else if (next instanceof Selected) leaves.push(next);
    else if (!("kind" in next)) for (const each of [...next].reverse()) waiting.push(each);
    else if (next.kind !== "doctype") leaves.push(next);
  }
  return leaves;
}
