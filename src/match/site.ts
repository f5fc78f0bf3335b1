// Where the node that a strategy is being offered stands. A strategy takes one argument and may be any function, so
// this cannot be handed down: whoever offers a node leaves its site here. Only src/cursor makes a cursor of a site.
import type { Content, Node } from "../tree/nodes.js";
import type { Host } from "../tree/transform.js";
import { joined, unjoined } from "./children.js";

/** What holds for all the nodes of one call of a traversal, or of `apply`. */
export interface Setting {
  readonly params: object;
  readonly host?: Host | undefined;
  /** The enclosing `templates` or mode. It is lent `cursorAt`, so that a port with no rules need not carry that. */
  readonly templates?: (
    sites: readonly Site[],
    passed: object | undefined,
    cursorAt: (site: Site) => object,
  ) => Content;
  /** For the elements that the traversal has put around new children, what they were in its input. */
  readonly originals?: WeakMap<Node, Node> | undefined;
  /** Says that there is no tree around the nodes. */
  readonly isStream?: boolean;
}

/** How a site follows from the one before it. */
export type Step =
  /** It is the same place, with new children or in another setting. */
  | "same"
  /** The same, where a traversal or `templates` starts. */
  | "top"
  | "child"
  /** It is in what a strategy made of the other. */
  | "result"
  /** A handler passed it on. */
  | "given";

/** A node, and how it was reached. */
export class Site {
  /** What src/cursor has worked out. */
  declare located: unknown;

  constructor(
    readonly node: Node,
    readonly setting: Setting,
    readonly from?: Site | undefined,
    readonly step: Step = "top",
    /** The children, the result or what was passed on, and the node's index in that. */
    readonly list?: readonly Node[],
    readonly index = 0,
  ) {
    this.located = undefined;
  }
}

/** Told of rules as they are made and as they are tried. Only `tomx run --trace` has one. */
export interface Observer {
  made(rule: object, pattern: { readonly source: string }): void;
  /** Gives what `apply`, which is the work of `rule`, makes of the node at `site`. */
  watch(rule: object, site: Site, apply: (node: Node) => Content): Content;
}

/** Under a registered symbol, so that a rule made by one copy of the library has its context in another's traversal. */
export const ambient: { site: Site | undefined; observer: Observer | undefined } = /* @__PURE__ */ (() => {
  const key = Symbol.for("tomx.ambient");
  const shared = Reflect.get(globalThis, key) ?? { site: undefined, observer: undefined };
  Reflect.defineProperty(globalThis, key, { value: shared });
  return shared;
})();

/** The brand of a context, under which it holds its site. */
export const SITE: unique symbol = /* @__PURE__ */ Symbol.for("tomx.site");

const PLAIN: Setting = { params: /* @__PURE__ */ Object.freeze({}) };

/** Offers the node of `site` to `strategy`. */
export function visit<T>(site: Site, strategy: (node: Node) => T): T {
  const outer = ambient.site;
  ambient.site = site;
  try {
    return strategy(site.node);
  } finally {
    ambient.site = outer;
  }
}

/** The site of `node` if it is the one being offered. */
export function currentSite(node: unknown): Site | undefined {
  const { site } = ambient;
  return site?.node === node ? site : undefined;
}

/** The site that `given` holds, if it is a context. */
export function siteIn(given: object | undefined): Site | undefined {
  return given && Reflect.get(given, SITE);
}

/** The setting of `outer`, with the parameters in `given` unless that is a context. */
export function settingOf(outer: Site | undefined, given?: object, host?: Host): Setting {
  const setting = outer?.setting ?? PLAIN;
  if (!given || siteIn(given)) return setting;
  return { ...setting, params: outer ? { ...setting.params, ...given } : given, host: host ?? setting.host };
}

/** Where `node` stands in a call whose further arguments are these. With nothing to go by, it is a root. */
export function siteOf(node: Node, given?: object, host?: Host): Site {
  const outer = siteIn(given) ?? currentSite(node);
  const setting = settingOf(outer, given, host);
  if (!outer) return new Site(node, setting);
  if (outer.node !== node) return new Site(node, setting, outer, "given", [node]);
  return setting === outer.setting ? outer : new Site(node, setting, outer, "same");
}

/** The sites of `nodes`, which are what a strategy made of the node at `from`. */
export function resultSites(from: Site, nodes: readonly Node[]): Site[] {
  // Each step of a long rewrite would otherwise keep all the steps before it alive.
  let origin = from;
  while (origin.from && (origin.step === "result" || origin.step === "same")) origin = origin.from;
  return nodes.map((node, index) =>
    node === from.node ? from : new Site(node, from.setting, origin, "result", nodes, index),
  );
}

/** The sites of the children of the node at `parent`, with adjacent text and CDATA as one node. */
export function childSites(parent: Site, setting = parent.setting): Site[] {
  if (!("children" in parent.node)) return [];
  const { children } = parent.node;
  let index = 0;
  return joined(children).map((child) => {
    const site = new Site(child, setting, parent, "child", children, index);
    index += widthOf(child, children[index]);
    return site;
  });
}

/** How many children a node of `joined` stands for, the first of which is `first`. */
export function widthOf(seen: Node, first: Node | undefined): number {
  return seen === first ? 1 : unjoined([seen]).length;
}
