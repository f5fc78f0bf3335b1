import { type Guards, isRepeat } from "../../src/match/ast.js";
import { compile, patternOf } from "../../src/match/compile.js";
import { type Definition, define } from "../../src/match/engine/definition.js";
import type { Pattern } from "../../src/match/pattern.js";
import { describeValue } from "../../src/tree/content.js";
import { PatternError } from "../../src/tree/errors.js";
import type { PatternFunction } from "../types/function.js";
import { parsePattern } from "./syntax.js";
import { typesWith } from "./types.js";

type Namespaces = Readonly<Record<string, string>>;
type Options = { readonly where?: Guards; readonly types?: object };

function definitionOf(source: string, namespaces: Namespaces, options?: Options): Definition {
  const types = typesWith(() => self, options?.types);
  const self: Definition = define(parsePattern(source, namespaces, types), { ...options?.where });
  return self;
}

/** `pattern`, with these prefixes bound. */
export function patternWith(namespaces: Namespaces): PatternFunction {
  // The cast: the types of the bindings come from reading the same source in the type system.
  return ((source: string, options?: Options) => {
    if (typeof source !== "string") {
      throw new PatternError("bad-argument", `call pattern(\`…\`) with a string, not ${describeValue(source)}`);
    }
    return patternOf(definitionOf(source, namespaces, options));
  }) as PatternFunction;
}

/**
 * Compiles a pattern that looks like XML. The types of its bindings are inferred from the source, and a syntax error
 * throws at once. `where` guards variables with predicates or ts-pattern patterns. `types` names patterns, Standard
 * Schemas and functions, for use after a colon.
 * @example
 * const item = pattern(`<item id=$id>{ <title>$title:string</title>? <category>$tags:string</category>* }</item>`);
 * const { id, title, tags } = item.expect(node); // string, string | undefined, readonly string[]
 * @example pattern(`<book price=$price:number/>`, { where: { price: (n) => n > 10 } })
 * @example pattern(`<order due=$due:date>{ $items:item* }</order>`, { types: { item } }).read(doc)
 */
export const pattern: PatternFunction = /* @__PURE__ */ patternWith({});

/** The pattern `...source`, with the places in its errors counted in `source` itself. */
export function patternAnywhere(source: string, namespaces: Namespaces = {}): Pattern {
  const { ast } = definitionOf(source, namespaces);
  const { at, end, variables } = ast;
  const searches = ast.kind === "deep" || isRepeat(ast);
  return compile(source, searches ? ast : { kind: "deep", term: ast, source, at, end, variables });
}
