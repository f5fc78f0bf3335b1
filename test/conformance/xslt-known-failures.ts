/** The cases of the XSLT suite that fail, each with its reason. docs/xslt-conformance.md lists them too. */
export const KNOWN_FAILURES: Record<string, string> = {
  output86: "its expected text is garbled: Latin-1 bytes that start with 0xFF were read as UTF-16",
};

/** The same for the suite of XSLT 2.0 and 3.0. */
export const KNOWN_LATER_FAILURES: Record<string, string> = {};
