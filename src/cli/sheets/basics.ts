// The part of tomx/xslt that most XSLT 1.0 sheets keep to, and that loads sooner than the whole. A name that is not here
// is taken from that, so nothing but start-up time depends on this list.
export * from "../../cursor/node-test.js";
export * from "../../cursor/run.js";
export * from "../../serialize/sheet/xslt1.js";
export * from "../../serialize/sheet/xsltproc.js";
export * from "../../xslt/build.js";
export * from "../../xslt/calls/control.js";
export * from "../../xslt/calls/mode.js";
export * from "../../xslt/calls/templates.js";
export * from "../../xslt/documents.js";
export * from "../../xslt/exslt/common.js";
export * from "../../xslt/exslt/xsltproc.js";
export * from "../../xslt/globals.js";
export * from "../../xslt/lookup.js";
export * from "../../xslt/numbering/counter.js";
export * from "../../xslt/numbering/format-number.js";
export * from "../../xslt/numbering/format-numbers.js";
export * from "../../xslt/per-document.js";
export * from "../../xslt/results.js";
export * from "../../xslt/sort.js";
export * from "../../xslt/space.js";
export * from "../../xslt/strings.js";
export * from "../../xslt/values.js";
