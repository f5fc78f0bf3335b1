// An edit given as two texts, a pattern and a replacement: what `tomx edit -p … -r …` and the playground run.
import { internalsOf } from "../src/match/compile.js";
import type { BoundValue, LooseBindings, Pattern } from "../src/match/pattern.js";
import type { ClosestMiss } from "../src/match/report/explain.js";
import { isNode } from "../src/tree/content.js";
import { BuildError, PatternError, placeAt } from "../src/tree/errors.js";
import { namespacesOf } from "../src/tree/index.js";
import type { Content, Document } from "../src/tree/nodes.js";
import { type Hole, literalsWith } from "./literal/literals.js";
import { parseTemplate } from "./literal/syntax.js";
import { patternAnywhere, patternWith } from "./pattern/pattern.js";
import { rule } from "./strategy/rule.js";
import { bottomUp } from "./strategy/traversals.js";

type Namespaces = Readonly<Record<string, string>>;

/** Why a pattern matched nowhere in a document. A prefix that is not bound has no place in it. */
export type Miss = ClosestMiss | Pick<ClosestMiss, "message" | "progress">;

export interface Recipe {
  /** The edited document, or why the pattern matched nowhere. Names mean what they mean on the root element. */
  apply(document: Document): { readonly result: Document; readonly miss?: Miss | undefined };
}

/** It throws a `PatternError` if the pattern is malformed, and a `BuildError` if the replacement is. */
export function recipe(source: string, replacementSource: string): Recipe {
  // A prefix that a root does not bind gets a namespace that nothing is in.
  const prefixes = source.match(/[\p{L}_][\p{L}\p{N}_.-]*(?=:)/gu) ?? [];
  const unbound = Object.fromEntries(
    prefixes.flatMap((prefix) => (/^xml(ns)?$/.test(prefix) ? [] : [[prefix, `urn:unbound:${prefix}`]])),
  );
  const { variables } = internalsOf(patternWith(unbound)(source)).matcher("match");
  const replace = replacement(
    replacementSource,
    variables.map(({ name }) => name),
    source,
  );

  return {
    apply(document) {
      const namespaces = namespacesOf(document);
      let pattern: Pattern;
      try {
        pattern = patternWith(namespaces)(source);
      } catch (error) {
        // In a folder of many kinds of file, most lack the prefix, and that is a fault only where it is needed.
        const isNeeded = patternAnywhere(source, { ...unbound, ...namespaces }).test(document);
        if (isNeeded || !(error instanceof PatternError)) throw error;
        return { result: document, miss: { message: error.reason, progress: -1 } };
      }
      const result = bottomUp(rule(pattern, replace(namespaces)))(document);
      if (result !== document) return { result };
      return { result, miss: internalsOf(patternAnywhere(source, namespaces)).closestMiss(document) };
    },
  };
}

const REFERENCE = /\$(?:\$|\{([^}]*)\}|([\p{L}_][\p{L}\p{N}_]*)(\*?))?/gu;

/** A literal with `$name` or `${name}` for a binding, and `$$` for the sign. */
function replacement(
  source: string,
  variables: readonly string[],
  patternSource: string,
): (namespaces: Namespaces) => (bindings: LooseBindings) => Content {
  const texts: string[] = [];
  const names: string[] = [];
  let [text, end] = ["", 0];
  for (const { 0: written, 1: braced, 2: plain, 3: star = "", index } of source.matchAll(REFERENCE)) {
    text += source.slice(end, index);
    end = index + written.length;
    if (written === "$$") {
      text += "$";
      continue;
    }
    const name = braced ?? plain ?? "";
    if (!variables.includes(name)) {
      const reason = `${name ? `the pattern has no $${name}` : "$ has no name"}: for the sign itself, write $$`;
      throw new BuildError("bad-literal", reason, placeAt(source, index));
    }
    names.push(name);
    texts.push(text);
    // A run may be spelt as the pattern spells it.
    text = patternSource.includes(written) ? "" : star;
  }
  texts.push(text + source.slice(end));
  parseTemplate(texts);

  const template = Object.assign(texts, { raw: texts });
  return (namespaces) => {
    const { fragment } = literalsWith(namespaces);
    return (bindings) => {
      const nodes = fragment(template, ...names.map((name) => holeOf(bindings[name], name)));
      // Only an empty replacement deletes an attribute: one that comes out empty sets it so.
      return nodes.length === 0 && source !== "" ? "" : nodes;
    };
  };
}

/** In a literal a boolean writes nothing, and a date is no content. */
function holeOf(value: BoundValue | boolean | Date, name: string): Hole {
  if (typeof value === "boolean") return String(value);
  if (value instanceof Date) return value.toISOString();
  // The cast: these are all content.
  if (Array.isArray(value)) return value.map((each) => holeOf(each, name)) as Hole;
  if (typeof value !== "object" || isNode(value)) return value;
  const advice = `to write the elements themselves, bind them as in $${name}@<name/>`;
  throw new BuildError("bad-content", `$${name} holds a record, which has no form as XML: ${advice}`);
}
