import { expect, test } from "vitest";
import { builtCommand, sheet } from "./command.js";

const inFolder = builtCommand();

const RULES = `import { pattern, rule, templates, xml } from "tomx";
const section = rule(pattern("<section/>"), (_, __, { apply }) => xml\`<div>\${apply()}</div>\`);
const title = rule(pattern("<title/>"), () => xml\`<h2/>\`);
const figure = rule(pattern("<figure width=$width:number><img/></figure>"), () => []);
const misspelt = rule(pattern("<paragraph/>"), () => []);
const declines = rule(pattern("<para/>"), () => undefined);
const hidden = rule(pattern("<title/>"), () => []);
export default templates(section, title, figure, misspelt, declines, hidden);`;

const INPUT = `<section>
  <title>Tides</title>
  <figure/>
  <figure width="4"/>
  <para/>
</section>`;

test("it shows each rule that applied, in order, and why each other did not, and leaves the result alone", () => {
  const { tomx } = inFolder({ "rules.ts": RULES, "in.xml": INPUT });
  const { stdout, stderr, status } = tomx(["run", "--trace", "rules.ts", "in.xml"]);
  expect([status, stdout]).toEqual([0, tomx(["run", "rules.ts", "in.xml"]).stdout]);
  expect(stderr.split("\n")).toEqual([
    "in.xml:1:1: <section> by section (rules.ts:2)",
    "  in.xml:2:3: <title> by title (rules.ts:3)",
    "tomx: 4 of 6 rules never applied:",
    "  figure (rules.ts:4)",
    expect.stringMatching(/^ {4}closest at in.xml:4:3: .*<img\/>/),
    "  misspelt (rules.ts:5)",
    expect.stringMatching(/^ {4}the input has no `paragraph`, but has `para`, /),
    "  declines (rules.ts:6)",
    "    closest at in.xml:5:3: its pattern matches, but its handler returned undefined",
    "  hidden (rules.ts:7)",
    expect.stringMatching(/^ {4}closest at in.xml:2:3: its pattern matches, but it was not tried there/),
    "",
  ]);
});

test.each([
  ["a tree", "topDown(drop)", []],
  ["a stream", "drop", ["--stream"]],
])("a forgotten default namespace is plain in %s", (_, transform, flags) => {
  const { tomx } = inFolder({
    "rules.ts": `import { pattern, rule, topDown } from "tomx";
      const drop = rule(pattern("<entry/>"), () => []);
      export default ${transform};`,
    "in.xml": '<feed xmlns="urn:atom">\n<entry/></feed>',
  });
  const { stderr } = tomx(["run", "--trace", ...flags, "rules.ts", "in.xml"]);
  expect(stderr).toMatch(
    /drop \(rules.ts:2\)\n.*in.xml:2:1: .*`entry` in namespace urn:atom, where the pattern asks for no/,
  );
});

test("it names a rule that is made many times once, a node that was made, and the rule that failed", () => {
  const { tomx } = inFolder({
    "rules.ts": `import { choice, innermost, pattern, rule, xml } from "tomx";
      export default innermost(choice(
        (node) => rule(pattern("<a/>"), () => xml\`<b/>\`)(node),
        rule(pattern("<b/>"), () => JSON.parse("")),
      ));`,
    "in.xml": "<r>\n<a/></r>",
  });
  const { stderr, status } = tomx(["run", "--trace", "rules.ts", "in.xml"]);
  expect(status).toBe(1);
  expect(stderr).toContain(
    "in.xml:2:1: <a> by `<a/>` (rules.ts:3)\nmade from in.xml:2:1: <b> failed in `<b/>` (rules.ts:4)\n",
  );
  expect(stderr).toContain("1 of 2 rules never applied:\n  `<b/>` (rules.ts:4)\n    it failed at");
});

test("it says so if there is no rule to follow", () => {
  const { tomx } = inFolder({ "s.xsl": sheet(""), "in.xml": "<r/>" });
  expect(tomx(["run", "--trace", "s.xsl", "in.xml"]).stderr).toContain("has no such rule");
});

test("a step that forgets the default namespace gets a hint", () => {
  const { tomx } = inFolder({
    "rules.ts": `import { rule, templates, withNamespaces, xml } from "tomx";
      const { pattern } = withNamespaces({ t: "urn:tei" });
      export default templates(
        rule(pattern("<t:TEI/>"), (_, __, { apply, cursor }) => xml\`<p>\${apply(cursor.children("text"))}</p>\`),
        rule(pattern("<t:text/>"), () => "text"),
      );`,
    "in.xml": '<TEI xmlns="urn:tei"><text/></TEI>',
  });
  expect(tomx(["run", "--trace", "rules.ts", "in.xml"]).stderr).toContain(
    "default namespace urn:tei, so a cursor's steps",
  );
});
