// `tomx run --trace`: which rule applied where, and why the others never did.
import { ambient, type Observer, type Site } from "../../match/site.js";
import { placeOf } from "../../parse/places.js";
import type { Filter } from "../../stream/event.js";
import { formatPlace } from "../../tree/errors.js";
import { makeElement, NONE } from "../../tree/make.js";
import { nameKey } from "../../tree/names.js";
import type { Content, Document, Node } from "../../tree/nodes.js";
import { walk } from "../../tree/read.js";
import { type Sighting, TracedRule, tagOf, UNTRIED } from "./traced-rule.js";

/** Follows the rules that are made after it is started. The input must be read with `{ places: true }`. */
export class Trace implements Observer {
  readonly #byRule = new WeakMap<object, TracedRule>();
  /** Rules that are made again and again, as inside a function, count as one. */
  readonly #byOrigin = new Map<string, TracedRule>();
  /** The first element of each name in the input. */
  readonly #names = new Map<string, Sighting>();
  /** A rule is known to apply only after those that it calls, but is shown before them. So lines wait here. */
  readonly #waiting: string[] = [];
  #depth = 0;

  /** `print` takes a line for each time that a rule applies. */
  constructor(private readonly print: (text: string) => void) {
    ambient.observer = this;
  }

  made(rule: object, pattern: { readonly source: string }): void {
    const origin = new Error();
    Error.captureStackTrace(origin, this.made);
    // The frames are those of `rule`, and of whoever called that.
    const key = `${pattern.source}\n${origin.stack?.split("\n", 3)}`;
    const traced = this.#byOrigin.get(key) ?? new TracedRule(pattern, origin);
    this.#byOrigin.set(key, traced);
    this.#byRule.set(rule, traced);
  }

  watch(rule: object, site: Site, apply: (node: Node) => Content): Content {
    const traced = this.#byRule.get(rule);
    if (!traced) return apply(site.node);
    const { node } = site;
    const line = this.#waiting.length;
    const note = (outcome: string): void => {
      const indent = "  ".repeat(Math.min(this.#depth, 20));
      this.#waiting.splice(line, 0, `${indent}${whereIs(site)}: ${tagOf(node)} ${outcome} ${traced.label}`);
    };
    let result: Content;
    let threw = true;
    this.#depth++;
    try {
      result = apply(node);
      threw = false;
      return result;
    } finally {
      this.#depth--;
      if (threw || result !== undefined) note(threw ? "failed in" : "by");
      if (threw) traced.failedAt(whereIs(site));
      else if (result !== undefined) traced.hasApplied = true;
      else traced.consider({ node, where: () => whereIs(site) }, true);
      if (this.#depth === 0) for (const text of this.#waiting.splice(0)) this.print(text);
    }
  }

  /** Searches an input, once it is transformed, for what the rules that have not applied came closest to. */
  search(input: Document, name = "the input"): void {
    const idle = this.#idle();
    if (idle.length === 0) return;
    walk(input, (node) => {
      const sighting = { node, where: () => lineOf(node) ?? name };
      this.#see(sighting);
      for (const rule of idle) rule.consider(sighting, false);
    });
  }

  /** `search` for a stream, of which only the names can be kept. It passes on every event. */
  readonly filter: Filter = (next) => (event) => {
    if (event.kind === "startElement" && !this.#names.has(nameKey(event))) {
      const where = lineOf(event) ?? "the input";
      this.#see({ node: makeElement(event, NONE, NONE, NONE), where: () => where });
    }
    next(event);
  };

  /** Follows no more. `search` still knows the rules that have been made. */
  stop(): void {
    ambient.observer = undefined;
  }

  /** The closest miss of each rule, unless the pattern of any has matched in what was searched. */
  whyNoneMatched(): string[] {
    const rules = [...this.#byOrigin.values()];
    if (rules.some((rule) => rule.hasMatched)) return [];
    return rules.map((rule) => `${rule.label} matched nothing: ${rule.whyNot([...this.#names.values()])}`);
  }

  /** Stops following, and prints each rule that never applied. */
  finish(): void {
    this.stop();
    const [idle, count] = [this.#idle(), this.#byOrigin.size];
    if (count === 0) this.print("tomx: --trace follows what `rule` makes, and this transform has no such rule");
    else if (idle.length === 0) this.print(`tomx: ${count === 1 ? "the one rule" : `all ${count} rules`} applied`);
    else this.print(`tomx: ${idle.length} of ${count} ${count === 1 ? "rule" : "rules"} never applied:`);
    const firsts = [...this.#names.values()];
    const reasons = idle.map((rule) => `  ${rule.label}\n    ${rule.whyNot(firsts)}`);
    for (const reason of reasons) this.print(reason);
    const root = firsts[0]?.node;
    const namespace = root?.kind === "element" && root.name === root.localName && root.namespace;
    if (!namespace || !reasons.some((reason) => reason.endsWith(UNTRIED))) return;
    this.print(
      `tomx: the input has the default namespace ${namespace}, so a cursor's steps need names from namespace(…)`,
    );
  }

  #idle(): TracedRule[] {
    return [...this.#byOrigin.values()].filter((rule) => !rule.hasApplied);
  }

  #see(sighting: Sighting): void {
    const { node } = sighting;
    if (node.kind === "element" && !this.#names.has(nameKey(node))) this.#names.set(nameKey(node), sighting);
  }
}

function lineOf(node: { readonly kind: string }): string | undefined {
  const place = placeOf(node);
  return place && formatPlace(place);
}

/** The line of the node at `site`, or of the one that it was made from. */
function whereIs(site: Site): string {
  let isSame = true;
  for (let at: Site | undefined = site; at; at = at.from) {
    const line = lineOf(at.setting.originals?.get(at.node) ?? at.node);
    if (line) return isSame ? line : `made from ${line}`;
    isSame &&= at.step === "same" || at.step === "top";
  }
  return "made by the transform";
}
