import { bindingFault, isNcName, XML_NAMESPACE } from "../tree/names.js";
import type { AttributeDeclaration, Tag } from "../tree/nodes.js";
import type { Fail } from "./escape.js";

interface Binding {
  readonly uri: string;
  /** The last start tag that relied on it, and so cannot bind its prefix anew. */
  usedBy: number;
}

/** Takes an `xmlns` attribute that the current start tag needs. */
type Declare = (name: string, uri: string) => void;

/** The prefixes in force in the output. It declares what each start tag lacks. */
export class Scope {
  /** Counts the start tags. */
  #tag = 0;
  /** What `leave` has to restore. Its length marks a point to return to. */
  readonly shadowed: [string, Binding | undefined][] = [];
  readonly #bindings = new Map<string, Binding | undefined>()
    .set("", { uri: "", usedBy: 0 })
    .set("xml", { uri: XML_NAMESPACE, usedBy: 0 });
  /** A hint only: the prefix that each URI last had. */
  #prefixes: Map<string, string> | undefined;
  #invented = 0;
  #default = "";
  readonly #declare: Declare;
  readonly #fail: Fail;

  /** For each element name, the declarations that the doctype will add when the output is read. */
  readonly #defaults: Map<string, AttributeDeclaration[]> | undefined;

  constructor(declare: Declare, fail: Fail, declarations: readonly AttributeDeclaration[] = []) {
    for (const each of declarations) {
      if (each.defaultValue === undefined || !/^xmlns(:|$)/.test(each.name)) continue;
      this.#defaults ??= new Map();
      this.#defaults.set(each.element, [...(this.#defaults.get(each.element) ?? []), each]);
    }
    this.#declare = declare;
    this.#fail = fail;
  }

  /** Begins a start tag. The element's own name wins over a declaration that contradicts it. */
  enter({ name, namespace, namespaces }: Tag, ownPrefix: string): void {
    const mark = this.shadowed.length;
    this.#tag++;
    for (let i = 0; i < namespaces.length; i++) {
      const declared = namespaces[i];
      if (declared && (declared.prefix !== ownPrefix || declared.uri === namespace)) {
        this.#bind(declared.prefix, declared.uri);
      }
    }
    // No attribute can claim the default namespace, so the usual element needs no look-up.
    if (ownPrefix !== "" || namespace !== this.#default) this.#bind(ownPrefix, namespace);
    if (this.#defaults) this.#overrideDefaults(name, mark);
  }

  /** A declaration that looks redundant is needed where the doctype would otherwise supply another. */
  #overrideDefaults(element: string, mark: number): void {
    for (const { name, defaultValue } of this.#defaults?.get(element) ?? []) {
      const prefix = name.slice("xmlns:".length);
      const binding = this.#bindings.get(prefix);
      if (!binding || binding.uri === defaultValue || this.shadowed.slice(mark).some(([own]) => own === prefix))
        continue;
      binding.usedBy = this.#tag;
      this.#declare(name, binding.uri);
    }
  }

  /** Whether an element with no prefix is in `namespace` without a declaration, whatever its name. */
  isDefault(namespace: string): boolean {
    return namespace === this.#default && !this.#defaults;
  }

  /** The prefix for an attribute in a namespace: its own if that is free, and otherwise another. */
  prefixFor(wanted: string, uri: string): string {
    if (wanted !== "" && this.#bind(wanted, uri)) return wanted;
    let prefix = uri === XML_NAMESPACE ? "xml" : this.#prefixes?.get(uri);
    while (!prefix || (this.#bindings.get(prefix)?.uri ?? uri) !== uri) prefix = `ns${++this.#invented}`;
    this.#bind(prefix, uri);
    return prefix;
  }

  leave(mark: number): void {
    if (this.shadowed.length === mark) return;
    for (const [prefix, binding] of this.shadowed.splice(mark).reverse()) {
      if (binding && prefix === "") this.#default = binding.uri;
      // Deleting one key again and again is slow in a large map, and never deleting would leak in a stream.
      if (binding || this.#bindings.size > 100) this.#bindings.set(prefix, binding);
      else this.#bindings.delete(prefix);
    }
  }

  /** Makes `prefix` mean `uri`, unless this tag needs it for something else. */
  #bind(prefix: string, uri: string): boolean {
    const present = this.#bindings.get(prefix);
    if (present?.uri === uri) {
      present.usedBy = this.#tag;
      return true;
    }
    if (present?.usedBy === this.#tag) return false;
    const fault = prefix === "" || isNcName(prefix) ? bindingFault(prefix, uri) : `"${prefix}" is not a prefix`;
    if (fault) this.#fail("bad-name", fault);
    this.shadowed.push([prefix, present]);
    this.#bindings.set(prefix, { uri, usedBy: this.#tag });
    if (!this.#prefixes || this.#prefixes.size > 10_000) this.#prefixes = new Map();
    if (prefix) this.#prefixes.set(uri, prefix);
    else this.#default = uri;
    this.#declare(prefix ? `xmlns:${prefix}` : "xmlns", uri);
    return true;
  }
}
