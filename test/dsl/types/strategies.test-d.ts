import { expectTypeOf } from "vitest";
import { pattern } from "../../../dsl/pattern/index.js";
import {
  type Context,
  type Cursor,
  innermost,
  onceTopDown,
  pipe,
  repeat,
  rule,
  type Strategy,
  sequence,
  templates,
  topDown,
} from "../../../dsl/strategy/index.js";
import type { Content, Document, Element, Node, Text, Transform } from "../../../src/tree/index.js";

declare const doc: Document;
declare const node: Element;

const unwrap = rule(pattern(`<a n=$n:number/>`), (bindings, matched) => {
  expectTypeOf(bindings).toEqualTypeOf<{ n: number }>();
  expectTypeOf(matched).toEqualTypeOf<Element>();
  return matched.children;
});
rule(pattern(`#text($s)`), (_, matched) => void expectTypeOf(matched).toEqualTypeOf<Text>());
// @ts-expect-error: a misspelt variable
rule(pattern(`<a n=$n/>`), ({ m }) => m);
// @ts-expect-error: not content
rule(pattern(`<a/>`), () => ({ a: 1 }));
// @ts-expect-error: a pattern is not a strategy
topDown(pattern(`<a/>`));

expectTypeOf(topDown(unwrap)(doc)).toEqualTypeOf<Document>();
expectTypeOf(topDown(unwrap)(node)).toEqualTypeOf<Content>();
expectTypeOf(onceTopDown(unwrap)(doc)).toEqualTypeOf<Document | undefined>();
expectTypeOf(repeat(onceTopDown(unwrap))(doc)).toEqualTypeOf<Document>();
expectTypeOf(sequence(topDown(unwrap), innermost(unwrap))(doc)).toEqualTypeOf<Document>();
expectTypeOf(sequence(topDown(unwrap), unwrap)(doc)).toEqualTypeOf<Content>();
expectTypeOf(repeat(unwrap)(doc)).toEqualTypeOf<Content>();

const apply = templates(rule(pattern(`<a>$content*</a>`), ({ content }) => apply(content)));
expectTypeOf(apply(doc)).toEqualTypeOf<Document>();
expectTypeOf(apply(node.children)).toEqualTypeOf<Node[]>();

declare const limit: (input: Document, params: { count: number }) => Element;
expectTypeOf(pipe(topDown(unwrap), apply, limit, { default: limit, params: { count: 1 } })).toExtend<Transform>();
// @ts-expect-error: a stage takes a document
pipe((text: string) => text);

const heading = rule(pattern(`<title n=$n:number/>`), (bindings, matched, { cursor, params, apply }) => {
  expectTypeOf(bindings).toEqualTypeOf<{ n: number }>();
  expectTypeOf(matched).toEqualTypeOf<Element>();
  expectTypeOf(cursor).toEqualTypeOf<Cursor>();
  return [params.prefix, apply(), apply(cursor.children("a"), { depth: 1 }), apply([cursor, "text"])];
});
// @ts-expect-error: a name is not a selection
rule(pattern(`<a/>`), (_, __, { apply }) => apply("title"));
const typed = rule(pattern(`<a/>`), (_, __, { params }: Context<{ depth: number }>) => params.depth + 1);
// @ts-expect-error: a parameter that the handler did not state
rule(pattern(`<a/>`), (_, __, { params }: Context<{ depth: number }>) => params.dept);
rule(pattern(`<a n=$n:number/>`), ({ n }, _, step = 1) => n + step);
// @ts-expect-error: a context is branded
const forged: Context = { cursor: {} as Cursor, params: {}, apply: () => [] };
heading(node, forged);

expectTypeOf([node].map(typed)).toEqualTypeOf<Content[]>();
expectTypeOf([node].map(apply)).toEqualTypeOf<Node[][]>();
expectTypeOf(apply(doc, { lang: "en" })).toEqualTypeOf<Document>();
expectTypeOf(topDown(heading)(doc, { lang: "en" })).toEqualTypeOf<Document>();
expectTypeOf(apply).toExtend<Transform>();
expectTypeOf(heading).toExtend<Strategy>();
expectTypeOf<Strategy>().toExtend<typeof heading>();
