export type { PortedFile } from "./emit/module/files.js";
export { PortError, type PortWarning } from "./errors.js";
export { type Port, type PortOptions, port } from "./port.js";
