import type { Cursor } from "../cursor/cursor.js";
import type { NodeSet } from "../cursor/node-set.js";
import { hasName, type NodeTest, passes } from "../cursor/node-test.js";
import { localNameOf } from "../tree/names.js";
import type { Content } from "../tree/nodes.js";
import { callsOf } from "./call-stack.js";

/** Nodes in the order in which to process them: a `NodeSet`, or what `sorted` gives. */
export type Sequence = Pick<NodeSet, "map" | "toArray">;

/** XPath's `position()` and `last()`. A template that needs them takes them among its parameters. */
export interface Focus {
  readonly position: number;
  readonly last: number;
}

/** Says which nodes a template is for: those that pass `match` (or `matchAttribute`), and `when` if it is given. */
export type Rule<Params = object> = (
  | { readonly match: NodeTest; readonly matchAttribute?: undefined }
  | { readonly matchAttribute: NodeTest; readonly match?: undefined }
) & {
  readonly when?: (node: Cursor) => boolean;
  readonly template: (node: Cursor, params: Params & Focus) => Content;
};

/** `xsl:apply-templates` in one mode: gives each node to its template, along with `params`. */
export type Mode<Params = object> = (nodes: Sequence, params?: Params & Partial<Focus>) => Content;

/**
 * Makes a mode from its rules, of which the first that fits a node is used. Where none fits, XSLT's built-in rules
 * copy text and attribute values, and give the children of an element to `descend`, which is this mode by default.
 * `rules` is not called until the mode is first used, so modules may import each other.
 * @example const applyTemplates = mode(() => [{ match: "item", template: item }]);
 */
export function mode<Params extends object = object>(
  rules: () => readonly Rule<NoInfer<Params>>[],
  descend?: (nodes: Sequence) => Content,
): Mode<Params> {
  let index: RuleIndex<Params> | undefined;

  function applyTo(node: Cursor, params: Partial<Focus> | undefined, position: number, last: number): Content {
    index ??= new RuleIndex(rules());
    const rule = index.find(node);
    const calls = callsOf(node.tree.run);
    if (rule) {
      // The cast: only a mode whose parameters are all optional is called without them.
      const given = (params ? { position, last, ...params } : { position, last }) as Params & Focus;
      return calls.call(rule.label, () => rule.template(node, given));
    }
    switch (node.node.kind) {
      case "document":
      case "element":
        return calls.call("(built in)", () => (descend ?? apply)(node.children()));
      case "text":
      case "entityRef":
        return node.node;
      case "attribute":
        return node.isNamespace ? undefined : node.text;
      default:
        return undefined;
    }
  }

  const apply: Mode<Params> = (nodes, params) =>
    nodes.map((node, position, last) => applyTo(node, params, position, last));
  return apply;
}

/** A rule in the one shape that they all have, which keeps the search fast. */
interface Entry<Params> {
  readonly test: NodeTest;
  readonly isForAttributes: boolean;
  readonly when: Rule<Params>["when"];
  readonly template: Rule<Params>["template"];
  /** What it matches, for errors: a bundler may rename its function. */
  readonly label: string;
}

/** Finds a node's rule without trying the rules for other names. */
class RuleIndex<Params> {
  private readonly byName = new Map<string, Entry<Params>[]>();
  private readonly unnamed: Entry<Params>[] = [];

  constructor(rules: readonly Rule<Params>[]) {
    for (const given of rules) {
      const test = given.match ?? given.matchAttribute;
      const isForAttributes = given.match === undefined;
      const written = typeof test === "string" ? test.replace("#document", "/") : test.name;
      const label = `for "${isForAttributes ? "@" : ""}${written}"`;
      const rule = { test, isForAttributes, when: given.when, template: given.template, label };
      const name = typeof test === "string" ? localNameOf(test) : test.localName;
      if (name === "*" || name.startsWith("#")) {
        this.unnamed.push(rule);
        for (const list of this.byName.values()) list.push(rule);
      } else this.byName.set(name, [...(this.byName.get(name) ?? this.unnamed), rule]);
    }
  }

  find(cursor: Cursor): Entry<Params> | undefined {
    const { node } = cursor;
    const named = node.kind === "element" || node.kind === "attribute" ? this.byName.get(node.localName) : undefined;
    for (const rule of named ?? this.unnamed) {
      const fits =
        node.kind === "attribute"
          ? rule.isForAttributes && hasName(node, rule.test) && !cursor.isNamespace
          : !rule.isForAttributes && (node.kind === "document" ? rule.test === "#document" : passes(node, rule.test));
      if (fits && (rule.when === undefined || rule.when(cursor))) return rule;
    }
    return undefined;
  }
}
