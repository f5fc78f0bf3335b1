// How the editors colour their text. The colours themselves are in playground.css, for light and for dark.
import { javascript } from "@codemirror/lang-javascript";
import { xml } from "@codemirror/lang-xml";
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

const PATTERN_TOKENS: readonly (readonly [RegExp, string])[] = [
  [/^\$[\p{L}_][\p{L}\p{N}_]*/u, "variableName.special"],
  [/^:\w+(?![\w:.-]*=)/, "typeName"],
  [/^("[^"]*"|'[^']*')/, "string"],
  [/^(<\/?[\p{L}\p{N}_:.-]*|\/?>)/u, "tagName"],
  [/^[\p{L}][\p{L}\p{N}_:.-]*(?==)/u, "attributeName"],
  [/^(#\w+|\.\.\.|[\^,?*+!@{}()])/, "keyword"],
];

const pattern = StreamLanguage.define({
  token(stream) {
    const found = PATTERN_TOKENS.find(([token]) => stream.match(token));
    if (!found) stream.next();
    return found?.[1] ?? null;
  },
});

export const LANGUAGES = {
  pattern,
  xml: xml({ autoCloseTags: false }),
  typescript: javascript({ typescript: true }),
  text: [],
} satisfies Record<string, Extension>;

export type Language = keyof typeof LANGUAGES;

export const highlighting = syntaxHighlighting(
  HighlightStyle.define([
    { tag: [tags.tagName, tags.angleBracket], class: "token-tag" },
    { tag: [tags.attributeName, tags.typeName, tags.number, tags.bool, tags.character], class: "token-type" },
    { tag: [tags.string, tags.regexp], class: "token-string" },
    { tag: tags.keyword, class: "token-keyword" },
    { tag: tags.special(tags.variableName), class: "token-variable" },
    { tag: [tags.comment, tags.processingInstruction, tags.documentMeta], class: "token-comment" },
  ]),
);
