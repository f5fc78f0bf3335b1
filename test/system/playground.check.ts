// The playground in Chromium. SCREENSHOTS names a folder for pictures of each view.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { samples } from "../../examples/playground/samples/index.mjs";
import { repository, scratchFolder } from "../scratch.js";
import { browserAndServer, picture } from "./chromium.js";

const dist = scratchFolder();
const requests: string[] = [];
const site = browserAndServer((url) => {
  requests.push(url);
  return readFileSync(join(dist, url));
});

beforeAll(() => {
  execFileSync(process.execPath, [join(repository, "examples/playground/build.mjs"), "--out", dist]);
});

async function open(hash = "", settings = {}) {
  const page = await site.browser.newPage({ viewport: { width: 1280, height: 760 }, ...settings });
  page.setDefaultTimeout(20_000);
  await page.goto(`${site.origin}/index.html${hash}`);
  await settled(page);
  return page;
}

const settled = (page) => page.waitForSelector('#results[aria-busy="false"]');
const editor = (page, name) => page.getByRole("textbox", { name, exact: true });

/** Fills editors by their labels, and gives the status line. */
async function type(page, texts) {
  for (const [name, text] of Object.entries(texts)) {
    await editor(page, name).focus();
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(text);
  }
  await settled(page);
  return page.textContent("#status");
}

const texts = (page, selector) => page.locator(selector).allTextContents();
const joined = async (page, selector) => (await texts(page, selector)).join("");

test.each(["match", "edit", "transform", "port"])("every sample of the %s view works", async (view) => {
  const page = await open(`#${view}`);
  for (const { title } of samples.filter((sample) => sample.view === view)) {
    await page.selectOption("#samples", title);
    await settled(page);
    expect([title, await page.getAttribute("#status", "data-status")]).toEqual([
      title,
      title.startsWith("A miss") ? "nothing" : "good",
    ]);
  }
});

test("Match counts the solutions, marks them, and shows their bindings", async () => {
  const page = await open();
  expect(await page.textContent("#status")).toBe("3 solutions");
  const Input = "<l><i n='1'/><j/><i n='2'/></l>";
  expect(await type(page, { Input, Pattern: "<l><i n=$n:integer/></l>" })).toBe("2 solutions");
  expect(await texts(page, ".solutions dl")).toEqual(["n1", "n2"]);
  expect(await joined(page, ".mark-bound")).toBe("<i n='1'/><i n='2'/>");
});

test("Match marks the closest miss on both sides, and errors are underlined where they are", async () => {
  const page = await open();
  expect(await type(page, { Input: "<l><i>ten</i></l>", Pattern: "<l><i>$n:number</i></l>" })).toBe("No match");
  expect(await joined(page, "#pattern .mark-miss")).toBe("$n:number");
  expect(await joined(page, "#input .mark-miss")).toBe("<i>ten</i>");
  expect(await type(page, { Pattern: "<l>$n:nombre</l>" })).toBe("There is an error in the pattern");
  expect(await joined(page, "#pattern .cm-lintRange-error")).toContain("nombre");
  expect(await type(page, { Pattern: "<l/>", Input: "<l>\n<i></j></l>" })).toBe("There is an error in the input");
  expect(await joined(page, "#input .cm-lintRange-error")).toContain("j");
});

test("Edit shows the diff, and a command line that does the same", async () => {
  const page = await open("#edit");
  const Input = "<a  k='1'>\n  <b/>\n</a>\n";
  expect(await type(page, { Input, Pattern: "<a k=^$k/>", Replacement: "it's $k" })).toBe("1 line added, 1 removed");
  expect(await texts(page, ".diff .added")).toEqual(["+<a  k='it&apos;s 1'>\n"]);
  const line = await page.textContent(".command");
  const words = execFileSync("sh", ["-c", `printf '%s\\n' ${line}`], { encoding: "utf8" })
    .trimEnd()
    .split("\n");
  expect(words).toEqual(["npx", "tomx", "edit", "-p", "<a k=^$k/>", "-r", "it's $k", "file.xml", "--write"]);
});

test("Transform shows the result as source and as a page, and underlines the line that threw", async () => {
  const page = await open("#transform");
  const code = (body) => `import { textOf, xml } from "tomx";\nexport default (doc: any) => {\n  ${body}\n};`;
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is the user's code
  await type(page, { Input: "<a>hi</a>", TypeScript: code("return xml`<h1>${textOf(doc)}</h1>`;") });
  expect(await editor(page, "Result").textContent()).toBe("<h1>hi</h1>");
  expect(await page.frameLocator(".preview").locator("h1").textContent()).toBe("hi");
  expect(await type(page, { TypeScript: code("doc.no.such;") })).toBe("There is an error in the code, at line 3");
  expect(await joined(page, "#code .cm-lintRange-error")).toBe("doc.no.such;");
});

const sheet = (body) =>
  `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:x="urn:x">
<xsl:template match="/">${body}</xsl:template></xsl:stylesheet>`;

test("Port shows the TypeScript, the warnings and the result, and is loaded only when it is opened", async () => {
  requests.length = 0;
  const page = await open();
  expect(requests.filter((url) => url.includes("engine"))).toEqual(["/engine/match.js"]);
  await page.getByRole("tab", { name: "Port" }).click();
  const body = `<xsl:value-of select="count(//b)"/><xsl:if test="c"><xsl:value-of select="x:f()"/></xsl:if>`;
  await type(page, { Input: "<a><b/><b/></a>", "XSLT sheet": sheet(body) });
  expect(await editor(page, "TypeScript").textContent()).toContain("export function root");
  expect(await editor(page, "Result").textContent()).toMatch(/2$/);
  expect(await joined(page, ".warnings li")).toContain("x:f");
  expect(await type(page, { "XSLT sheet": sheet("<xsl:value-of") })).toBe("There is an error in the sheet");
});

test("a module may await, a wrong import or option is named, and a file is missed only when it is read", async () => {
  const page = await open("#transform");
  await type(page, { TypeScript: `await 1; export const output = { standalone: "no" }; export default (doc) => doc;` });
  expect(await joined(page, ".warnings li")).toContain("output.standalone must be true or false");
  await type(page, { TypeScript: `import { xm } from "tomx"; export default () => xm;` });
  expect(await page.textContent(".details")).toBe('"tomx" has no export xm');
  await page.getByRole("tab", { name: "Port" }).click();
  const reading = sheet(`<o><xsl:if test="b"><xsl:copy-of select="document('x.xml')"/></xsl:if></o>`);
  await type(page, { "XSLT sheet": reading, Input: "<a/>" });
  expect(await page.getAttribute("#status", "data-status")).toBe("good");
  await type(page, { Input: "<b/>" });
  expect(await page.textContent("#outcome")).toContain("the playground has no other files");
});

test("code that never ends is stopped, and the page goes on", async () => {
  const page = await open("#transform");
  expect(await type(page, { TypeScript: "for (;;);" })).toBe("Stopped after 5 seconds");
  expect(await type(page, { TypeScript: "export default () => 'ok';" })).toBe("2 characters of XML");
});

test("neither the code nor its result can reach the network, and the result runs no script", async () => {
  const page = await open("#transform");
  const url = `${site.origin}/leak`;
  const markup = `<h1>still</h1><script>document.body.remove()</script><img src="${url}" onerror="document.body.remove()">
    <link rel="stylesheet" href="${url}"><p style="background:url(${url})">x</p><a href="${url}">go</a>`;
  const TypeScript = `import { raw } from "tomx";
    const tries = [() => importScripts("${url}"), () => { const r = new XMLHttpRequest(); r.open("GET", "${url}", false); r.send(); }];
    for (const attempt of tries) try { attempt(); } catch (error) { console.log(error.name); }
    fetch("${url}").catch(() => {});
    console.log(origin);
    export default () => raw(${JSON.stringify(markup)});`;
  await type(page, { TypeScript });
  expect(await texts(page, ".messages li")).toEqual(["NetworkError", "NetworkError", "null"]);
  await page.frameLocator(".preview").locator("a").click();
  expect(await page.frameLocator(".preview").locator("h1").textContent()).toBe("still");
  expect(requests).not.toContain("/leak");
});

test("a link restores the texts, and its code runs only when asked to", async () => {
  const author = await open("#transform");
  const TypeScript = "export default () => 'ran é';";
  await type(author, { TypeScript, Input: "<shared/>" });
  const page = await open(new URL(author.url()).hash);
  expect(await editor(page, "TypeScript").textContent()).toBe(TypeScript);
  expect(await editor(page, "Input").textContent()).toBe("<shared/>");
  expect(await type(page, { Input: "<other/>" })).toContain("has not been run");
  await page.getByRole("button", { name: "Run this code" }).click();
  expect(await editor(page, "Result").textContent()).toBe("ran é");
  expect(await (await open(new URL(author.url()).hash.slice(0, -9))).textContent("#notice")).toContain("damaged");
});

test("markup in the input stays text", async () => {
  const page = await open();
  const markup = "<img src=x id=intruder>";
  const Input = `<a>${markup.replace("<", "&lt;")}</a>`;
  await type(page, { Input, Pattern: "<a>$s:string</a>" });
  expect(await texts(page, ".solutions dd")).toEqual([JSON.stringify(markup)]);
  await type(page, { Pattern: "<a>$n:number</a>" });
  expect(await page.textContent(".details")).toContain(markup);
  expect(await page.locator("#intruder").count()).toBe(0);
  await page.getByRole("tab", { name: "Transform" }).click();
  await type(page, { Input, TypeScript: "export default (doc) => doc;" });
  expect((await page.frameLocator(".preview").locator("body").textContent()).trim()).toBe(markup);
});

test("a dropped file is read in its own encoding, and a sheet opens in the Port view", async () => {
  const page = await open();
  const drop = async (name, bytes) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, bytes]) => {
        const data = new DataTransfer();
        data.items.add(new File([new Uint8Array(bytes)], name));
        return data;
      },
      [name, [...bytes]],
    );
    await editor(page, "Input").dispatchEvent("drop", { dataTransfer });
    await page.waitForSelector(`text=Opened ${name}`);
  };
  const text = `<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>`;
  await drop("a.xml", Buffer.from(text, "latin1"));
  expect(await editor(page, "Input").textContent()).toBe(text);
  await drop("b.xsl", Buffer.from(sheet("dropped")));
  expect(await editor(page, "Result").textContent()).toMatch(/dropped$/);
});

test("it works by keyboard, and no editor traps it", async () => {
  const page = await open();
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowRight");
  expect(await page.getByRole("tab", { selected: true }).textContent()).toBe("Edit");
  await settled(page);
  const stops = [];
  for (let i = 0; i < 8; i++) {
    await page.keyboard.press("Tab");
    stops.push(await page.evaluate("document.activeElement.ariaLabel ?? document.activeElement.textContent"));
  }
  expect(stops.slice(0, 6)).toEqual(["Samples", "Open a file…", "Copy link", "Pattern", "Replacement", "Input"]);
  expect(stops.at(-1)).toMatch(/^Copy: /);
});

test.each(["match", "edit", "transform", "port"])("the %s view fits a desk and a phone", async (view) => {
  for (const [name, width, height, colorScheme] of [
    ["wide", 1280, 760, "light"],
    ["narrow", 375, 1550, "dark"],
  ]) {
    const page = await open(`#${view}`, { viewport: { width, height }, colorScheme });
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(width);
    await picture(page, `${view}-${name}.png`);
  }
});
