import type { Cursor } from "../../cursor/cursor.js";
import type { NodeSet } from "../../cursor/node-set.js";
import { hasName, type NodeTest, passes } from "../../cursor/node-test.js";
import type { Strategy } from "../../match/strategy.js";
import { localNameOf } from "../../tree/names.js";
import type { Content } from "../../tree/nodes.js";
import { applyRule } from "../apply-rule.js";
import { callsOf } from "./call-stack.js";

/** Nodes in the order in which to process them: a `NodeSet`, or what `sorted` gives. */
export type Sequence = Pick<NodeSet, "map" | "toArray">;

/** XPath's `position()` and `last()`. A template that needs them takes them among its parameters. */
export interface Focus {
  readonly position: number;
  readonly last: number;
}

type NodeTests = NodeTest | readonly NodeTest[];

/**
 * Says which nodes a template is for: those that pass a test of `match`, or for attributes one of `matchAttribute`, and
 * also `when` if it is given.
 */
export type Rule<Params = object> = (
  | { readonly match: NodeTests; readonly matchAttribute?: NodeTests | undefined }
  | { readonly matchAttribute: NodeTests; readonly match?: undefined }
) & {
  readonly when?: (node: Cursor) => boolean;
  readonly template: (node: Cursor, params: Params & Focus, rule?: AppliedRule) => Content;
};

/** The rule by which a mode has called a template. */
export interface AppliedRule {
  /** `xsl:apply-templates` in that mode. */
  readonly apply: (nodes: Sequence, params?: object) => Content;
  /** Gives `node` to the first rule after this one that fits it. */
  readonly next: (node: Cursor, params: object | undefined, position: number, last: number) => Content;
}

/** `xsl:apply-templates` in one mode: gives each node to its template, along with `params`. */
export type Mode<Params = object> = (nodes: Sequence, params?: Params & Partial<Focus>) => Content;

/**
 * Makes a mode from its rules, of which the first that fits a node is used. Where none fits, XSLT's built-in rules
 * copy text and attribute values, and give the children of an element to `descend`, which is this mode by default.
 * A `rule` that was made from a pattern may stand among them, and fits the nodes that it gives a result for.
 * `rules` is not called until the mode is first used, so modules may import each other.
 * @example const applyTemplates = mode(() => [{ match: "item", template: item }]);
 */
export function mode<Params extends object = object>(
  rules: () => readonly (Rule<NoInfer<Params>> | Strategy)[],
  descend?: (nodes: Sequence) => Content,
): Mode<Params> {
  let index: RuleIndex | undefined;

  function applyTo(node: Cursor, params: object | undefined, position: number, last: number, from: number): Content {
    // The cast: what parameters a template needs is between it and those who call the mode.
    index ??= new RuleIndex(rules() as readonly (Rule | Strategy)[], (rank) => ({
      apply: whole,
      next: (...args) => applyTo(...args, rank + 1),
    }));
    const calls = callsOf(node.tree.run);
    for (let entry = index.find(node, from); entry; entry = index.find(node, entry.rank + 1)) {
      const { label, rule, applied } = entry;
      if (typeof rule !== "function") {
        const given = params ? { position, last, ...params } : { position, last };
        return calls.call(label, () => rule.template(node, given, applied));
      }
      const made = calls.call(label, () => applyRule(rule, node, params, apply));
      if (made !== undefined) return made;
    }
    switch (node.node.kind) {
      case "document":
      case "element":
        return calls.call("(built in)", () => whole(node.children()));
      case "text":
      case "entityRef":
        return node.node;
      case "attribute":
        return node.isNamespace ? undefined : node.text;
      default:
        return undefined;
    }
  }

  const apply: AppliedRule["apply"] = (nodes, params) =>
    nodes.map((node, position, last) => applyTo(node, params, position, last, 0));
  const whole: AppliedRule["apply"] = descend ?? apply;
  return apply;
}

/** One test of a rule, in the one shape that they all have, which keeps the search fast. */
interface Entry {
  readonly test: NodeTest;
  readonly isForAttributes: boolean;
  readonly when: Rule["when"];
  readonly rule: Rule | Strategy;
  /** The place of the rule in its list. */
  readonly rank: number;
  readonly applied: AppliedRule;
  /** What it matches, for errors: a bundler may rename its function. */
  readonly label: string;
}

/** Finds a node's rule without trying the rules for other names. */
class RuleIndex {
  private readonly byName = new Map<string, Entry[]>();
  private readonly unnamed: Entry[] = [];

  constructor(rules: readonly (Rule | Strategy)[], appliedAt: (rank: number) => AppliedRule) {
    for (const [rank, rule] of rules.entries()) {
      const {
        match = [],
        matchAttribute = [],
        when,
      }: Partial<Rule> = typeof rule === "function" ? { match: "#node" } : rule;
      const applied = appliedAt(rank);
      for (const isForAttributes of [false, true]) {
        for (const test of [isForAttributes ? matchAttribute : match].flat()) {
          const written = typeof test === "string" ? test.replace("#document", "/") : test.name;
          const label = `for "${isForAttributes ? "@" : ""}${written}"`;
          this.add({ test, isForAttributes, when, rule, rank, applied, label });
        }
      }
    }
  }

  /** The first rule that fits, from the place `from` on. */
  find(cursor: Cursor, from: number): Entry | undefined {
    const { node } = cursor;
    const named = node.kind === "element" || node.kind === "attribute" ? this.byName.get(node.localName) : undefined;
    for (const entry of named ?? this.unnamed) {
      const fits =
        node.kind === "attribute"
          ? entry.isForAttributes && hasName(node, entry.test) && !cursor.isNamespace
          : !entry.isForAttributes &&
            (node.kind === "document" ? entry.test === "#document" : passes(node, entry.test));
      if (fits && entry.rank >= from && (entry.when === undefined || entry.when(cursor))) return entry;
    }
    return undefined;
  }

  private add(entry: Entry): void {
    const name = typeof entry.test === "string" ? localNameOf(entry.test) : entry.test.localName;
    if (name === "*" || name.startsWith("#")) {
      this.unnamed.push(entry);
      for (const list of this.byName.values()) list.push(entry);
    } else this.byName.set(name, [...(this.byName.get(name) ?? this.unnamed), entry]);
  }
}
