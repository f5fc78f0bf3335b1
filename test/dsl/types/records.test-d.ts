import * as v from "valibot";
import { expectTypeOf } from "vitest";
import { z } from "zod";
import { type BindingsOf, type Pattern, pattern, withNamespaces } from "../../../dsl/pattern/index.js";
import type { Child, Element, Text } from "../../../src/tree/index.js";
import { cursor } from "../../../src/xslt/index.js";

declare const node: Element;
const of = <Bindings>(compiled: Pattern<Bindings>) => expectTypeOf(compiled.read(node));

// The built-in types.
of(pattern(`<a s=$s:string n=$n:number i=$i:integer b=$b:boolean d=$d:date o=$o:boolean?/>`)).toEqualTypeOf<{
  s: string;
  n: number;
  i: number;
  b: boolean;
  d: Date;
  o: boolean | undefined;
}>();
of(pattern(`<a><b>$b:boolean</b>* <d>$d:date</d>? #text($i:integer)</a>`)).toEqualTypeOf<{
  b: readonly boolean[];
  d: Date | undefined;
  i: number;
}>();

// Schemas and functions.
const types = {
  money: z.string().transform((text) => ({ cents: +text * 100 })),
  size: z.enum(["S", "M"]),
  code: v.pipe(
    v.string(),
    v.transform((text) => BigInt(text)),
  ),
  unit: v.picklist(["kg", "m"]),
  url: (text: string) => (URL.canParse(text) ? new URL(text) : undefined),
};
of(pattern(`<a m=$m:money s=$s:size? c=$c:code u=$u:unit><l>$l:url</l>*</a>`, { types })).toEqualTypeOf<{
  m: { cents: number };
  s: "S" | "M" | undefined;
  c: bigint;
  u: "kg" | "m";
  l: readonly URL[];
}>();
of(pattern(`<a>$w:words</a>`, { types: { words: (text) => text.split(" ") } })).toEqualTypeOf<{ w: string[] }>();

// Patterns, three deep.
const tax = pattern(`<tax rate=$rate:number/>`);
const line = pattern(`<line qty=$qty:integer>{ $tax:tax? }</line>`, { types: { tax } });
const order = pattern(`<order due=$due:date>{ $lines:line+ }</order>`, { types: { line } });
of(pattern(`<file>$e@$order:order</file>`, { types: { order } })).toEqualTypeOf<{
  e: Child;
  order: { due: Date; lines: readonly { qty: number; tax: { rate: number } | undefined }[] };
}>();
of(pattern(`...$lines:line*`, { types: { line } })).toEqualTypeOf<{ lines: readonly BindingsOf<typeof line>[] }>();
// @ts-expect-error: no such field
order.read(node).lines[0]?.tax?.rat;

// Recursion.
const section = pattern(`<section>{ <title>$title:string</title> $sections:self* $next:self? }</section>`);
expectTypeOf(section.read(node).sections[0]?.sections[0]?.next?.title).toEqualTypeOf<string | undefined>();
type Section = { title: string; sections: readonly Section[]; next: Section | undefined };
export const sections: Section = section.read(node);
// @ts-expect-error: no such field
section.read(node).sections[0]?.sections[0]?.titel;

// Guards see the types.
of(
  pattern(`<a s=$s:size w=$w:words>$line:line</a>`, {
    types: { ...types, line, words: (text) => text.split(" ") },
    where: { s: "S", line: ({ qty }) => qty > 0, w: (words) => words.length > 0 },
  }),
).toEqualTypeOf<{ s: "S"; w: string[]; line: BindingsOf<typeof line> }>();
of(withNamespaces({ p: "urn:p" }).pattern(`<p:a>$line:line</p:a>`, { types: { line } })).toEqualTypeOf<{
  line: BindingsOf<typeof line>;
}>();
// @ts-expect-error: it would shadow a built-in type
pattern(`<a/>`, { types: { date: (text: string) => text } });
// @ts-expect-error: nor can self be shadowed
pattern(`<a/>`, { types: { self: line } });
// @ts-expect-error: it is not a type
pattern(`<a/>`, { types: { money: /\d/ } });

// Marks and commas bind nothing.
of(pattern(`<d><key>$k:string</key>, ^$v</d>`)).toEqualTypeOf<{ k: string; v: Child }>();
of(pattern(`<d>$a,$b@^"x"? , $c@<c/></d>`)).toEqualTypeOf<{ a: Child; b: Text | undefined; c: Element }>();
of(pattern(`<d>$a^$xs*</d>`)).toEqualTypeOf<{ a: Child; xs: readonly Child[] }>();
of(pattern(`<d k=^$k:integer?/>`)).toEqualTypeOf<{ k: number | undefined }>();
of(pattern(`<d>^$s:string</d>`)).toEqualTypeOf<{ s: string }>();

// Methods as callbacks, and the brand of `test`.
expectTypeOf([node].map(tax.expect)).toEqualTypeOf<{ rate: number }[]>();
expectTypeOf([node].map(tax.read)).toEqualTypeOf<{ rate: number }[]>();
expectTypeOf([node].map(tax.first)).toEqualTypeOf<({ rate: number } | undefined)[]>();
expectTypeOf([node].flatMap(tax.all)).toEqualTypeOf<{ rate: number }[]>();
// @ts-expect-error: a number is no value for a variable
tax.expect(node, 1);
expectTypeOf(node.children.filter(tax.test).indexOf(node)).toEqualTypeOf<number>();
expectTypeOf(node.children.filter(tax.test)[0]?.attributes).toEqualTypeOf<Element["attributes"] | undefined>();
if (!tax.test(node)) expectTypeOf(node).toEqualTypeOf<Element>();

// Cursors.
const here = cursor(node);
expectTypeOf(tax.read(here.children("tax"))).toEqualTypeOf<{ rate: number }>();
if (tax.test(here)) expectTypeOf(here).toEqualTypeOf<typeof here>();

// A source that is still generic is not checked.
export const wrapped = <Source extends string>(source: Source) => pattern(source);
export const typed = <Source extends string>(source: Source) => pattern(source, { types: { line } });
of(wrapped(`<a k=$k/>`)).toEqualTypeOf<{ k: string }>();

// What is odd, but well formed.
pattern(`< a  k = "1" ></ a >`);
pattern(`<( a | b )k=_><$n></$n><$m : string></$m:string><a.b-c$k=$v></a.b-c><*:a*:k=_></*:a></(a|b)>`);
pattern(`<a>{ #none (<b>( )</b>) #pi(x, "(") ")" '}' <c k=">"/> }</>`);
pattern("<a>$s:string\u00A0</a\u2003>");
pattern(`<a/>`, undefined);
