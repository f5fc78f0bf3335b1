export { contextAt } from "./context.js";
export { type DiffOptions, diff } from "./diff.js";
export { matchers, type XmlMatchers } from "./matchers.js";
export { diffOutput } from "./output.js";
export { type SnapshotSerializer, snapshotSerializer } from "./snapshot.js";
export type { Xml } from "./subject.js";
