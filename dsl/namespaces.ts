import { type Literals, literalsWith } from "./literal/literals.js";
import { patternWith } from "./pattern/pattern.js";
import type { PatternFunction } from "./types/function.js";

/**
 * `xml`, `fragment` and `pattern` with prefixes bound. The prefix `""` is the namespace of unprefixed element names.
 * A binding is declared where a name needs it. With `declare`, the top elements of each literal declare them all, as
 * XSLT's literal result elements do.
 * @example
 * const { xml, pattern } = withNamespaces({ "": "http://www.w3.org/2005/Atom", dc: "http://purl.org/dc/elements/1.1/" });
 * const entry = pattern(`<entry><dc:creator>$author:string</dc:creator></entry>`);
 */
export function withNamespaces(
  namespaces: Readonly<Record<string, string>>,
  options: { readonly declare?: boolean | undefined } = {},
): Literals & { readonly pattern: PatternFunction } {
  return { ...literalsWith(namespaces, options.declare), pattern: patternWith({ ...namespaces }) };
}
