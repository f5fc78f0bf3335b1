export type { ExternalId, ParseOptions, Resolver, Warning } from "./options.js";
export { parse } from "./parse.js";
export { placeOf } from "./places.js";
