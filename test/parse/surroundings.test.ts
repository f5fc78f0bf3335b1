import { parse, root, serialize, textOf } from "tomx";
import { afterEach, describe, expect, test, vi } from "vitest";
import { failure, latin1, outcome, parseInChunks, singly, utf8 } from "./support.js";

/** The outcome, which must be the same for a string, for bytes, and for either a piece at a time. */
function read(source: string, options = {}) {
  const whole = outcome((all) => parse(source, all), options);
  for (const input of [source, utf8(source)]) {
    expect(outcome((all) => parseInChunks(singly(input), all), options)).toEqual(whole);
  }
  return whole;
}

const DECLARATION = '<?xml version="1.0"?>';
const PHP = "<br />\n<b>Warning</b>:  Undefined index in <b>/www/feed.php</b> on line <b>3</b><br />\n";

describe("what a server adds", () => {
  test.each([
    ["Warning: no cache\n", "Warning: no cache"],
    [PHP, "<br /> <b>Warning</b>"],
    ["<b>Fatal error</b>: x\n", "Fatal error"],
    ["<!-- cached <?xml ?> -->\n<!-- twice -->", "<!-- cached"],
    ["HTTP/1.1 200 OK\r\nContent-Type: text/xml\r\n\r\n", "HTTP/1.1 200 OK"],
    ["[12-Jan] PHP Notice\n", "PHP Notice"],
  ])("%j before the declaration is skipped, and named", (before, shown) => {
    const { document, warnings } = read(`${before}${DECLARATION}<rss>x</rss>`, { repair: true });
    expect(document).toEqual(parse(`${DECLARATION}<rss>x</rss>`));
    expect(warnings).toEqual([expect.stringContaining(shown)]);
    expect(failure(`${before}${DECLARATION}<rss/>`).option).toBe("repair");
  });

  test("with no declaration to show where the document starts, the refusal names the warning", () => {
    expect(failure(`${PHP}<rss/>`, { repair: true }).reason).toContain("as a server's warning does");
  });

  test("the encoding in a late declaration counts", () => {
    const bytes = latin1(`${PHP}<?xml version="1.0" encoding="windows-1251"?><a>\xE4\xE0</a>`);
    expect(textOf(parse(bytes, { repair: true }))).toBe("да");
    expect(textOf(parseInChunks(singly(bytes), { repair: true }))).toBe("да");
  });

  test.each([
    '<script src="b.js"></script>',
    "<script>if (a<b) go()</script><!-- ad -->",
    "Generated in 0.2 seconds",
    `${"long text ".repeat(20)}<div>ad</div>`,
    "</body></html>",
    '<div><a href="x"><img src="y"/></a><!-- <old> --></div>',
    "<!DOCTYPE html><html><p>404",
    PHP,
  ])("%j after the root is skipped, and named", (after) => {
    const { document, warnings } = read(`<rss>x</rss><!--c-->\n${after}`, { repair: true });
    expect(document).toEqual(parse("<rss>x</rss><!--c-->"));
    expect(warnings).toEqual([expect.stringContaining(after.slice(0, 6))]);
    expect(failure(`<rss/>${after}`).option).toBe("repair");
  });

  test.each([
    "<e>1</e><e>2</e>",
    "<div>1</div><div>2</div>",
    "<e>1</e><script/><e>2</e>",
    "<e>1</e> and <e>2</e>",
    "<head/><data>2</data>",
    "<e>1</e> closed early</e>",
    `<e/>${DECLARATION}<f/>`,
    "<a/><script>x</script><rec>1</rec>",
    "<a/><div><rec/></div>",
  ])("%j may hold data, and is never skipped", (source) => {
    expect(read(source, { repair: true }).document).toBeUndefined();
    expect(failure(source, { repair: true })).toMatchObject({
      option: "multipleRoots",
      reason: expect.stringContaining("the multipleRoots option"),
    });
  });

  test.each([`<!-- ${DECLARATION} --><a/>`, `<br><![CDATA[${DECLARATION}]]></br>`, "<font><b>x</b></font>"])(
    "%j is well-formed, and is read whole",
    (source) => {
      const { document, warnings } = read(source, { repair: true });
      expect([serialize(document).replace("\n", ""), warnings]).toEqual([source, []]);
    },
  );

  test.each([`{"body": "${DECLARATION}<a/>"}`, `["${DECLARATION}<a/>"]`, "see <b>this</b>"])(
    "%j is not XML",
    (source) => {
      expect(read(source, { repair: true }).code).toBe("not-xml");
    },
  );
});

describe("a well-known prefix", () => {
  test("gets its usual namespace, on the element that uses it", () => {
    const source = `<svg><use xlink:href="#a" xlink:title="t"><dc:title/></use><use xlink:href="#b"/></svg>`;
    const { document, warnings } = read(source, { repair: true });
    const xlink = 'xmlns:xlink="http://www.w3.org/1999/xlink"';
    expect(serialize(document)).toBe(
      `<svg><use ${xlink} xlink:href="#a" xlink:title="t"><dc:title xmlns:dc="http://purl.org/dc/elements/1.1/"/></use>` +
        `<use ${xlink} xlink:href="#b"/></svg>`,
    );
    expect(warnings).toHaveLength(3);
    expect(failure(source)).toMatchObject({ code: "unbound-prefix", option: "repair" });
  });

  test("gives way to a declaration, and no other prefix is guessed", () => {
    expect(root(parse(`<dc:a xmlns:dc="urn:own"/>`, { repair: true })).namespace).toBe("urn:own");
    expect(failure("<constructor:a/>", { repair: true })).toMatchObject({ code: "unbound-prefix", option: undefined });
  });
});

describe("multipleRoots", () => {
  const texts = (source, options = {}) =>
    read(source, { multipleRoots: true, ...options }).document?.children.map(textOf);

  test("reads records, and documents one after another", () => {
    expect(texts("<e>1</e><e>2</e>\n<script>3</script>")).toEqual(["1", "2", "3"]);
    expect(texts(`${DECLARATION}<e>1</e>\n\uFEFF${DECLARATION}\n<e>2</e>`)).toEqual(["1", "2"]);
    expect(texts(" \n")).toEqual([]);
  });

  test("each document has its own DTD, and records share theirs", () => {
    const doctype = (value) => `<!DOCTYPE e [<!ENTITY v "${value}">]>`;
    expect(texts(`${doctype(1)}<e>&v;</e><e>&v;</e>${doctype(2)}<e>&v;</e>`)).toEqual(["", "1", "1", "2"]);
    expect(failure(`${doctype(1)}<e/>${DECLARATION}<e>&v;</e>`, { multipleRoots: true }).code).toBe(
      "undeclared-entity",
    );
  });

  test("text between records is a slip", () => {
    expect(texts("<e>1</e> restarted <e>2</e> done", { repair: true })).toEqual(["1", "2"]);
    expect(failure("<e/> restarted <e/>", { multipleRoots: true }).option).toBe("repair");
  });

  test("a last document that is cut short, or in another encoding, is refused", () => {
    expect(failure(`<e/>${DECLARATION}`, { multipleRoots: true }).code).toBe("truncated");
    const mixed = latin1(`<?xml version="1.0" encoding="ISO-8859-1"?><e/><?xml version="1.0" encoding="UTF-8"?><e/>`);
    expect(failure(mixed, { multipleRoots: true }).code).toBe("encoding");
  });
});

describe("XML 1.1", () => {
  const in11 = (content) => `<?xml version="1.1"?>${content}`;

  test("keeps references to control characters, but for NUL", () => {
    const { document } = read(in11(`<!DOCTYPE c [<!ENTITY e "&#2;">]><c k="&#1;">&#x1b;&e;</c>`));
    expect([root(document).attributes[0].value, textOf(document)]).toEqual(["\x01", "\x1B\x02"]);
    expect(failure(in11("<c>&#0;</c>")).code).toBe("bad-character");
    expect(failure(`${DECLARATION}<c>&#x1b;</c>`).code).toBe("bad-character");
  });

  test("has two more line ends", () => {
    const content = "<c>a\x85b\r\x85c\u2028d&#x85;</c>";
    expect(textOf(read(in11(content)).document)).toBe("a\nb\nc\nd\x85");
    expect(textOf(read(DECLARATION + content).document)).toBe("a\x85b\n\x85c\u2028d\x85");
  });
});

describe("with no global TextDecoder", () => {
  afterEach(() => vi.unstubAllGlobals());

  test("a string is read and written, and on Node so are bytes", () => {
    const bytes = utf8("<a>é</a>");
    vi.stubGlobal("TextDecoder", undefined);
    expect(serialize(parse("<a>é</a>"))).toBe("<a>é</a>");
    expect(textOf(parse(bytes))).toBe("é");
  });
});

test("a resolver is told which entity it is asked for, and may decline without a warning", () => {
  const asked = [];
  const resolve = ({ entity }) => (asked.push(entity) ? null : undefined);
  const source = `<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY e SYSTEM "e.xml">]><a>&e;</a>`;
  const { warnings } = outcome((options) => parse(source, options), { resolve });
  expect(asked).toEqual([undefined, "e"]);
  expect(warnings).toEqual([expect.stringContaining("give the resolve option")]);
});

test("attributeDefaults: false leaves out all defaults but declarations", () => {
  const source = `<!DOCTYPE a [<!ATTLIST a k CDATA "v" xmlns CDATA "urn:a">]><a/>`;
  expect(root(parse(source, { attributeDefaults: false }))).toMatchObject({ attributes: [], namespace: "urn:a" });
});
