export type { Attributes, AttributeValue } from "./build.js";
export {
  attribute,
  comment,
  doctype,
  document,
  element,
  entityRef,
  instruction,
  raw,
  text,
  withAttribute,
  withChildren,
} from "./build.js";
export { equals } from "./equals.js";
export type { PatternIssue, Place } from "./errors.js";
export { BuildError, ParseError, PatternError, SerializeError, TomxError, TransformError } from "./errors.js";
export type { Name } from "./names.js";
export type * from "./nodes.js";
export { outline } from "./outline.js";
export { attr, descendants, root, textOf } from "./read.js";
export { normalize, stripSpace } from "./tidy.js";
export type { Host, Transform } from "./transform.js";
