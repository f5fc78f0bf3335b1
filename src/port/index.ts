export type { PortedFile } from "./emit/module/files.js";
export { PortError, type PortWarning } from "./errors.js";
export type { PortOptions, SheetLoader } from "./options.js";
export { type Port, port } from "./port.js";
