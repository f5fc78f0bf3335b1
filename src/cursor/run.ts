import { describeValue } from "../tree/content.js";
import { TransformError } from "../tree/errors.js";
import { makeDocument } from "../tree/make.js";
import type { Document, Element } from "../tree/nodes.js";
import type { Host } from "../tree/transform.js";
import { type Cursor, Tree } from "./cursor.js";
import type { NodeTest } from "./node-test.js";

/** What a transformation is given besides its input. */
export interface RunOptions {
  /** Values for the sheet's global parameters, by their names in the sheet. */
  readonly params?: object | undefined;
  readonly host?: Host | undefined;
  /** Applied to the input and to every document that is loaded: see `spaceStripper`. */
  readonly prepare?: ((document: Document) => Document) | undefined;
}

/** All the state of one transformation. Every cursor leads to it, so ported code has none of its own. */
export class Run {
  readonly input: Cursor;
  /** The calls of templates that are under way: see `callsOf`. Rules have none. */
  calls: unknown = undefined;
  /** The values of global variables, and whatever else is worked out once in a run, by their owners. */
  readonly values = new WeakMap<object, unknown>();
  private trees = 0;

  constructor(
    input: Cursor["node"],
    readonly options: RunOptions,
    /** Given the tests of steps that may find nothing. The tests of a port are known to be sound, so it has none. */
    readonly check?: (test: NodeTest) => void,
  ) {
    this.input = this.openSource(input);
  }

  /** The root of a new tree. A node that is no document has no parent there. `file` is the base, if not a document's own. */
  open(top: Cursor["node"], file?: string): Cursor {
    return new Tree(top, this, this.trees++, file).root;
  }

  /** `open`, for the input and for what is loaded. */
  openSource(top: Cursor["node"]): Cursor {
    return this.open(top.kind === "document" ? (this.options.prepare?.(top) ?? top) : top);
  }

  /** What `make` gave when `owner` first asked. */
  remember<T>(owner: object, make: () => T): T {
    if (!this.values.has(owner)) this.values.set(owner, make());
    // The cast: an owner always stores the same type.
    return this.values.get(owner) as T;
  }
}

/**
 * Starts a transformation, and gives the cursor of `node`. Global variables, keys and loaded documents belong to that
 * transformation, and are reached through any of its cursors. An element is taken as the root of its own document.
 * @example item(cursor(xml`<item><title>Hello</title></item>`, { params: { limit: 3 } }))
 */
export function cursor(node: Document | Element, options: RunOptions = {}): Cursor {
  if (node?.kind !== "document" && node?.kind !== "element") throw notParsed("the input of a sheet", node);
  const { input } = new Run(node.kind === "document" ? node : makeDocument([node], undefined, undefined), options);
  return (node.kind === "element" && input.childAt(0)) || input;
}

/** JavaScript callers have no types to stop them, and XPath would simply find nothing in such a value. */
export function notParsed(what: string, found: unknown): TransformError {
  return new TransformError("bad-argument", `${what} must be a Document from parse, but is ${describeValue(found)}`);
}
