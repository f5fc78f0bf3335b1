import { cpSync, rmSync } from "node:fs";
import { parse, serialize } from "tomx";
import { expect, onTestFinished, test } from "vitest";
import { scratchFolder, typeErrors } from "./harness.js";
import transform, { output } from "./released/report.js";

const SHOP = `<shop><item kind="f" price="1200.5">fig tree</item> <item kind="f" price="3000">lime</item>
  <item kind="n" price="1">nut</item><note a="1">a <b>jam</b></note></shop>`;

test("code that the released porter wrote gives what it gave then", () => {
  const messages: string[] = [];
  const result = transform(parse(SHOP), { loud: true }, { onMessage: (text) => messages.push(text) });
  expect(serialize(result, output)).toBe(
    '<r:report xmlns:r="urn:report" total="4.201,50" mark="yes">' +
      '<line of="2" at="1/2" mode="short">ii. lime</line><line of="2" at="2/2" mode="short">i. fig</line>' +
      'xyuv<k2 shop="3000"/>***<!--Apples--><note a="1">a <b>jam</b></note><code><![CDATA[!A jAm]]></code></r:report>',
  );
  expect(messages).toEqual(["starting"]);
});

test("code that the released porter wrote still compiles", () => {
  const folder = scratchFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  cpSync(new URL("released", import.meta.url), folder, { recursive: true });
  expect(typeErrors(folder)).toEqual([]);
});
