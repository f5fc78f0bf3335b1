import { once } from "node:events";
import { expect, test } from "vitest";
import { builtCommand } from "./command.js";

const project = builtCommand();
const input = `<r><i id="1" k="v"><t>a</t><i id="2"/></i><x><i id="3"><t>"b"</t></i></x></r>`;
const matches = (pattern) =>
  project()
    .tomx(["match", pattern], { input })
    .stdout.trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));

test.each(["i", "_"])("match finds <%s> at any depth, nested ones too, in order", (name) => {
  expect(matches(`<${name} id=$id:number><t>$t:string</t>?</>`)).toEqual([
    { id: 1, t: "a" },
    { id: 2, t: null },
    { id: 3, t: '"b"' },
  ]);
});

test("match shows a node as XML and an attribute as its name and value", () => {
  expect(matches(`<i id="1" $rest*>$t@<t/></i>`)).toEqual([{ rest: [{ name: "k", value: "v" }], t: "<t>a</t>" }]);
});

test("match prints a result before its input has ended", async () => {
  const child = project().start(["match", "<i id=$id/>"]);
  child.stdin.write(`<r><i id="1"/>`);
  expect(String(await once(child.stdout, "data"))).toBe(`{"id":"1"}\n`);
  child.stdin.end("</r>");
  expect(await once(child, "exit")).toEqual([0, null]);
});

test("match says when only a namespace kept an element out", () => {
  const { status, stderr } = project().tomx(["match", "<entry/>"], { input: `<feed xmlns="urn:atom"><entry/></feed>` });
  expect([status, stderr]).toEqual([0, expect.stringContaining('xmlns="urn:atom"')]);
});

test("tree prints the outline", () => {
  expect(project().tomx(["tree"], { input: `<a b="1">\n<c>hi</c></a>` }).stdout).toBe(
    '#document\n  a b="1"\n    c\n      "hi"\n',
  );
});

test("match prints the built-in types, and nested records", () => {
  const input = `<a d="2024-02-29" kind="text" b="1"><a d="2024-03-01T12:00:00+01:00" kind="text" b="false"/></a>`;
  const { stdout } = project().tomx(["match", `<a d=$d:date kind=$kind b=$b:boolean>$s:self*</a>`], { input });
  expect(JSON.parse(stdout.split("\n")[0])).toEqual({
    d: "2024-02-29T00:00:00.000Z",
    kind: "text",
    b: true,
    s: [{ d: "2024-03-01T11:00:00.000Z", kind: "text", b: false, s: [] }],
  });
});

test.each(["<i id=$id/>", "<_ id=$id/>", "...<i id=$id/>"])("match --places says where %s matched", (pattern) => {
  const { tomx } = project({ "in.xml": `<r>\n<i id="1">\n  <i id="2"/></i></r>` });
  expect(tomx(["match", "--places", pattern, "in.xml"]).stdout).toBe(
    `{"@place":"in.xml:2:1","id":"1"}\n{"@place":"in.xml:3:3","id":"2"}\n`,
  );
});

test("match shows a control character of XML 1.1 as a reference", () => {
  const { stdout } = project().tomx(["match", "$e@<e/>"], { input: `<?xml version="1.1"?><r><e>&#x1b;</e></r>` });
  expect(JSON.parse(stdout).e).toMatch(/^<\?xml version="1.1".*<e>&#27;<\/e>$/s);
});
