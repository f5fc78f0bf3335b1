import { bindingFault, isNcName, prefixOf } from "../../tree/names.js";
import type { Attribute, Element } from "../../tree/nodes.js";
import { prefixIn, type Scope, uriIn, within } from "./scope.js";
import type { Tools } from "./tools.js";

/** The prefix that an attribute of this name declares, if it declares one. */
export function declaredBy(name: string): string | undefined {
  return name === "xmlns" || name.startsWith("xmlns:") ? name.slice("xmlns:".length) : undefined;
}

/** Works out the declarations that one start tag must spell out. */
export class Declarations {
  /** By prefix: those that the tag had and keeps, and then the new ones. */
  readonly written: Map<string, string>;
  /** The prefixes that a name on this tag relies on. */
  readonly #used = new Set<string>();

  constructor(
    element: Element,
    /** What the old tag spelt out. */
    old: ReadonlyMap<string, string>,
    /** What holds at this tag without its saying so. */
    private readonly given: Scope,
    private readonly tools: Tools,
  ) {
    const ownPrefix = prefixOf(element.name);
    // The element's own name wins over a declaration that contradicts it.
    const asked = element.namespaces.filter(({ prefix, uri }) => prefix !== ownPrefix || uri === element.namespace);
    const isAsked = new Set(asked.map(({ prefix }) => prefix));
    this.written = new Map([...old].filter(([prefix]) => !tools.isExact || isAsked.has(prefix)));
    for (const { prefix, uri } of asked) this.#bind(prefix, uri);
    if (!isAsked.has(ownPrefix) && uriIn(given, ownPrefix) === element.namespace) {
      // Taking a declaration away says the same as contradicting it, in fewer words.
      if (this.written.get(ownPrefix) !== element.namespace) this.written.delete(ownPrefix);
    }
    this.#bind(ownPrefix, element.namespace);
  }

  /** The scope inside the element. */
  get scope(): Scope {
    return within(this.given, this.written);
  }

  /** The name to write `attribute` by: its own if its prefix is free, else the one that it `had`, or else another. */
  nameOf({ name, localName, namespace }: Attribute, had: string | undefined): string {
    if (namespace === "") {
      if (name.includes(":") || name === "xmlns") this.tools.fail("bad-name", `${name} cannot be in no namespace`);
      return name;
    }
    const isFree = (prefix: string): boolean =>
      prefix !== "" && (!this.#used.has(prefix) || this.#uriOf(prefix) === namespace);
    let prefix = [prefixOf(name), prefixOf(had ?? "")].find(isFree) ?? prefixIn(this.scope, namespace);
    for (let n = 1; prefix === undefined; n++) if (this.#uriOf(`ns${n}`) === undefined) prefix = `ns${n}`;
    this.#bind(prefix, namespace);
    return `${prefix}:${localName}`;
  }

  #uriOf(prefix: string): string | undefined {
    return this.written.get(prefix) ?? uriIn(this.given, prefix);
  }

  #bind(prefix: string, uri: string): void {
    this.#used.add(prefix);
    if (this.#uriOf(prefix) === uri) return;
    const fault = prefix === "" || isNcName(prefix) ? bindingFault(prefix, uri) : `"${prefix}" is not a prefix`;
    if (fault) this.tools.fail("bad-name", fault);
    this.written.set(prefix, uri);
  }
}
