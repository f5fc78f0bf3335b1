import { edit, parse } from "tomx";
import { expect, test } from "vitest";
import { recipe } from "../../dsl/recipe.js";

const edited = (pattern, replacement, source) => edit(source, (doc) => recipe(pattern, replacement).apply(doc).result);

test.each([
  ["<a k=^$v/>", "$v-rc", `<a k="1"/>`, `<a k="1-rc"/>`],
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is the replacement's own syntax
  ["<a k=^$v/>", "${v}rc $$v", `<a k="1"/>`, `<a k="1rc $v"/>`],
  ["<a k=^_ j=$j/>", "$j", `<a k="1" j=""/>`, `<a k="" j=""/>`],
  ["<a k=^_/>", "", `<a k="1"/>`, "<a/>"],
  ["<a k=^$v:boolean/>", "$v", `<a k="0"/>`, `<a k="false"/>`],
  ["<a k=^$v:date/>", "$v", `<a k="2020-01-02"/>`, `<a k="2020-01-02T00:00:00.000Z"/>`],
  ["<b $rest*>$xs*</b>", "<i $rest>$xs*</i>", `<a><b k="1">x<c/></b></a>`, `<a><i k="1">x<c/></i></a>`],
  ["<b k=$k/>", "$k*", `<a><b k="&lt;c/>"/></a>`, "<a>&lt;c/&gt;*</a>"],
  ["<b/>", "<c p:k='1'/>", `<a xmlns="d" xmlns:p="q"><b/></a>`, `<a xmlns="d" xmlns:p="q"><c p:k="1"/></a>`],
])("-p %s -r %s", (pattern, replacement, before, after) => {
  expect(edited(pattern, replacement, before)).toBe(after);
});

test("a prefix that the root does not bind is a miss, and an error only where the edit needs it", () => {
  const { apply } = recipe("<application android:debuggable=^$v?/>", "false");
  expect(apply(parse("<resources/>")).miss.message).toContain("android");
  expect(() => apply(parse("<application/>"))).toThrow(/android/);
});

test("a malformed replacement is refused before any document is read", () => {
  expect(() => recipe("<a/>", "<b>")).toThrow("<b> is never closed");
  expect(() => recipe("<a/>", "5 $")).toThrow("for the sign itself, write $$");
});

test("a record in a replacement is refused, with a way round", () => {
  const document = parse("<a><b><b/></b></a>");
  expect(() => recipe("<b>$x:self*</b>", "<b>$x</b>").apply(document)).toThrow(/\$x holds a record.*\$x@<name\/>/);
});
