import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse, textOf } from "tomx";
import { localLoader, localResolver, xmlCatalog } from "tomx/node";
import { describe, expect, test, vi } from "vitest";
import { folderWith, scratchFolder } from "../scratch.js";

const scratch = scratchFolder();
const file = (entries) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">${entries}</catalog>`;

/** Asks the catalog with these entries, and gives answers relative to its folder. */
function catalogWith(entries, others = {}) {
  const folder = folderWith(scratch, { "c.xml": file(entries), ...others });
  const catalog = xmlCatalog([join(folder, "absent.xml"), join(folder, "c.xml")]);
  const short = (url) => url?.replace(`${pathToFileURL(folder)}/`, "");
  return {
    folder,
    catalog,
    external: (publicId, systemId) => short(catalog.resolveExternal(publicId, systemId)),
    uri: (uri) => short(catalog.resolveUri(uri)),
  };
}

test("an exact entry comes before the longest prefix, and that before the longest suffix", () => {
  const entries = (exact, name, rewrite, start, suffix, end) => `
    <${suffix} ${end}=".dtd" uri="short"/><${suffix} ${end}="/a.dtd" uri="long"/>
    <${rewrite} ${start}="x:/" rewritePrefix="top/"/><${rewrite} ${start}="x:/deep/" rewritePrefix="inner/"/>
    <${exact} ${name}="x:/deep/b.dtd" uri="first"/><${exact} ${name}="x:/deep/b.dtd" uri="second"/>`;
  const system = catalogWith(
    entries("system", "systemId", "rewriteSystem", "systemIdStartString", "systemSuffix", "systemIdSuffix"),
  );
  const other = catalogWith(entries("uri", "name", "rewriteURI", "uriStartString", "uriSuffix", "uriSuffix"));
  const names = ["x:/deep/b.dtd", "x:/deep/a.dtd", "x:/a.dtd", "y:/a.dtd", "y:/b.dtd", "y:/b"];
  const wanted = ["first", "inner/a.dtd", "top/a.dtd", "long", "short", undefined];
  expect(names.map((name) => system.external(undefined, name))).toEqual(wanted);
  expect(names.map(other.uri)).toEqual(wanted);
  expect([system.uri(names[0]), other.external(undefined, names[0])]).toEqual([undefined, undefined]);
});

test("a public identifier counts after the system one, and under prefer=system only alone", () => {
  const { external } = catalogWith(`<public publicId="A" uri="a"/><system systemId="s" uri="s"/>
    <group prefer="system" xml:base="in/"><public publicId="B" uri="b"/></group>`);
  expect([external("A", "s"), external("A", "t"), external("B", "t"), external("B", undefined)]).toEqual([
    "s",
    "a",
    undefined,
    "in/b",
  ]);
});

test("names are normalized, and a urn:publicid is unwrapped", () => {
  const { external, uri } = catalogWith(`<public publicId="-//A//DTD  B+//EN" uri="p"/><uri name="x:/é b" uri="u"/>`);
  const urn = "urn:publicid:-:A:DTD+B%2B:EN";
  expect([external(" -//A//DTD\nB+//EN", "s"), external(urn), external(undefined, urn), uri(urn)]).toEqual(
    Array(4).fill("p"),
  );
  expect(uri("x:/%C3%A9%20b")).toBe("u");
});

test("delegation tries the longest prefix first, and is final; next catalogs come last, and may form a circle", () => {
  const { uri } = catalogWith(
    `<nextCatalog catalog="bad.xml"/><nextCatalog catalog="next.xml"/>
     <delegateURI uriStartString="d:" catalog="short.xml"/><delegateURI uriStartString="d:1" catalog="long.xml"/>`,
    {
      "bad.xml": "<catalog",
      "short.xml": file(`<uri name="d:1" uri="short"/><uri name="d:12" uri="short"/>`),
      "long.xml": file(`<uri name="d:1" uri="long"/>`),
      "next.xml": file(`<uri name="n:" uri="next"/><uri name="d:2" uri="next"/><nextCatalog catalog="c.xml"/>`),
    },
  );
  expect(["d:1", "d:12", "d:2", "n:", "m:"].map(uri)).toEqual(["long", "short", undefined, "next", undefined]);
});

test("a catalog may be in SGML's form", () => {
  const { external } = catalogWith(`<nextCatalog catalog="old"/>`, {
    old: `-- PUBLIC "A" wrong --\nOVERRIDE YES\npublic "A" a.dtd BASE 'in/' SYSTEM "s" "s.dtd"`,
  });
  expect([external("A", undefined), external(undefined, "s")]).toEqual(["a.dtd", "in/s.dtd"]);
});

test("XML_CATALOG_FILES lists the catalogs, and an empty list has none", () => {
  const { folder } = catalogWith(`<uri name="u:" uri="file:///u"/>`);
  vi.stubEnv("XML_CATALOG_FILES", `absent.xml ${pathToFileURL(join(folder, "c.xml"))}`);
  expect(xmlCatalog().resolveUri("u:")).toBe("file:///u");
  vi.stubEnv("XML_CATALOG_FILES", "");
  expect(xmlCatalog().resolveUri("u:")).toBeUndefined();
});

describe("what a catalog maps", () => {
  const { folder, catalog } = catalogWith(
    `<public publicId="A" uri="dtd/a.dtd"/><rewriteURI uriStartString="x:/p" rewritePrefix="dtd/"/>`,
    {
      "dtd/a.dtd": `<!ENTITY % m SYSTEM "parts/m.mod">%m;`,
      "dtd/parts/m.mod": `<!ENTITY e "found">`,
      "dtd/d.xml": "<d>mapped</d>",
      "other.xml": "<other/>",
    },
  );
  const options = { file: join(folder, "in/a.xml"), resolve: localResolver([join(folder, "in")], { catalog }) };

  test("is read outside the folders, with the modules beside it", () => {
    expect(textOf(parse(`<!DOCTYPE a PUBLIC "A" "x:/elsewhere"><a>&e;</a>`, options))).toBe("found");
    expect(textOf(localLoader([], { catalog })("x:/p/d.xml", undefined))).toBe("mapped");
  });

  test("does not open its folder to the document", () => {
    const source = `<!DOCTYPE a PUBLIC "A" "x:/elsewhere" [<!ENTITY d SYSTEM "../dtd/d.xml">]><a>&d;</a>`;
    expect(() => parse(source, options)).toThrow("outside the folders");
  });

  test("cannot be led out of a rewritten prefix", () => {
    expect(() => localLoader([], { catalog })("x:/p../other.xml", undefined)).toThrow("not a local file");
  });
});
