import { childSites, SITE, type Site, settingOf } from "../match/site.js";
import { nodesOf } from "../match/strategy.js";
import { PatternError } from "../tree/errors.js";
import type { Node } from "../tree/nodes.js";
import type { Cursor } from "./cursor.js";
import { cursorAt } from "./locate.js";
import { applyTemplates, describeNode, type Selection, sitesOf } from "./templates.js";

/** The type of `params` where a handler does not state one. */
export type LooseParams = Readonly<Record<string, string | number | boolean | undefined>>;

/**
 * What a handler that declares a third parameter is given. State the type of `params` as `Context<{ lang: string }>`.
 * @example
 * const heading = rule(pattern(`<title/>`), (_, __, { cursor, apply }) =>
 *   xml`<h${cursor.ancestors("section").count + 1}>${apply()}</>`);
 */
export interface Context<Params = LooseParams> {
  /**
   * The node's place in the tree that the traversal or `templates` was given. Under `bottomUp` it still has the old
   * children, and a node that a rule made is its own root. In a stream, reading this throws.
   */
  readonly cursor: Cursor;
  /** The transform's parameters, and those that `apply` passed down. */
  readonly params: Params;
  /**
   * The enclosing `templates`, or else its default rules alone, on these nodes or cursors; by default the children.
   * `params` are added to the present ones, for all the rules below. A name selects nothing here: write
   * `apply(cursor.children("title"))`.
   */
  readonly apply: (nodes?: (Selection & object) | false | null, params?: object) => Node[];
  readonly [SITE]: unknown;
}

/** The context at `site`. It makes nothing until that is asked for. */
export class SiteContext<Params> implements Context<Params> {
  readonly #site: Site;

  constructor(site: Site) {
    this.#site = site;
  }

  get [SITE](): Site {
    return this.#site;
  }

  get cursor(): Cursor {
    const { node, setting } = this.#site;
    if (!setting.isStream) return cursorAt(this.#site);
    throw new PatternError(
      "not-streamable",
      `cannot stream: the rule for ${describeNode(node)} asks for its cursor, and a stream keeps nothing around an element (match the ancestor that the rule needs, or read the whole tree)`,
      undefined,
      { node },
    );
  }

  get params(): Params {
    // The cast: what parameters a rule needs is between it and the caller.
    return this.#site.setting.params as Params;
  }

  get apply(): Context["apply"] {
    const site = this.#site;
    return (...given) => {
      const [nodes, params] = given;
      const setting = settingOf(site, params);
      // `apply(optional)` must give nothing when the part is missing, but `apply(undefined, params)` means the children.
      const sites =
        nodes === undefined && given.length !== 1 ? childSites(site, setting) : sitesOf(nodes, site, setting);
      return setting.templates ? nodesOf(setting.templates(sites, params, cursorAt)) : applyTemplates(sites);
    };
  }
}
