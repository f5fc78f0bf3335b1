import { chmodSync, chownSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { textOf, xml } from "tomx";
import { localLoader, localResolver, readXml, readXmlSync, writeXml } from "tomx/node";
import { describe, expect, test } from "vitest";
import { folderWith, scratchFolder, writeFiles } from "../scratch.js";

const scratch = scratchFolder();

describe.each([
  ["readXml", readXml],
  ["readXmlSync", async (...call) => readXmlSync(...call)],
])("%s", (_, read) => {
  const long = `<a>${"é日 ".repeat(300_000)}</a>`;
  const zipped = gzipSync(long);
  const folder = folderWith(scratch, {
    "a.xml": long,
    "a.gz": zipped,
    "cut.gz": zipped.subarray(0, 900),
    "bad.xml": "<a>",
  });

  test("reads a path or URL, gzipped or not", async () => {
    expect(textOf(await read(pathToFileURL(join(folder, "a.xml"))))).toBe(long.slice(3, -4));
    expect(textOf(await read(join(folder, "a.gz")))).toBe(long.slice(3, -4));
  });

  test.each([
    ["bad.xml", "bad.xml:1:4"],
    ["absent.xml", "absent.xml: there is no such file"],
    [".", "it is a folder"],
    ["caf\uFFFD.xml", "its name is not UTF-8"],
    ["cut.gz", "the gzip data is cut short"],
  ])("says what is wrong with %s", async (file, words) => {
    await expect(read(join(folder, file))).rejects.toThrow(words);
  });

  test.each(["a.xml", "a.gz"])("holds %s to the limit on length", async (file) => {
    await expect(read(join(folder, file), { maxInputLength: 100_000 })).rejects.toThrow(/limit.*maxInputLength/);
  });
});

describe("writeXml", () => {
  test("writes in the encoding, and makes the folder", async () => {
    const file = join(folderWith(scratch, {}), "new", "a.xml");
    await writeXml(file, xml`<a>é€</a>`, { encoding: "ISO-8859-1" });
    expect(readFileSync(file, "latin1")).toBe(`<?xml version="1.0" encoding="ISO-8859-1"?>\n<a>é&#8364;</a>`);
  });

  test("leaves the old file, and nothing else, when it fails part way", async () => {
    const folder = folderWith(scratch, { "a.xml": "old" });
    await expect(writeXml(join(folder, "a.xml"), xml`<a>${"x".repeat(1e6)}<b>${"\0"}</b></a>`)).rejects.toThrow(
      "U+0000",
    );
    expect(readdirSync(folder)).toEqual(["a.xml"]);
    expect(readFileSync(join(folder, "a.xml"), "utf8")).toBe("old");
  });

  test("gzips a file that is named so, through a link that leads nowhere yet", async () => {
    const folder = folderWith(scratch, {});
    symlinkSync("real.xml.gz", join(folder, "link.xml.gz"));
    await writeXml(join(folder, "link.xml.gz"), xml`<a>${Array(50_000).fill(xml`<b>x</b>`)}</a>`);
    expect(readFileSync(join(folder, "real.xml.gz"))[0]).toBe(0x1f);
    expect(textOf(await readXml(join(folder, "real.xml.gz")))).toHaveLength(50_000);
  });

  test("keeps a link a link, and the file's permissions", async () => {
    const folder = folderWith(scratch, { "real.xml": "old" });
    chmodSync(join(folder, "real.xml"), 0o640);
    symlinkSync("real.xml", join(folder, "link.xml"));
    await writeXml(join(folder, "link.xml"), xml`<a/>`);
    expect(lstatSync(join(folder, "link.xml")).isSymbolicLink()).toBe(true);
    expect(readFileSync(join(folder, "real.xml"), "utf8")).toBe("<a/>");
    expect(statSync(join(folder, "real.xml")).mode & 0o777).toBe(0o640);
  });
});

describe("files that a document refers to", () => {
  const top = folderWith(scratch, {
    "open/a.xml": `<!DOCTYPE a SYSTEM "sub dir/a.dtd"><a>&e;</a>`,
    "open/sub dir/a.dtd": `<!ENTITY e SYSTEM "e.txt">`,
    "open/sub dir/e.txt": "found",
    "open-not/other.xml": "<other/>",
  });
  const open = join(top, "open");
  const base = join(open, "a.xml");
  symlinkSync(join(top, "open-not"), join(open, "link"));

  test("are read relative to the file that names them", async () => {
    expect(textOf(await readXml(base, { resolve: localResolver([open]) }))).toBe("found");
    expect(localLoader([top])("../open-not/other.xml", base).file).toBe(join(top, "open-not/other.xml"));
  });

  test.each([
    "../open-not/other.xml",
    "%2e%2e/open-not/other.xml",
    "link/other.xml",
    "link/absent.xml",
    `${top}/absent`,
  ])("are refused outside the folders: %#", (href) => {
    expect(() => localLoader([open])(href, base)).toThrow("outside the folders");
    expect(() => localResolver([open])({ systemId: href, base })).toThrow("outside the folders");
  });

  test("are never anything but local files", () => {
    expect(localResolver([open])({ systemId: "urn:example:a.dtd", base })).toBeUndefined();
    expect(() => localLoader([open])("data:text/xml,<a/>", base)).toThrow("nothing is fetched");
  });
});

test.runIf(process.getuid?.() === 0)("a file that root replaces keeps its owner", async () => {
  const file = join(folderWith(scratch, { "a.xml": "old" }), "a.xml");
  chownSync(file, 1234, 4321);
  await writeXml(file, xml`<a/>`);
  expect(statSync(file)).toMatchObject({ uid: 1234, gid: 4321, size: 4 });
});

test("a percent sign in a system identifier is an escape only if it can be", async () => {
  const folder = folderWith(scratch, {
    "a.xml": `<!DOCTYPE a [<!ENTITY e SYSTEM "100%%20wool.ent">]><a>&e;</a>`,
    "100% wool.ent": "read",
  });
  expect(textOf(await readXml(join(folder, "a.xml"), { resolve: localResolver([folder]) }))).toBe("read");
});

test("a loader parses a file again only if it has changed, has a DTD, or gets a warning", () => {
  const folder = folderWith(scratch, {
    "a.xml": "<a>1</a>",
    "slip.xml": "<a>&</a>",
    "dtd.xml": `<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>`,
  });
  const warnings = [];
  const load = localLoader([folder], {
    repair: true,
    resolve: localResolver([folder]),
    onWarning: (each) => warnings.push(each),
  });
  expect(load("a.xml")).toBe(load("a.xml"));
  for (const value of ["2", "3"]) {
    writeFiles(folder, { "a.xml": `<a>${value}</a>`, "a.dtd": `<!ENTITY e "${value}">` });
    expect(textOf([load("a.xml"), load("dtd.xml"), load("slip.xml")])).toBe(`${value}${value}&`);
  }
  expect(warnings).toHaveLength(2);
});
