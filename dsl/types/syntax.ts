// From a pattern's source to the uses of its variables, or to its first mistake. It follows dsl/pattern/syntax.ts, but
// refuses only what it is sure of: that parser has the last word, as soon as the pattern is compiled.
import type { Attribute, Child, Comment, Element, Instruction, Text } from "../../src/tree/nodes.js";
import type { ElementName, Space, Squeezed, TakeName, TrimStart, Unquoted } from "./tokens.js";

/**
 * One use of a variable. `Type` is a kind of node, or the name of a type; `Signs` has the `?`, `*` and `+` around it,
 * from the outside in. A use that binds nothing has the name `""`.
 */
export type Use<Name = string, Type = unknown, Signs = unknown[]> = { name: Name; type: Type; signs: Signs };

/** Why a pattern is malformed. */
export type Mistake<Why = string> = { mistake: Why };

/** An attribute that may be missing. It differs from a part with `?` in that it binds, and does not only compare. */
export type Optional<Type = unknown> = { optional: Type };

/** The uses in a tag or in the arguments of `#text(…)` and its kin. */
type ValueUses<S extends string, Found = never> = S extends `${string}$${infer Rest}`
  ? TakeName<Rest> extends [infer Name, infer After extends string]
    ? ValueUses<After, Found | Use<Name, ValueType<After>, []>>
    : never
  : Found;

type ValueType<After extends string, Type = "string"> = After extends `:${infer Rest}`
  ? TakeName<TrimStart<Rest>> extends [infer Name, infer Sign extends string]
    ? ValueType<Sign, Name>
    : never
  : After extends `*${infer Rest}`
    ? Rest extends `:${string}`
      ? Type
      : readonly Attribute[]
    : After extends `?${string}`
      ? Optional<Type>
      : Type;

/** The kind of node that the term at the start of `S` matches. */
export type NodeType<S extends string> = S extends `<${string}`
  ? Element
  : S extends `"${string}` | `'${string}` | `#text${string}`
    ? Text
    : S extends `#comment${string}`
      ? Comment
      : S extends `#pi${string}`
        ? Instruction
        : S extends `...${infer Rest}`
          ? NodeType<TrimStart<Rest>> | Element
          : S extends `$${infer Rest}`
            ? TakeName<Rest>[1] extends `@${infer Inner}`
              ? NodeType<TrimStart<Inner>>
              : Child
            : S extends `^${infer Rest}`
              ? NodeType<TrimStart<Rest>>
              : Child;

type Repeated<U, Sign> =
  U extends Use<infer Name, infer Type, infer Signs extends unknown[]> ? Use<Name, Type, [Sign, ...Signs]> : never;

/** Under a negation a use binds nothing, but its type must still exist. */
type Unless<Negated, U> = Negated extends true ? (U extends Use ? Use<"", U["type"], []> : never) : U;

/** An open element: the uses among its earlier siblings and in its own prefix and tag, and the state around it. */
type Frame = [siblings: unknown, own: unknown, negated: boolean, open: string, tag: string];

/**
 * Reads up to the end of an item. `Siblings` are the uses in the finished items of the innermost open element, and `Open` its brackets
 * that are not yet closed; `Own` and `Negated` come from the `$x@` and `!` in front of the current item.
 */
type Items<
  S extends string,
  Stack extends Frame[],
  Open extends string,
  Siblings,
  Own = never,
  Negated extends boolean = false,
> = S extends `</${infer Closed}>${infer Rest}`
  ? Stack extends [infer Top extends Frame, ...infer Outer extends Frame[]]
    ? Open extends ""
      ? Closes<Closed, Top[4]> extends true
        ? Finish<TrimStart<Rest>, Outer, Top[3], Top[0], Top[1] | Unless<Top[2], Siblings>>
        : Mistake<`expected </${ElementName<Top[4]>}>, but found </${Closed}>`>
      : Unclosed<Open, Top[4]>
    : Mistake<`</${Closed}> closes no element`>
  : S extends `<${infer Tag}>${infer Rest}`
    ? Tag extends `${string}<${string}`
      ? Mistake<`the tag <${ElementName<Tag>} is never closed`>
      : Tag extends `${string}/`
        ? Finish<TrimStart<Rest>, Stack, Open, Siblings, Own | Unless<Negated, ValueUses<Tag>>>
        : Items<
            TrimStart<Rest>,
            [[Siblings, Own | Unless<Negated, ValueUses<Tag>>, Negated, Open, Tag], ...Stack],
            "",
            never
          >
    : S extends `$${infer Rest}`
      ? TakeName<Rest> extends [infer Name, infer After extends string]
        ? Variable<Name, After, Stack, Open, Siblings, Own, Negated>
        : never
      : S extends `${infer Char}${infer Rest}`
        ? Punctuation<Char, Rest, Stack, Open, Siblings, Own, Negated>
        : Stack extends [infer Top extends Frame, ...Frame[]]
          ? Unclosed<Open, Top[4]>
          : Siblings;

type Punctuation<
  Char extends string,
  S extends string,
  Stack extends Frame[],
  Open extends string,
  Siblings,
  Own,
  Negated extends boolean,
> = Char extends "(" | "{"
  ? Items<TrimStart<S>, Stack, `${Char}${Open}`, Siblings>
  : Char extends ")" | "}"
    ? Open extends `${Char extends ")" ? "(" : "{"}${infer Outer}`
      ? Items<TrimStart<S>, Stack, Outer, Siblings>
      : Mistake<Open extends `${infer Bracket}${string}` ? `${Char} cannot close ${Bracket}` : `${Char} closes nothing`>
    : Char extends "#"
      ? S extends `none${string}(${infer Rest}`
        ? Items<TrimStart<Rest>, Stack, `(${Open}`, Siblings, never, true>
        : S extends `${string}(${infer Values})${infer Rest}`
          ? Finish<TrimStart<Rest>, Stack, Open, Siblings, Own | Unless<Negated, ValueUses<Values>>>
          : Mistake<"the ( of #text, #comment or #pi is never closed">
      : `${Char}${S}` extends `${'""' | "_"}${infer Rest}`
        ? Finish<TrimStart<Rest>, Stack, Open, Siblings, Own>
        : `${Char}${S}` extends `${"..." | "^" | "!"}${infer Rest}`
          ? Items<TrimStart<Rest>, Stack, Open, Siblings, Own, Char extends "!" ? true : Negated>
          : Char extends "<"
            ? Mistake<`${S extends `${string}'${string}` ? "a quote in " : ""}the tag <${ElementName<S>} is never closed`>
            : Char extends "'"
              ? Mistake<"a quote is never closed">
              : Uppercase<Char> extends Lowercase<Char>
                ? Items<TrimStart<S>, Stack, Open, Siblings>
                : Mistake<`text goes in quotes, and a variable starts with $: ${TakeName<`${Char}${S}`>[0]}`>;

type Unclosed<Open extends string, Tag extends string> = Open extends `${infer Bracket}${string}`
  ? Mistake<`the ${Bracket} in <${ElementName<Tag>}> is never closed`>
  : Mistake<`<${ElementName<Tag>}> is never closed`>;

/** Whether `</Closed>` ends `<Tag>`. The usual cases come first, since they are cheap. */
type Closes<Closed extends string, Tag extends string> = Tag extends Closed | `${Closed}${Space}${string}`
  ? true
  : Squeezed<Closed> extends "" | ElementName<Tag>
    ? true
    : false;

type Variable<
  Name,
  After extends string,
  Stack extends Frame[],
  Open extends string,
  Siblings,
  Own,
  Negated extends boolean,
> = After extends `@${infer Rest}`
  ? Items<TrimStart<Rest>, Stack, Open, Siblings, Own | Bound<Name, NodeType<TrimStart<Rest>>, Negated>, Negated>
  : After extends `:${infer Rest}`
    ? TakeName<TrimStart<Rest>> extends [infer Type, infer Next extends string]
      ? Finish<Next, Stack, Open, Siblings, Own | Bound<Name, Type, Negated>>
      : never
    : Finish<After, Stack, Open, Siblings, Own | Bound<Name, Child, Negated>>;

type Bound<Name, Type, Negated> = Use<Negated extends true ? "" : Name, Type, []>;

/** Ends an item, whose `?`, `*` or `+` applies to all its uses. A run `$xs*` has the type of a repeated `$xs`. */
type Finish<
  S extends string,
  Stack extends Frame[],
  Open extends string,
  Siblings,
  Own,
> = S extends `${infer Sign extends "?" | "*" | "+"}${infer Rest}`
  ? Paused<TrimStart<Rest>, Stack, Open, Siblings | Repeated<Own, Sign>>
  : Paused<S, Stack, Open, Siblings | Own>;

/** Where the reading stands after an item. */
interface Paused<Rest = string, Stack = Frame[], Open = string, Siblings = unknown> {
  rest: Rest;
  stack: Stack;
  open: Open;
  siblings: Siblings;
}

/** Goes on after each item. As a loop of its own, it leaves TypeScript's 1,000 turns to as many items. */
type Resumed<State> = State extends Paused
  ? Resumed<Items<State["rest"], State["stack"], State["open"], State["siblings"]>>
  : State;

/** The uses in a pattern, as a union; or a `Mistake`. */
export type Parsed<Source extends string> = Resumed<Items<TrimStart<Unquoted<Source>>, [], "", never>>;
