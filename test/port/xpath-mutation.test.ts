// FUZZ_RUNS=1000000 makes this a long run.
import fc from "fast-check";
import { expect, test } from "vitest";
import { PortError } from "../../src/port/index.js";
import { parseXPath } from "../../src/port/xpath/parse.js";
import { parsePattern } from "../../src/port/xpath/pattern.js";
import { parseValueTemplate } from "../../src/port/xpath/value-template.js";

const SEEDS = [
  "/a//p:b[@c = 'd' and position() < last() - 1]/following-sibling::*[2]/..",
  "count($v | key('k', .)/text()) div -.5 mod 2 >= sum(//@p:*)",
  'concat(name(), "x", substring(., 1, 2)) != string(processing-instruction("p"))',
  "id('x')//a[b]/@c | node()[1] | /",
  "a{@b}{{c}}{concat('}', $v)}",
  "for $i in (1 to 3) return if ($v instance of element(a)?) then *:b ! name() else $i => upper-case() (: c :)",
];
const PIECES = [
  ..."()[]{}/@.,|$*:'\"-+=<>! \n\u0000é\ud800",
  "::",
  "//",
  "..",
  " or ",
  "div",
  "node(",
  "1e",
  "__proto__",
  "(:",
  " ! ",
  "Q{",
  " else ",
];

const site = { place: { file: "s.xsl", line: 1, column: 1, excerpt: "" }, namespaces: new Map([["p", "urn:p"]]) };
const PARSERS = [site, { ...site, isLaterXslt: true, version: 2, defaultNamespace: "" }].flatMap((site) => {
  const context = { site, variable: ({ name }) => (name === "v" ? { name } : undefined) };
  return [
    (source: string) => parseXPath(source, context),
    (source: string) => parsePattern(source, context),
    (source: string) => parseValueTemplate(source, site, (inner) => parseXPath(inner, context)),
  ];
});

const edit = fc.record({
  at: fc.nat(100),
  removed: fc.nat(4),
  added: fc.constantFrom("", ...PIECES),
  times: fc.constantFrom(1, 1, 1, 1, 1, 1, 2, 3000),
});

test("a mutated expression gives a tree or a PortError", { timeout: 3_600_000 }, () => {
  const outcomes = new Set<string>();
  const property = fc.property(fc.constantFrom(...SEEDS), fc.array(edit, { maxLength: 4 }), (seed, edits) => {
    const source = edits.reduce(
      (text, { at, removed, added, times }) => text.slice(0, at) + added.repeat(times) + text.slice(at + removed),
      seed,
    );
    for (const parse of PARSERS) {
      try {
        outcomes.add(parse(source).kind);
      } catch (error) {
        if (!(error instanceof PortError)) throw error;
        outcomes.add(error.code);
      }
    }
  });
  fc.assert(property, { seed: 5, numRuns: Number(process.env.FUZZ_RUNS ?? 2000) });
  expect([...outcomes]).toEqual(expect.arrayContaining(["step", "binary", "for", "bad-xpath"]));
});
