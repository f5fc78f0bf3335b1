import { hasName, type NodeTest } from "../cursor/node-test.js";
import { locatorOf } from "../parse/places.js";
import type { Document, Element } from "../tree/nodes.js";
import { tidy, withoutSpace } from "../tree/tidy.js";

type ElementTest = NodeTest | ((element: Element) => boolean);

/** One name of an `xsl:strip-space` or `xsl:preserve-space`. */
export type SpaceRule = { readonly strip: ElementTest } | { readonly preserve: ElementTest };

/** What each stripped document was made from, if that has places. The copies of its elements have none. */
export const unstripped = /* @__PURE__ */ new WeakMap<Document, Document>();

/**
 * Makes the `prepare` option of `cursor` that drops whitespace-only text. The first rule that fits an element decides;
 * where none does, or under `xml:space="preserve"`, the text stays.
 * @example spaceStripper([{ preserve: "pre" }, { strip: "*" }])
 */
export function spaceStripper(rules: readonly SpaceRule[]): (document: Document) => Document {
  // A document that is loaded or embedded is met again in every run. An input is not, so it is only noted the first
  // time: a value here would outlive the run (see `Tree.values`).
  const known = new WeakMap<Document, Document | undefined>();
  const strip = (document: Document): Document =>
    tidy(document, (children, preserve, parent) => {
      if (preserve || parent.kind !== "element") return children;
      // A sheet may have hundreds of rules, and most elements have nothing to strip.
      const stripped = withoutSpace(children);
      if (stripped === children) return children;
      const rule = rules.find((each) => {
        const test = "strip" in each ? each.strip : each.preserve;
        return typeof test === "function" ? test(parent) : hasName(parent, test);
      });
      return rule && "strip" in rule ? stripped : children;
    });
  return (document) => {
    const stripped = known.get(document) ?? strip(document);
    known.set(document, known.has(document) ? stripped : undefined);
    if (document.children.some(locatorOf)) unstripped.set(stripped, document);
    return stripped;
  };
}
