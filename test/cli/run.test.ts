import { readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { repository, writeFiles } from "../scratch.js";
import { builtCommand, DROP_B, example, IDENTITY } from "./command.js";

const project = builtCommand();
const headlines = example("rss-to-html/headlines.ts");
const wrap = (name) =>
  `import { xml } from "tomx"; export default (input, params) => xml\`<${name} \${params}>\${input}</>\`;`;

describe("a feed as people save it", () => {
  const inputs = join(repository, "test", "inputs");
  const cases = JSON.parse(readFileSync(join(inputs, "cases.json"), "utf8"));
  const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

  test.each(cases)("$file $outcome", ({ file, outcome, headline, mentions }) => {
    const { status, stdout, stderr } = project().tomx(["run", headlines, join(inputs, file)]);
    if (outcome === "refuses") {
      expect([status, stdout]).toEqual([1, ""]);
      expect(stderr.replace(file, "")).toContain(mentions);
      expect(stderr).not.toMatch(/^\s+at /m);
    } else {
      expect(status).toBe(0);
      expect(stdout).toContain(`<tr><td>${escaped(headline)}</td><td><ol>`);
      expect(stderr).toMatch(outcome === "reads" ? /^$/ : /^tomx: warning: .*xml:\d+:\d+: /);
    }
  });

  test("--strict refuses what would be repaired", () => {
    const { status, stderr } = project().tomx(["run", "--strict", headlines, join(inputs, "bare-ampersand.xml")]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("Without --strict")]);
  });

  test.each([
    ["--encoding", "bogus"],
    ["--jobs", "0"],
  ])("%s %s is a wrong call", (...flag) => {
    const { status, stderr } = project().tomx(["run", headlines, ...flag], { input: "<a/>" });
    expect([status, stderr]).toEqual([2, expect.stringContaining(`${flag[0]} takes`)]);
  });

  test("--encoding reads what could not be known", () => {
    const words = ["run", headlines, join(inputs, "undeclared-latin1.xml")];
    expect(project().tomx(words).stderr).toContain("--encoding");
    expect(project().tomx([...words, "--encoding=windows-1252"]).stdout).toContain("Café");
  });
});

test.each([[[]], [["-"]]])("standard input is read, gzipped or not: %j", (inputs) => {
  const { tomx } = project({ "t.ts": IDENTITY });
  expect(tomx(["run", "t.ts", ...inputs], { input: "<a/>" }).stdout).toBe("<a/>\n");
  expect(tomx(["run", "t.ts", ...inputs], { input: gzipSync("<z/>") }).stdout).toBe("<z/>\n");
});

test("each stage has its own parameters, and the last one's output decides", () => {
  const { tomx } = project({
    "a.ts": `${wrap("a")} export const output = { method: "text" };`,
    "b.js": `${wrap("b")} export const output = { encoding: "US-ASCII", omitXmlDeclaration: true };`,
  });
  const words = ["run", "a.ts", "--param", "x=1=é", "--then", "b.js", "--stringparam", "y", "-2", "--then", "b.js"];
  expect(tomx(words, { input: "<in/>" }).stdout).toBe(`<b><b y="-2"><a x="1=&#233;"><in/></a></b></b>\n`);
});

describe("a transform", () => {
  test("imports its neighbours, its packages and ts-pattern, and knows where it lies", () => {
    const { tomx } = project({
      "t/main.ts": `import { readFileSync } from "node:fs"; import { xml } from "tomx"; import { match } from "ts-pattern";
        import word from "word"; import { near } from "./near.js";
        const note: string = readFileSync(new URL("note.txt", import.meta.url), "utf8");
        export default () => xml\`<a>\${[near, word, note, match(1).otherwise(String)].join(" ")}</a>\`;`,
      "t/near.ts": `export const near: string = "near";`,
      "t/note.txt": "note",
      "node_modules/word/index.js": `module.exports = "word";`,
    });
    expect(tomx(["run", "t/main.ts"], { input: "<x/>" }).stdout).toBe("<a>near word note 1</a>\n");
  });

  test("is compiled anew when any of its files changes", () => {
    const { tomx, folder } = project({
      "t.ts": `import v from "./v.ts"; export default () => v;`,
      "v.ts": "export default 1",
    });
    expect(tomx(["run", "t.ts"], { input: "<x/>" }).stdout).toBe("1\n");
    writeFileSync(join(folder, "v.ts"), "export default 2");
    expect(tomx(["run", "t.ts"], { input: "<x/>" }).stdout).toBe("2\n");
  });

  const importing = (path) => `import v from "${path}"; export default () => v;`;
  const mapping = (...targets) => JSON.stringify({ compilerOptions: { paths: { v: targets } } });
  const [ONE, TWO] = ["export default 1", "export default 2"];

  test.each([
    ["a file takes over an import", { "a/t.ts": importing("./v"), "a/v.js": ONE }, { "a/v.ts": TWO }],
    ["a file takes over from a folder", { "a/t.ts": importing("./v"), "a/v/index.ts": ONE }, { "a/v.js": TWO }],
    ["a file takes over from its source", { "a/t.ts": importing("./v.js"), "a/v.ts": ONE }, { "a/v.js": TWO }],
    [
      "a package is installed nearer",
      { "a/t.ts": importing("v"), "node_modules/v/index.js": "module.exports = 1" },
      { "a/node_modules/v/index.js": "module.exports = 2" },
    ],
    [
      "a package moves its entry point",
      { "a/t.ts": importing("v"), "node_modules/v/index.js": "module.exports = 1" },
      { "node_modules/v/package.json": `{ "main": "2.mjs" }`, "node_modules/v/2.mjs": TWO },
    ],
    [
      "a tsconfig maps an import elsewhere",
      { "a/t.ts": importing("v"), "1.ts": ONE, "2.ts": TWO, "tsconfig.json": mapping("./1.ts") },
      { "tsconfig.json": mapping("./2.ts") },
    ],
    [
      "the tsconfig that one extends does",
      {
        "a/t.ts": importing("v"),
        "a/tsconfig.json": `{ "extends": "../base" }`,
        "1.ts": ONE,
        "2.ts": TWO,
        "base.json": mapping("./1.ts"),
      },
      { "base.json": mapping("./2.ts") },
    ],
    [
      "one that it extends from a package does",
      {
        "a/t.ts": importing("v"),
        "tsconfig.json": `{ "extends": "base" }`,
        "1.ts": ONE,
        "2.ts": TWO,
        "node_modules/base/tsconfig.json": mapping("../../1.ts"),
      },
      { "node_modules/base/tsconfig.json": mapping("../../2.ts") },
    ],
    [
      "a file takes over a mapped import",
      { "a/t.ts": importing("v"), "v.js": ONE, "tsconfig.json": mapping("./v") },
      { "v.ts": TWO },
    ],
    [
      "a file turns up at an earlier mapping",
      { "a/t.ts": importing("v"), "1.ts": ONE, "tsconfig.json": mapping("./2.ts", "./1.ts") },
      { "2.ts": TWO },
    ],
    [
      "a file fits a computed import",
      {
        "a/t.ts": `const load = async (name) => (await import(\`./v/\${name}.js\`)).default;
          const v = await load(2).catch(() => load(1)); export default () => v;`,
        "a/v/1.js": ONE,
      },
      { "a/v/2.js": TWO },
    ],
  ])("is compiled anew when %s", (_, before, after) => {
    const { tomx, folder } = project(before);
    expect(tomx(["run", "a/t.ts"], { input: "<x/>" }).stdout).toBe("1\n");
    writeFiles(folder, after);
    expect(tomx(["run", "a/t.ts"], { input: "<x/>" }).stdout).toBe("2\n");
  });

  test("follows a package whose link has moved", () => {
    const { tomx, folder } = project({
      "t.ts": importing("v"),
      "node_modules/.store/1/node_modules/v/index.js": "module.exports = 1",
      "node_modules/.store/2/node_modules/v/index.js": "module.exports = 2",
    });
    for (const version of [1, 2]) {
      rmSync(join(folder, "node_modules/v"), { force: true });
      symlinkSync(`.store/${version}/node_modules/v`, join(folder, "node_modules/v"));
      expect(tomx(["run", "t.ts"], { input: "<x/>" }).stdout).toBe(`${version}\n`);
    }
  });

  test("follows an import through a link that has moved", () => {
    const { tomx, folder } = project({ "t.ts": importing("./current/v.ts"), "1/v.ts": ONE, "2/v.ts": TWO });
    for (const version of ["1", "2"]) {
      rmSync(join(folder, "current"), { force: true });
      symlinkSync(version, join(folder, "current"));
      expect(tomx(["run", "t.ts"], { input: "<x/>" }).stdout).toBe(`${version}\n`);
    }
  });

  test("is found where the system says, after a link and ..", () => {
    const { tomx, folder } = project({
      "t.ts": "export default () => 1",
      "real/t.ts": "export default () => 2",
      "real/deep/_": "",
    });
    symlinkSync("real/deep", join(folder, "link"));
    expect(tomx(["run", "link/../t.ts"], { input: "<x/>" }).stdout).toBe("2\n");
  });

  test("that is a sheet is ported once, whatever tsconfig lies beside it", () => {
    const { tomx, folder } = project({
      "t.xsl": `<a xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"/>`,
      "tsconfig.json": mapping("./1.ts", "./2.ts"),
    });
    const cache = join(folder, "cache");
    const moduleAfterRun = () => {
      expect(tomx(["run", "t.xsl"], { input: "<x/>", env: { TOMX_CACHE_DIR: cache } }).stdout).toContain("<a/>");
      return statSync(
        join(
          cache,
          readdirSync(cache).find((name) => name.endsWith(".mjs")),
        ),
      ).mtimeMs;
    };
    expect(moduleAfterRun()).toBe(moduleAfterRun());
  });

  test("that forgets an await is told so, with no stack trace", () => {
    const { tomx } = project({
      "t.ts": `import { readFile } from "node:fs/promises"; export default (d) => { readFile("absent"); return d; };`,
    });
    const { status, stderr } = tomx(["run", "t.ts"], { input: "<x/>" });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^tomx: [^\n]*did not await[^\n]*'absent'\n$/)]);
  });

  test("runs where no cache can be written", () => {
    const { tomx } = project({ "t.ts": IDENTITY });
    expect(tomx(["run", "t.ts"], { input: "<x/>", env: { TOMX_CACHE_DIR: "t.ts/cache" } }).stdout).toBe("<x/>\n");
  });

  test.each([
    [
      "throws",
      `type A = 1;\n\nexport default (input: any) => {\n  return input.no.such;\n};`,
      "t.ts:4:19",
      "TypeError",
    ],
    [
      "does not match",
      `import { pattern } from "tomx";\nexport default (d) =>\n  pattern("<y/>").expect(d);`,
      "t.ts:3:19",
      "y",
    ],
    ["has a bad pattern", `import { pattern } from "tomx";\npattern("<y");`, "t.ts:2:1", "failed as it was loaded"],
    ["does not compile", `export default () => {\n  "é" + ;\n};`, "t.ts:2:9", "Unexpected"],
    ["misspells an import", `import { xlm } from "tomx";\nexport default xlm;`, "t.ts:1:10", "xlm"],
    ["imports what is not there", `\nimport "./absent.js";`, "t.ts:2:8", "absent.js"],
    [
      "uses import.meta and throws",
      `type A = 1;\nimport.meta.url;\nexport default () => null.x;`,
      "t.ts:3:27",
      "TypeError",
    ],
  ])("that %s is pointed at, with no stack trace", (_, code, place, words) => {
    const { status, stderr } = project({ "t.ts": code }).tomx(["run", "t.ts"], { input: "<x/>" });
    expect(status).toBe(1);
    expect(stderr).toContain(place);
    expect(stderr).toContain(words);
    expect(stderr).not.toMatch(/\.m?js:\d/);
  });

  test.each([
    ["export const a = 1;", "no default export"],
    ["export default () => {};", "returned undefined"],
    ["export default async (d) => d;", "promise"],
    ["export default () => { throw 'plain'; };", "plain"],
    ["export default async (d) => d.no.such;", "t.ts:1:"],
    ["await new Promise(() => {}); export default (d) => d;", "never comes"],
    ["export default () => process.exit(0);", "before the work was done"],
    [DROP_B, "add --stream"],
  ])("%s is explained", (code, words) => {
    const { status, stderr } = project({ "t.ts": code }).tomx(["run", "t.ts"], { input: "<x/>" });
    expect([status, stderr]).toEqual([1, expect.stringContaining(words)]);
    expect(stderr).not.toMatch(/\.m?js:\d/);
  });

  test("that fails in a chain is named", () => {
    const { tomx } = project({ "a.ts": IDENTITY, "b.ts": `export default () => {\n throw new Error("no luck"); };` });
    expect(tomx(["run", "a.ts", "--then", "b.ts"], { input: "<x/>" }).stderr).toMatch(
      /stage 2 of 2 \(b.ts\).*no luck.*b.ts:2/s,
    );
  });
});

describe("--stream", () => {
  const files = { "b.ts": DROP_B, "c.ts": DROP_B.replace("<b/>", "<c/>"), "t.ts": IDENTITY };

  test("runs rules, and chains them", () => {
    const { tomx } = project(files);
    expect(tomx(["run", "--stream", "b.ts"], { input: "<a><b/><c/>&</a>" }).stdout).toBe("<a><c/>&amp;</a>\n");
    expect(tomx(["run", "--stream", "b.ts", "--then", "c.ts"], { input: "<a><b/><c/></a>" }).stdout).toBe("<a/>\n");
  });

  test("takes rules from a package that is built on tomx", () => {
    const { tomx } = project({
      "t.ts": `export { default } from "rules";`,
      "node_modules/rules/package.json": `{ "type": "module", "peerDependencies": { "tomx": "*" } }`,
      "node_modules/rules/index.js": DROP_B,
    });
    expect(tomx(["run", "--stream", "t.ts"], { input: "<a><b/></a>" }).stdout).toBe("<a/>\n");
  });

  test("says why a transform cannot be streamed", () => {
    expect(project(files).tomx(["run", "--stream", "t.ts"], { input: "<a/>" }).stderr).toContain("cannot stream");
  });
});

describe("--load-dtd", () => {
  const files = {
    "t.ts": IDENTITY,
    "in/a.xml": `<!DOCTYPE a SYSTEM "../dtd/a.dtd"><a>&e;</a>`,
    "dtd/a.dtd": `<!ENTITY e "v">`,
  };

  test("is off unless asked for", () => {
    const { stdout, stderr } = project(files).tomx(["run", "t.ts", "in/a.xml"]);
    expect(stdout).toContain("<a>&e;</a>");
    expect(stderr).toMatch(/&e;.*--load-dtd\n.*a.dtd.*--load-dtd/);
  });

  test("reads beyond the input's folder only on request", () => {
    const words = ["run", "t.ts", "in/a.xml", "--load-dtd"];
    expect(project(files).tomx(words).stderr).toContain("--allow");
    expect(project(files).tomx([...words, "--allow", "dtd"]).stdout).toContain("<a>v</a>");
  });
});

test.each([
  [[]],
  [["frob"]],
  [["run"]],
  [["run", "feed.xml"]],
  [["run", "t.ts", "--frob"]],
  [["run", "t.ts", "--constructor"]],
  [["run", "t.ts", "-o"]],
  [["run", "t.ts", "--param", "novalue"]],
  [["run", "t.ts", "--max-depth", "many"]],
  [["run", "t.ts", "a/x.xml", "b/x.xml.gz", "-o", "out"]],
  [["run", "t.ts", "x.xml", "y.xml", "-o", "t.ts"]],
  [["match"]],
  [["match", "<a"]],
  [["port", "a.xsl"]],
])("the wrong call %j has status 2", (words) => {
  const { status, stdout, stderr } = project({ "t.ts": IDENTITY }).tomx(words);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining("tomx --help")]);
});

test("--help and --version go to standard output", () => {
  const { version } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
  expect(project().tomx(["--version"]).stdout).toBe(`${version}\n`);
  expect(project().tomx(["run", "--help"]).stdout).toContain("tomx run TRANSFORM");
});
