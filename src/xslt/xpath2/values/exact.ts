// The one import of big.js. A bundler cannot drop that package's code, so the build gives this file a chunk of its own,
// which a bundler can drop whole.
import Big from "big.js";

/** A constructor whose settings no other user of big.js shares. */
export const Exact = /* @__PURE__ */ Big();
