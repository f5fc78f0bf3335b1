export type { Attributes, AttributeValue } from "./build.js";
export {
  append,
  attribute,
  comment,
  doctype,
  document,
  element,
  entityRef,
  instruction,
  raw,
  rename,
  text,
  withAttribute,
  withChildren,
} from "./build.js";
export { equals } from "./equals.js";
export type { PatternIssue, Place } from "./errors.js";
export { BuildError, ParseError, PatternError, SerializeError, TomxError, TransformError } from "./errors.js";
export { groupAdjacent, groupStartingWith } from "./group.js";
export type { Name } from "./names.js";
export { inNamespace, namespacesOf, tidyNamespaces } from "./namespaces.js";
export type * from "./nodes.js";
export { outline } from "./outline.js";
export { attr, descendants, elements, root, textOf } from "./read.js";
export { normalize, stripSpace } from "./tidy.js";
export type { Host, Transform } from "./transform.js";
