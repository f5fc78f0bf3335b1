import { type Attributes, namespaceDeclaration } from "../../src/tree/build.js";
import { BuildError } from "../../src/tree/errors.js";
import type { Name } from "../../src/tree/names.js";
import type { Child, Content, Element } from "../../src/tree/nodes.js";
import { type Compiled, compile } from "./compile.js";
import type { Bindings } from "./scope.js";
import { parseTemplate, type Template } from "./syntax.js";

/**
 * What can stand in `${…}`: content, an attribute's value, attributes or a name. TypeScript cannot see where in the
 * literal a hole is, so whether the value suits its place is checked when the literal is evaluated.
 */
export type Hole = Content | Attributes | Name;

/** The two tags, with some prefixes bound. */
export interface Literals {
  /** Builds one element, as the `xml` of `tomx` does. */
  readonly xml: (template: TemplateStringsArray, ...holes: readonly Hole[]) => Element;
  /** Builds any number of nodes, as the `fragment` of `tomx` does. */
  readonly fragment: (template: TemplateStringsArray, ...holes: readonly Hole[]) => readonly Child[];
}

/** `xml` and `fragment` with these prefixes bound. The key `""` gives the default namespace. */
export function literalsWith(namespaces: Readonly<Record<string, string>>, declare = false): Literals {
  const outermost = Object.entries(namespaces).map(([prefix, uri]) => namespaceDeclaration(prefix, uri));
  return { xml: tag({ outermost, declare }, false), fragment: tag({ outermost, declare }, true) };
}

const UNBOUND: Bindings = { outermost: [], declare: false };

interface CallSite extends Compiled<Child | readonly Child[]> {
  readonly template: Template;
}

function tag(bindings: Bindings, isFragment: false): Literals["xml"];
function tag(bindings: Bindings, isFragment: true): Literals["fragment"];
function tag(bindings: Bindings, isFragment: boolean) {
  const sites = new WeakMap<TemplateStringsArray, CallSite>();
  return (strings: TemplateStringsArray, ...values: readonly Hole[]): Child | readonly Child[] => {
    let site = sites.get(strings);
    if (!site || (site.assumed.length > 0 && site.assumed.some(([index, value]) => values[index] !== value))) {
      if (!strings?.raw) throw new BuildError("bad-literal", "this is a tag, as in xml`<a/>`: for a string, use parse");
      const template = site?.template ?? parseTemplate(strings);
      site = { template, ...compile(template, bindings, values, isFragment) };
      sites.set(strings, site);
    }
    return site.build(values);
  };
}

/**
 * Builds one element. A string in a hole is always text, never markup. Whitespace-only text that holds a line break is
 * dropped, so a literal can be indented freely. A malformed literal throws a `BuildError` that shows the place.
 * @example xml`<a href=${url} class="link ${kind}">${label}</a>`
 * @example xml`<ul>${items.map((item) => xml`<li>${item}</li>`)}</ul>`
 * @example xml`<${name} ${old.attributes}>${old.children}</>`
 */
export const xml: Literals["xml"] = /* @__PURE__ */ tag(UNBOUND, false);

/**
 * Builds any number of nodes, by the rules of `xml`.
 * @example fragment`<dt>${term}</dt><dd>${meaning}</dd>`
 */
export const fragment: Literals["fragment"] = /* @__PURE__ */ tag(UNBOUND, true);
