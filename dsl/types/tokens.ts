// Reading a pattern's source in the type system. Every loop is a tail call, which TypeScript runs 1,000 times at
// most, so each one takes a large bite and hands the detail to a loop of its own.

export type Space = " " | "\n" | "\t" | "\r";

/** The rest of what a pattern may have as whitespace. It is too rare to slow every step down for. */
export type OddSpace =
  CharsOf<"\v\f\u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u2028\u2029\u202F\u205F\u3000\uFEFF">;

type CharsOf<S extends string> = S extends `${infer Char}${infer Rest}` ? Char | CharsOf<Rest> : never;

export type TrimStart<S extends string> = S extends `    ${infer Rest}`
  ? TrimStart<Rest>
  : S extends `${Space}${infer Rest}`
    ? TrimStart<Rest>
    : S;

type Delimiter =
  | Space
  | "@"
  | "*"
  | "?"
  | "+"
  | ":"
  | "="
  | "<"
  | ">"
  | "/"
  | "("
  | ")"
  | "{"
  | "}"
  | "$"
  | ","
  | "!"
  | "."
  | "#"
  | "^"
  | '"';

/** The name at the start of `S`, and what follows it. */
export type TakeName<S extends string, Name extends string = ""> = S extends `${infer Char}${infer Rest}`
  ? Char extends Delimiter
    ? [Name, TrimStart<S>]
    : TakeName<Rest, `${Name}${Char}`>
  : [Name, ""];

/** `S` without whitespace. */
export type Squeezed<S extends string, Done extends string = ""> = S extends `${infer Char}${infer Rest}`
  ? Squeezed<Rest, Char extends Space ? Done : `${Done}${Char}`>
  : Done;

/** The name in a tag, as its end tag repeats it: `a`, `*:a`, `(a|b)`, `$name` or `$name:string`. */
export type ElementName<Tag extends string, S = TrimStart<Tag>> = S extends `(${infer Names})${string}`
  ? `(${Squeezed<Names>})`
  : S extends `$${infer Rest}`
    ? TakeName<Rest> extends [infer Name extends string, infer After]
      ? After extends `:${infer Type}`
        ? `$${Name}:${TakeName<TrimStart<Type>>[0]}`
        : `$${Name}`
      : never
    : S extends `${infer First}${infer Rest}`
      ? RestOfName<Rest, First>
      : "";

type RestOfName<S extends string, Name extends string> = S extends `${infer Char}${infer Rest}`
  ? Char extends Exclude<Delimiter, ":" | ".">
    ? Name
    : RestOfName<Rest, `${Name}${Char}`>
  : Name;

/** `S` with every quoted string emptied, since a `$` or `<` in one means nothing. An open quote ends it. */
export type Unquoted<S extends string, Done extends string = ""> = S extends `${infer Before}"${infer After}`
  ? Before extends `${infer Head}'${string}`
    ? S extends `${Head}'${string}'${infer Rest}`
      ? Unquoted<Rest, `${Done}${Head}""`>
      : `${Done}${Head}'`
    : After extends `${string}"${infer Rest}`
      ? Unquoted<Rest, `${Done}${Before}""`>
      : `${Done}${Before}'`
  : S extends `${infer Head}'${string}'${infer Rest}`
    ? Unquoted<Rest, `${Done}${Head}""`>
    : `${Done}${S}`;
