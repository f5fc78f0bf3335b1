import { BuildError } from "./errors.js";
import { makeText } from "./make.js";
import { nameKey, sameName } from "./names.js";
import type { Attribute, Child, Content, Doctype, Node } from "./nodes.js";

const KINDS = new Set(["element", "text", "attribute", "comment", "instruction", "entityRef", "doctype", "document"]);

export function isNode(value: unknown): value is Node {
  return typeof value === "object" && value !== null && "kind" in value && KINDS.has(String(value.kind));
}

/** Content that adds itself, for rules that only its maker needs, such as XSLT 2.0's spaces between values. */
export interface Items {
  readonly kind: "items";
  addTo(list: ContentList): void;
}

/** Flattens `Content` into lists of nodes: the one place that says what each kind of value adds. */
export class ContentList {
  readonly children: Child[] = [];
  /** The attribute nodes that were met, in order and with repeats: see `mergeAttributes`. */
  attributes: Attribute[] | undefined = undefined;
  /** The last doctype that was met, and how many children came before it. */
  doctype: { readonly node: Doctype; readonly index: number } | undefined = undefined;
  /** Strings wait here, so that a run of them costs one node. */
  private pending = "";

  add(content: Content): void {
    if (typeof content === "string") this.pending += content;
    else if (typeof content === "object") {
      if (content === null) return;
      if (Array.isArray(content)) this.addAll(content);
      else if (hasKind(content)) this.addNode(content);
      else if (isList(content)) this.addAll(content);
      else throw notContent(content);
    } else if (typeof content === "number") this.pending += content;
    else if (content !== undefined && typeof content !== "boolean") throw notContent(content);
  }

  /** The children, with adjacent plain text joined and empty text left out. */
  finish(): Child[] {
    this.flush();
    return this.children;
  }

  /** `finish`, with the doctype in its place. */
  finishDocument(): (Child | Doctype)[] {
    const children: (Child | Doctype)[] = this.finish();
    if (this.doctype) children.splice(this.doctype.index, 0, this.doctype.node);
    return children;
  }

  /** Lists can nest as deep as the tree that they came from, so this keeps its own stack. */
  private addAll(list: Iterable<Content>): void {
    let waiting: { items: readonly Content[]; next: number }[] | undefined;
    let items: readonly Content[] = Array.isArray(list) ? list : [...list];
    let next = 0;
    for (;;) {
      while (next < items.length) {
        const item = items[next++];
        if (isList(item)) {
          waiting ??= [];
          waiting.push({ items, next });
          items = Array.isArray(item) ? item : [...item];
          next = 0;
        } else this.add(item);
      }
      const outer = waiting?.pop();
      if (!outer) return;
      ({ items, next } = outer);
    }
  }

  private addNode(node: Node | Items): void {
    switch (node.kind) {
      case "element":
      case "comment":
      case "instruction":
      case "entityRef":
        this.flush();
        this.children.push(node);
        return;
      case "text":
        if (node.value === "" && !node.cdata) return;
        if (!node.cdata && !node.raw && (this.pending !== "" || isPlainText(this.children.at(-1)))) {
          this.pending += node.value;
          return;
        }
        this.flush();
        this.children.push(node);
        return;
      case "attribute":
        this.attributes ??= [];
        this.attributes.push(node);
        return;
      case "doctype":
        this.flush();
        this.doctype = { node, index: this.children.length };
        return;
      case "document":
        this.addAll(node.children);
        return;
      default:
        if (typeof node.addTo !== "function") throw notContent(node);
        node.addTo(this);
    }
  }

  private flush(): void {
    if (this.pending === "") return;
    const { children } = this;
    const last = children.at(-1);
    if (isPlainText(last)) children[children.length - 1] = makeText(last.value + this.pending, false);
    else children.push(makeText(this.pending, false));
    this.pending = "";
  }
}

/** Bytes are iterable too, but their digits are never what was meant. */
function isList(value: Content): value is Iterable<Content> & object {
  if (typeof value !== "object" || value === null) return false;
  return Array.isArray(value) || (!hasKind(value) && Symbol.iterator in value && !isBytes(value));
}

/** On objects of so many shapes, `in` is much slower than this. */
function hasKind(value: object): value is Node | Items {
  return (value as Partial<Node>).kind !== undefined; // Any object can be asked for a property.
}

/** Unlike `instanceof`, this holds across realms. Other typed arrays are lists of numbers. */
function isBytes(value: object): boolean {
  return Symbol.toStringTag in value && value[Symbol.toStringTag] === "Uint8Array";
}

function isPlainText(node: Child | undefined): node is Child & { kind: "text"; cdata: false } {
  return node?.kind === "text" && !node.cdata && !node.raw;
}

/** A `ContentList` that holds `content`. */
export function flatten(content: Content): ContentList {
  const list = new ContentList();
  list.add(content);
  return list;
}

/** `attributes` and then `more`. A repeated name keeps its first place and takes its last value. */
export function mergeAttributes(
  attributes: readonly Attribute[],
  more: readonly Attribute[] | undefined,
): readonly Attribute[] {
  if (more === undefined || more.length === 0) return attributes;
  if (more.length > 8) return [...new Map([...attributes, ...more].map((each) => [nameKey(each), each])).values()];
  const merged = [...attributes];
  for (const added of more) {
    const index = merged.findIndex((present) => sameName(present, added));
    merged[index === -1 ? merged.length : index] = added;
  }
  return merged;
}

/** Names a value that stands where it should not, for an error message. */
export function describeValue(value: unknown): string {
  if (value instanceof Promise) return "a promise (await it first)";
  if (typeof value === "function") return "a function (call it first)";
  if (isNode(value)) return `a node of kind "${value.kind}"`;
  if (value === null || value === undefined) return String(value);
  if (Object(value).nodeType) return "a DOM node (see fromDom)";
  if (value instanceof ArrayBuffer) return "an ArrayBuffer (wrap it in a Uint8Array)";
  return typeof value === "object" ? `an object (${value.constructor?.name ?? "Object"})` : `a ${typeof value}`;
}

function notContent(value: unknown): BuildError {
  return new BuildError(
    "bad-content",
    `${describeValue(value)} is not XML content: give a node, a string, a number or a list of these`,
  );
}
