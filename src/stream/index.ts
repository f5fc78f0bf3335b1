export type { EndDocument, EndElement, EventHandler, Filter, StartDocument, StartElement, XmlEvent } from "./event.js";
export { events, fromEvents, type PushParser, pushParser, through, toEvents } from "./events.js";
export { type RewriteOptions, rewrite, rewriteFilter, transformFilter } from "./rewrite.js";
export { type SelectOptions, select } from "./select.js";
export type { Source } from "./source.js";
export { pushWriter, toText } from "./text.js";
