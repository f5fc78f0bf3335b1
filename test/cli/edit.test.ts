import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { repository } from "../scratch.js";
import { builtCommand } from "./command.js";

const inFolder = builtCommand();
const cases = join(repository, "test/edits");
const read = (...path: string[]) => readFileSync(join(...path));

const BUMP = ["-p", `<v>^"1"</v>`, "-r", "2"];
const OLD = "<a>\n  <v>1</v>\n</a>\n";
const NEW = "<a>\n  <v>2</v>\n</a>\n";

test.each(JSON.parse(read(cases, "cases.json")))("$before becomes $after, byte for byte", (each) => {
  const { folder, tomx } = inFolder({ file: read(cases, each.before) });
  const how = each.transform ? [join(cases, each.transform)] : ["-p", each.pattern, "-r", each.replacement];
  expect(tomx(["edit", ...how, "file", "--write"])).toMatchObject({ stderr: "tomx: 1 of 1 file changed\n", status: 0 });
  expect(read(folder, "file")).toEqual(read(cases, each.after));
});

test("git apply takes the diff, whatever the files' names, encodings and line ends", () => {
  const versions = (text) => ({
    "plain.xml": Buffer.from(text),
    "in folder/with space.xml": Buffer.from(text.trimEnd()),
    "zürich.xml": Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
    "latin.xml": Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>\n<!--é-->${text}`, "latin1"),
    "wide.xml": Buffer.from(`\uFEFF${text}`, "utf16le"),
  });
  const { folder, tomx } = inFolder(versions(OLD));
  const { stdout, stderr } = tomx(["edit", ...BUMP, folder], { encoding: "buffer" });
  expect(String(stderr)).toBe("tomx: 5 of 5 files would change\n");
  expect(String(read(folder, "plain.xml"))).toBe(OLD);
  execFileSync("git", ["apply", "--whitespace=nowarn"], { cwd: folder, input: stdout });
  for (const [name, bytes] of Object.entries(versions(NEW))) expect(read(folder, name)).toEqual(bytes);
});

test.skipIf(spawnSync("script", ["--version"]).status !== 0)("on a terminal the diff is coloured", () => {
  const { folder, command } = inFolder({ "a.xml": OLD });
  const line = [...command, "edit", ...BUMP, "a.xml"].map((word) => `'${word}'`).join(" ");
  const env = { ...process.env, TERM: "xterm", NO_COLOR: "" };
  const shown = execFileSync("script", ["-qec", line, "/dev/null"], { cwd: folder, env, encoding: "utf8" });
  expect(shown).toContain("\x1B[31m-  <v>1</v>\x1B[m\r\n\x1B[32m+  <v>2</v>\x1B[m");
});

test("a folder stands for its XML files, without those that git ignores", () => {
  const { folder, tomx } = inFolder({
    ".gitignore": "out/\n",
    "out/a.xml": OLD,
    "src/a.xml": OLD,
    "src/b.csproj": OLD,
    "src/c.unheard-of": `<?xml version="1.0"?>${OLD}`,
    "src/d.config": "key = value",
    "src/e.html": OLD,
  });
  symlinkSync("../out/a.xml", join(folder, "src/link.xml"));
  execFileSync("git", ["init", "-q"], { cwd: folder });
  expect(tomx(["edit", ...BUMP, ".", "src/a.xml", "--check"])).toMatchObject({
    stdout: "src/a.xml\nsrc/b.csproj\nsrc/c.unheard-of\n",
    stderr: "tomx: 3 of 3 files would change\n",
    status: 1,
  });
});

test("a bad file is reported and left as it was, and the rest are done", () => {
  const { folder, tomx } = inFolder({ "a.xml": "<a><v>1</v>", "b.svgz": gzipSync(OLD), "c.xml": "<c/>" });
  const untouched = statSync(join(folder, "c.xml")).ino;
  const { stderr, status } = tomx(["edit", ...BUMP, "a.xml", "missing.xml", "b.svgz", "c.xml", "--write"]);
  expect(stderr).toMatch(/a\.xml:1:.*missing\.xml.*\ntomx: 1 of 4 files changed; 2 could not be edited\n$/s);
  expect(status).toBe(1);
  expect(String(read(folder, "a.xml"))).toBe("<a><v>1</v>");
  expect(String(gunzipSync(read(folder, "b.svgz")))).toBe(NEW);
  expect(statSync(join(folder, "c.xml")).ino).toBe(untouched);
});

test("when nothing matched it names the closest miss, but an edit that is already made is no miss", () => {
  const { tomx } = inFolder({ "a.xml": "<a/>", "b.xml": NEW });
  const { stderr, status } = tomx(["edit", ...BUMP, ".", "--check"]);
  expect(stderr).toMatch(/^tomx: warning: b\.xml: no match at \/a\/v.*"2".*0 of 2 files would change\n$/s);
  expect(status).toBe(0);
  expect(tomx(["edit", "-p", "<v>^_</v>", "-r", "2", "."]).stderr).toBe("tomx: 0 of 2 files would change\n");
});

test.each([
  ["a rule", "bump"],
  ["rules", "[bump]"],
  ["a traversal", "bottomUp(bump)"],
  ["a function", "(doc, { to }) => (to === '2' ? bottomUp(bump)(doc) : doc)"],
])("a module may export %s, and with no file it is a filter", (_, exported) => {
  const { tomx } = inFolder({
    "t.ts": `import { bottomUp, pattern, rule } from "tomx";
      const bump = rule(pattern('<v>^"1"</v>'), () => "2");
      export default ${exported};`,
  });
  expect(tomx(["edit", "t.ts", "--param", "to=2"], { input: OLD })).toMatchObject({ stdout: NEW, stderr: "" });
});

test("every marked rule of a list gets its turn at a node, and of the others only the first", () => {
  const { tomx } = inFolder({
    "t.ts": `import { pattern, rename, rule } from "tomx";
      const set = (name) => rule(pattern(\`<v \${name}=^_/>\`), () => "2");
      const swap = (from, to) => rule(pattern(\`<\${from}/>\`), (_, node) => rename(node, to));
      export default [set("a"), swap("x", "y"), swap("y", "x"), set("b")];`,
  });
  expect(tomx(["edit", "t.ts"], { input: "<v a='1' b='1'><x/></v>" }).stdout).toBe("<v a='2' b='2'><y/></v>");
});

test("a module whose rules matched nothing says why, and one that forgets a default namespace is warned", () => {
  const rules = (name) => `import { pattern, rule, xml } from "tomx";
    const swap = rule(pattern("<${name}/>"), () => xml\`<w/>\`);
    export default swap;`;
  const { tomx } = inFolder({ "miss.ts": rules("v"), "hit.ts": rules("*:v"), "a.xml": `<a xmlns="urn:a"><v/></a>` });
  expect(tomx(["edit", "miss.ts", "a.xml"]).stderr).toMatch(/swap \(miss\.ts:2\) matched nothing: .*a\.xml.*urn:a/);
  expect(tomx(["edit", "hit.ts", "a.xml"]).stderr).toContain(
    "a.xml: the new <w> is in no namespace, under the default urn:a",
  );
});

test.each([
  [["-p", "<a/>"], "-p needs a replacement"],
  [["-p", "<a", "-r", ""], "in the pattern"],
  [["-p", "<a/>", "-r", "$x"], "the pattern has no $x"],
  [[...BUMP, "--write"], "--write needs a FILE"],
  [[...BUMP, "a.xml", "--write", "--check"], "not both"],
])("%j is a wrong call", (words, message) => {
  expect(inFolder().tomx(["edit", ...words])).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
