export { runaway } from "../xslt/call-stack.js";
