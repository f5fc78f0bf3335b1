// Required, not imported: to import it, Node would first scan all its source for the names of its exports.
const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);

export const { build, transform }: typeof import("esbuild") = require("esbuild");
