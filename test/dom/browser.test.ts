// test/system/browser.check.ts runs this entry point against a browser's own DOM.
import { expect, test } from "vitest";
import { raw, xml } from "../../dsl/index.js";
import * as forBrowsers from "../../src/dom/browser.js";
import * as forNode from "../../src/dom/index.js";

test("browsers get the same exports as Node", () => {
  expect(Object.keys(forBrowsers).sort()).toEqual(Object.keys(forNode).sort());
});

test("a DOM without innerHTML takes any tree, but raw markup is refused rather than lost", () => {
  expect(String(forBrowsers.toDom(xml`<a b="c">${"<d/>"}</a>`))).toBe('<a b="c">&lt;d/&gt;</a>');
  expect(() => forBrowsers.toDom(xml`<a>${raw("<d/>")}</a>`)).toThrow('cannot hold "<d/>": this DOM has no innerHTML');
});
