import fc from "fast-check";
import { expect, test } from "vitest";
import { pattern } from "../../../dsl/pattern/index.js";
import { parse } from "../../../src/parse/index.js";
import { PatternError } from "../../../src/tree/index.js";

function faultOf(source) {
  try {
    pattern(source);
  } catch (error) {
    return error;
  }
}

// The caret belongs where the ‸ is.
test.each([
  ["‸", "but the pattern ends"],
  ["<a>‸", "expected </a>"],
  ["<a><b>‸</a>", "expected </b> or </>, but found </a>"],
  ["<a>‸hello</a>", "text goes in quotes"],
  ['<a>‸"hello</a>', "never closed"],
  ["<a k‸/>", "k=_ for any"],
  ["<a k=‸v/>", "a quoted string, a $variable or _"],
  ["<a k=$v:‸int/>", "there is no type int"],
  ["<a>$first‸-name:string</a>", "holds no hyphen"],
  ["<a>‸$</a>", "a name after $"],
  ["<a><b/>‸$s:string</a>", "use #text($s:string)"],
  ["<a>$s:string ‸<b/></a>", "takes all the content"],
  ["<a>( <b/> ‸}</a>", "expected )"],
  ["<a>‸<!-- c --></a>", "#comment(…)"],
  ["<a>‸#TEXT($s)</a>", "#text(…)"],
  ["<‸p:a/>", 'add xmlns:p="…"'],
  ["<‸1a/>", "not an XML name"],
  ['<a ‸xmlns:p=""/>', "needs a namespace URI"],
  ["<a/>‸<b/>", "describes one node"],
  ["‸<a/>*", "needs an element around it"],
  ["<a k=$x>‸$x</a>", "$x holds a node here, but a string elsewhere"],
  ["<a>{ <b/>‸, <c/> }</a>", "{ } has no order"],
  ["<a><b/>, ‸</a>", "expected an <element/>"],
  ["<a>‸, <b/></a>", "expected an <element/>"],
  ["<a><b/>‸, #none(<c/>)</a>", "has no neighbour"],
  ["<a>‸<b/>+, <c/>*</a>", "one must have no ?, * or +"],
  ["<a>^<b/> ‸^<c/></a>", "only one mark"],
  ["<a>!‸^<b/></a>", "under ! or #none"],
  ["<a>#none(<b k=‸^_/>)</a>", "under ! or #none"],
  ["<a><b>‸^<c/></b>*</a>", "inside a part with *"],
  ["<a><b>‸^$s:string</b>?</a>", "inside a part with ?"],
  ["<a>...‸^<b/>+</a>", "inside a part with +"],
  ["‸^<a/>", "on the whole pattern"],
  ["$a@‸^<a/>", "on the whole pattern"],
  ["<a>#text(‸^$s)</a>", "a mark goes before a child"],
  ["...‸$s:self", "self needs an element around it"],
  ["<a k=‸$s:self/>", "matches a child and not text"],
  ["<a k=$x:date j=‸$x/>", "$x holds a string here, but a date elsewhere"],
  ["<a>‸<b k=$k/>* <c k=$k/>*</a>", "a required part must bind it first"],
])("%s is refused", (marked, reason) => {
  const error = faultOf(marked.replace("‸", ""));
  expect(error).toBeInstanceOf(PatternError);
  expect(error).toMatchObject({ code: "pattern-syntax", place: { line: 1, column: marked.indexOf("‸") + 1 } });
  expect(error.reason).toContain(reason);
});

test("an error shows its line, with a caret", () => {
  expect(faultOf("<a>\n  <b k=1/>\n</a>").message).toBe(
    'line 2, column 8: expected a quoted string, a $variable or _, but found "1"\n    <b k=1/>\n         ^',
  );
});

test("a pattern that is nested too deeply is refused, and one just short of that works", () => {
  expect(faultOf("<a>".repeat(100_000)).message).toContain("limit");
  expect(faultOf("!".repeat(100_000)).message).toContain("limit");
  const nested = (inner) => "<a>".repeat(190) + inner + "</a>".repeat(190);
  expect(pattern(nested("$x")).expect(parse(nested("x"))).x.value).toBe("x");
});

test("a mutated pattern either works or gives one of our errors", () => {
  const seeds = [
    `<r>{ <a k=$k>$s:string</a>? <b>$n:number</b>* $e@<(a|b) k=!"2"/> $rest* }</r>`,
    `...<$name $k=$v $others*>( $xs* $x "t" _* )</>`,
    `<r xmlns:p="u"><*:a k=$k?/>+ #none(<p:c k='&#49;'/>) !<b/> #text($t) #comment(_) #pi(go, $p)</r>`,
    `<_><a k=$k/> ...<b k=$k/>* $x $x</_>`,
    `<r><a k=$k:integer/>, ^$b@<b/>? $s:self* #comment(_)?, _</r>`,
  ];
  const tokens = [
    ...`<>/(){}|"'$@*?+!^_=:,.# \n&;\0é𝒳\ud800`,
    "...",
    "</>",
    "$k",
    "$x",
    "<a>",
    "<a/>",
    "#none(",
    "xmlns",
    ":number",
    "&#x110000;",
  ];
  const edit = fc.tuple(fc.nat(), fc.nat(6), fc.oneof(fc.constantFrom("", ...tokens), fc.nat()));
  const tree = parse("<r><a k='1'>t</a><b k='1'>2</b><b>3</b>t<!--c--><?go x?><a><b/>t</a></r>");
  let worked = 0;
  const runs = Number(process.env.FUZZ_RUNS ?? 5000);
  fc.assert(
    fc.property(fc.constantFrom(...seeds), fc.array(edit, { maxLength: 4 }), (seed, edits) => {
      const source = edits.reduce((text, [place, length, insert]) => {
        const at = place % (text.length + 1);
        const piece = typeof insert === "string" ? insert : seed.slice(insert % seed.length).slice(0, 12);
        return text.slice(0, at) + piece + text.slice(at + length);
      }, seed);
      const error = faultOf(source);
      if (error) return error instanceof PatternError && error.place !== undefined;
      const compiled = pattern(source);
      worked++;
      try {
        compiled.read(tree);
      } catch (fault) {
        if (!fault.issues?.length) throw fault;
      }
      return compiled.all(tree).length > 0 === (compiled.explain(tree) === "the pattern matches");
    }),
    { seed: 5, numRuns: runs },
  );
  expect(worked).toBeGreaterThan(runs / 10);
});

test("variables and types may have any letters", () => {
  const compiled = pattern("<a ü=$größe:maß>$名前*</a>", { types: { maß: Number } });
  expect(compiled.expect(parse("<a ü='1'/>"))).toEqual({ größe: 1, 名前: [] });
});
