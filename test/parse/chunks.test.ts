import fc from "fast-check";
import { descendants, parse, placeOf } from "tomx";
import { expect, test } from "vitest";
import { cut, failure, outcome, parseInChunks, singly, utf8 } from "./support.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 3000);

// Names that come again are read by the loop for plain content, but only where whole tags arrive together.
const ROW = `\n  <i n="1" p:m="x y" q:m="">text<b>é</b><e/>\n\t\t<e\n n="p:a" />\n</i>`;
const SEEDS = [
  `\uFEFF<?xml version="1.0" encoding="UTF-8"?>\r\n<!--c--><r xmlns="u" xmlns:p="v" p:a='1>"' b="&lt;\r\n">é日😀\r\n  <p:b/>]]&gt;<![CDATA[]]]]><?p ??>&#x41;</r>\n`,
  `<!DOCTYPE r [<!-- ']> --><?p "]>?><!ENTITY % p "<!ENTITY e '<b>&f;</b>'>">%p;<!ENTITY f "]>">
<!ELEMENT r (a,(b|c)*)+><!ELEMENT b (#PCDATA|a)*><!ATTLIST r t NMTOKENS " a " u (x|y) #IMPLIED><!NOTATION n PUBLIC "p">]><r>x&e;y<a b="&f;"/></r>`,
  `<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "x.dtd"><html>&nbsp;&other;<br /></html >`,
  `<r xmlns:p="u" xmlns:q="v">${ROW.repeat(3)}<i xmlns:q="w">${ROW}</i>${ROW.replace(' q:m=""', "").repeat(3)}</r>`,
  `<!DOCTYPE r [<!ATTLIST e d CDATA "1" n ID #IMPLIED>]><r xmlns:p="u" xmlns:q="v">${ROW.repeat(3)}</r>`,
];
const SPLINTERS = [
  ..."<>&;\"'[]%!?-/=:# \n\r\0\x0Bxé\uFEFF",
  "]]>",
  "<!--",
  "<![CDATA[",
  "&#",
  "</r>",
  "&e;",
  "%p;",
  "xmlns",
  ' n="2"',
  ' xmlns:q="u"',
  ' xmlns="u"',
  "\t",
];

const mutated = fc
  .tuple(
    fc.constantFrom(...SEEDS),
    fc.array(fc.tuple(fc.nat(), fc.nat(4), fc.constantFrom("", ...SPLINTERS)), { maxLength: 4 }),
  )
  .map(([seed, edits]) =>
    edits.reduce((text, [place, removed, added]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + added + text.slice(at + removed);
    }, seed),
  );

test.each(SEEDS)("a document is the same a byte or a code unit at a time: %#", (source) => {
  expect(parseInChunks(singly(utf8(source)))).toEqual(parse(source));
  expect(parseInChunks(singly(source))).toEqual(parse(source));
});

test("a damaged document gives a tree or a ParseError, and the same one however it is cut", { timeout: 0 }, () => {
  const places = fc.array(fc.nat(), { maxLength: 30 });
  const property = fc.property(mutated, fc.boolean(), fc.boolean(), places, (source, asBytes, repair, cuts) => {
    const input = asBytes ? utf8(source) : source;
    expect(outcome((options) => parseInChunks(cut(input, cuts), options), { repair })).toEqual(
      outcome((options) => parse(input, options), { repair }),
    );
  });
  fc.assert(property, { seed: 1, numRuns: RUNS });
});

test("a damaged document is read the same whole as a character at a time, limits and places too", {
  timeout: 0,
}, () => {
  const limits = fc.constantFrom({}, { maxDepth: 2 }, { maxAttributes: 2 }, { maxTokenLength: 60 }, { repair: true });
  const property = fc.property(mutated, limits, (source, given) => {
    const withPlaces = (read) => (options) => {
      const document = read({ ...options, places: true });
      return [document, descendants(document).map((node) => ({ ...placeOf(node), excerpt: "" }))];
    };
    expect(
      outcome(
        withPlaces((options) => parseInChunks(singly(source), options)),
        given,
      ),
    ).toEqual(
      outcome(
        withPlaces((options) => parse(source, options)),
        given,
      ),
    );
  });
  fc.assert(property, { seed: 3, numRuns: Math.ceil(RUNS / 3) });
});

test("a default with a bad name is that fault, though the input ends with its tag", () => {
  expect(failure('<!DOCTYPE r [<!ATTLIST r :t CDATA "a">]><r/>').code).toBe("bad-name");
});

test("damaged bytes give a tree or a ParseError, and the same one however they are cut", { timeout: 0 }, () => {
  const encoded = fc.constantFrom(utf8(SEEDS[0]), new Uint8Array(Buffer.from(`\uFEFF${SEEDS[1]}`, "utf16le")));
  const edits = fc.array(fc.tuple(fc.oneof(fc.nat(), fc.nat(8)), fc.nat(255)), { maxLength: 3 });
  const property = fc.property(encoded, edits, fc.boolean(), (original, changes, repair) => {
    const bytes = original.slice();
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    expect(outcome((options) => parseInChunks(singly(bytes), options), { repair })).toEqual(
      outcome((options) => parse(bytes, options), { repair }),
    );
  });
  fc.assert(property, { seed: 2, numRuns: Math.ceil(RUNS / 5) });
});
