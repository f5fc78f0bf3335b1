export * from "../src/edit/index.js";
export * from "../src/parse/index.js";
export * from "../src/serialize/index.js";
export * from "../src/tree/index.js";
export * from "./literal/index.js";
export * from "./pattern/index.js";
export * from "./strategy/index.js";
