export { type Catalog, xmlCatalog } from "./catalog.js";
export { editXml } from "./edit.js";
export { type LocalOptions, localLoader, localResolver } from "./local.js";
export { readXml, readXmlSync } from "./read.js";
export { writeXml } from "./write.js";
export { type XIncludeOptions, xinclude } from "./xinclude.js";
