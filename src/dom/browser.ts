// `tomx/dom` under the "browser" condition. It has the types of index.ts.
import type { Content } from "../tree/nodes.js";
import { convert } from "./convert.js";
import { readWithPlatform } from "./markup.js";
import type { DomDocument } from "./standard.js";

export { fromDom } from "./from-dom.js";

export function toDom(content: Content, owner?: DomDocument): unknown {
  return convert(content, owner, readWithPlatform);
}
