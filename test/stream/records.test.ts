import { pattern, rule, xml } from "tomx";
import { events, fromEvents, pushParser, pushWriter, rewrite, select, toText } from "tomx/stream";
import { describe, expect, test } from "vitest";
import { collect } from "./collect.js";

const joined = async (chunks) => (await collect(chunks)).join("");

describe.each([
  ["records", "<e>1</e><e>2</e>\n<f/>"],
  ["documents", '<?xml version="1.0"?>\n<e>1</e>\n<?xml version="1.0"?><e>2</e><?xml version="1.0"?><f/>'],
])("%s one after another", (_, source) => {
  const multipleRoots = true;
  const output = { omitXmlDeclaration: true };
  const e = pattern("<e>^$n:number</e>");

  test("are refused by an error that names the option", async () => {
    await expect(collect(select(source, e))).rejects.toMatchObject({ option: "multipleRoots" });
  });

  test("are selected, wherever the chunks end", async () => {
    expect(await collect(select([...source], e, { multipleRoots }))).toEqual([{ n: 1 }, { n: 2 }]);
  });

  test("are rewritten, a line each", async () => {
    const double = rule(e, ({ n }) => 2 * n);
    expect(await joined(rewrite(source, double, { multipleRoots, output }))).toBe("<e>2</e>\n<e>4</e>\n<f/>");
  });

  test("can all be deleted", async () => {
    const drop = rule(pattern("<(e|f)/>"), () => []);
    expect(await joined(rewrite(source, drop, { multipleRoots, output }))).toBe("");
  });

  test("pass through events", async () => {
    const read = () => events(source, { multipleRoots });
    expect((await fromEvents(read())).children.map(({ name }) => name)).toEqual(["e", "e", "f"]);
    expect(await joined(toText(read(), { ...output, multipleRoots }))).toBe("<e>1</e>\n<e>2</e>\n<f/>");
  });

  test("are written as each ends, for a log that is still growing", () => {
    let text = "";
    const writer = pushWriter((chunk) => (text += chunk), { ...output, multipleRoots });
    pushParser(writer, { multipleRoots }).write(source);
    expect(text).toBe("<e>1</e>\n<e>2</e>\n<f/>");
  });
});

test.each([
  [{ endTags: true }, "<r><p/><i/></r>", "<r><p></p><b>.<c></c></b></r>"],
  [{ forbiddenCharacters: "drop" }, '<?xml version="1.1"?><r>&#x1b;<i/></r>', "<r><b>.<c/></b></r>"],
])("the output option %j holds for what passes through and what a rule makes", async (output, source, wanted) => {
  const made = rule(pattern("<i/>"), () => xml`<b>.<c/></b>`);
  expect(await joined(rewrite(source, made, { output: { ...output, version: "1.0", omitXmlDeclaration: true } }))).toBe(
    wanted,
  );
});
