// The signature of `pattern`: its guards, and how they narrow the bindings.
import type { P } from "ts-pattern";
import type { LooseBindings, Pattern } from "../../src/match/pattern.js";
import type { TextReader } from "../../src/match/values/types.js";
import type { Child } from "../../src/tree/nodes.js";
import type { BuiltIn, Infer, Why } from "./bindings.js";
import type { NodeType } from "./syntax.js";
import type { OddSpace, TrimStart } from "./tokens.js";

/** Only a literal type makes a record with a required key. `string` and `` `<${string}/>` `` do not. */
type IsLiteral<Source extends string> = Record<never, never> extends Record<Source, true> ? false : true;

type Variables<Source extends string, Types> = Source extends unknown
  ? IsLiteral<Source> extends true
    ? Infer<Source, Types>
    : LooseBindings
  : never;

/**
 * What no string is if `Reason` is one, so that the compiler's error quotes the reason. It is a parameter's type because
 * there a source that is still generic counts as its constraint, and so passes.
 */
export interface Malformed<Reason> {
  readonly charAt: (reason: Reason) => unknown;
}

/** The mistake in a source whose own types have these `Names`; or `number`, which `charAt` does take. */
type Verdict<Source, Names> = Source extends string
  ? IsLiteral<Source> extends true
    ? [Why<Source, Names>] extends [never]
      ? number
      : Source extends `${string}${OddSpace}${string}`
        ? number
        : Why<Source, Names>
    : number
  : number;

type None = Record<never, never>;

/** What the option `types` can hold. */
type TypeTable = { readonly [name: string]: Record<keyof Pattern, unknown> | TextReader } & {
  readonly [Name in keyof BuiltIn | "self"]?: never;
};

type Subject<Source extends string> = NodeType<TrimStart<Source>>;

type Guards<Bindings> = {
  readonly [Name in keyof Bindings]?: ((value: Bindings[Name]) => unknown) | P.Pattern<Bindings[Name]>;
};

// biome-ignore lint/suspicious/noExplicitAny: no other parameter type fits every type predicate; it is never inferred
type Narrowed<Type, Guard> = Guard extends (value: any) => value is infer Narrow
  ? Type extends Narrow
    ? Type
    : Narrow & Type
  : Guard extends (value: never) => unknown
    ? Type
    : P.narrow<Type, Guard>;

type Guarded<Bindings, Where> = Bindings extends unknown
  ? { [Name in keyof Bindings]: Name extends keyof Where ? Narrowed<Bindings[Name], Where[Name]> : Bindings[Name] }
  : never;

/** The type of `pattern`. */
export interface PatternFunction {
  /** Compiles a pattern that looks like XML. The types of its bindings are inferred from the source. */
  <const Source extends string & Malformed<Verdict<Source, never>>>(
    source: Source,
  ): Pattern<Variables<Source, None>, Subject<Source>>;
  /**
   * Compiles a pattern. `where` guards its variables with predicates or ts-pattern patterns, and narrows their types.
   * `types` names patterns, Standard Schemas and functions of text, for use after a colon.
   */
  <
    const Source extends string & Malformed<Verdict<Source, Names>>,
    const Where extends Guards<Variables<Source, Types>> = None,
    Types = None,
    // These are known before `Types` is, which has to wait for functions whose parameter has no type.
    Names extends PropertyKey = never,
  >(
    source: Source,
    options:
      | {
          readonly types?: Types & TypeTable & Record<Names, unknown>;
          readonly where?: Where &
            Guards<Variables<Source, NoInfer<Types>>> &
            Record<Exclude<keyof Where, keyof Variables<Source, NoInfer<Types>>>, never>;
        }
      | undefined,
  ): Pattern<Guarded<Variables<Source, Types>, Where>, Subject<Source>>;
}

/**
 * The type of one solution of a pattern.
 * @example function row({ title, tags }: BindingsOf<typeof item>) { … }
 */
export type BindingsOf<Of> = Of extends Pattern<infer Bindings, Child> ? Bindings : never;
