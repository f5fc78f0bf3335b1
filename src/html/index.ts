export { xmlName } from "./names.js";
export type { HtmlOptions } from "./options.js";
export { parseHtml, parseHtmlFragment } from "./parse.js";
