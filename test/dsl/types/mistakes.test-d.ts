import { expectTypeOf } from "vitest";
import { pattern } from "../../../dsl/pattern/index.js";
import type { Why } from "../../../dsl/types/bindings.js";

// The reasons, which the compiler's error quotes.
const why = <const Source extends string>(_: Source) => expectTypeOf<Why<Source, "line">>();

why(`<a><b></a>`).toEqualTypeOf<"expected </b>, but found </a>">();
why(`<ab k=$k></a>`).toEqualTypeOf<"expected </ab>, but found </a>">();
why(`<(a | b)></a>`).toEqualTypeOf<"expected </(a|b)>, but found </a>">();
why(`<a/></a>`).toEqualTypeOf<"</a> closes no element">();
why(`<a><p:b k="1">`).toEqualTypeOf<"<p:b> is never closed">();
why(`<a>{ <b/> </a>`).toEqualTypeOf<"the { in <a> is never closed">();
why(`<a>( <b/>`).toEqualTypeOf<"the ( in <a> is never closed">();
why(`<a>#none(<b/></a>`).toEqualTypeOf<"the ( in <a> is never closed">();
why(`<a>#text($s</a>`).toEqualTypeOf<"the ( of #text, #comment or #pi is never closed">();
why(`<a>( <b/> }</a>`).toEqualTypeOf<"} cannot close (">();
why(`<a><b/> )</a>`).toEqualTypeOf<") closes nothing">();
why(`<a k=$k`).toEqualTypeOf<"the tag <a is never closed">();
why(`<a <b/></a>`).toEqualTypeOf<"the tag <a is never closed">();
why(`<a><b/></a`).toEqualTypeOf<"the tag </a is never closed">();
why(`<a k="1/>`).toEqualTypeOf<"a quote in the tag <a is never closed">();
why(`<a>"hi</a>`).toEqualTypeOf<"a quote is never closed">();
why(`<a>'hi</a>`).toEqualTypeOf<"a quote is never closed">();
why(`<a>hello</a>`).toEqualTypeOf<"text goes in quotes, and a variable starts with $: hello">();
why(`<a k=$k:int?/>`).toExtend<`there is no type int: ${string}`>();
why(`<a>$l:lines*</a>`).toExtend<`there is no type lines: ${string}`>();
why(`<a>!<b>$n:int</b></a>`).toExtend<`there is no type int: ${string}`>();
why(`<a>$l:line*</a>`).toBeNever();

const line = pattern(`<line/>`);
// @ts-expect-error: a wrong end tag
pattern(`<a><b></a>`);
// @ts-expect-error: with options too
pattern(`<a>{ $x </a>`, { where: {} });
// @ts-expect-error: an unknown type
pattern(`<a k=$k:int/>`);
// @ts-expect-error: beside a known one
pattern(`<a>$l:lines*</a>`, { types: { line } });
// @ts-expect-error: under a negation
pattern(`<a>#none($l:line)</a>`);
