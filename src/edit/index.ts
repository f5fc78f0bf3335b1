export type { EditOptions } from "./edit.js";
export { edit } from "./edit.js";
