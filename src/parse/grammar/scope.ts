import { XML_NAMESPACE } from "../../tree/names.js";
import type { NamespaceDeclaration, QualifiedName } from "../../tree/nodes.js";
import type { KnownName } from "./name-table.js";

/** The namespace bindings in force. Every step costs the same however many there are. */
export class Scope {
  readonly #uris = new Map([
    ["", ""],
    ["xml", XML_NAMESPACE],
  ]);
  /** What each open declaration hides. */
  readonly #hidden: (string | undefined)[] = [];
  /** Changes whenever the bindings do. */
  #state = 0;

  readonly uriOf = (prefix: string): string | undefined => this.#uris.get(prefix);

  /** Whether any prefix is declared. */
  get hasPrefixes(): boolean {
    return this.#uris.size > 2;
  }

  open(declarations: readonly NamespaceDeclaration[]): void {
    for (const { prefix, uri } of declarations) {
      this.#hidden.push(this.#uris.get(prefix));
      this.#uris.set(prefix, uri);
    }
    this.#state++;
  }

  close(declarations: readonly NamespaceDeclaration[]): void {
    for (const { prefix } of declarations.toReversed()) {
      const uri = this.#hidden.pop();
      if (uri === undefined) this.#uris.delete(prefix);
      else this.#uris.set(prefix, uri);
    }
    this.#state++;
  }

  /** `undefined` if the prefix is not bound. */
  resolve(known: KnownName): QualifiedName | undefined {
    if (known.resolvedIn === this.#state) return known.resolved;
    const namespace = this.#uris.get(known.prefix);
    if (namespace === undefined) return undefined;
    if (namespace !== known.resolved.namespace) {
      known.resolved = { name: known.name, localName: known.localName, namespace };
    }
    known.resolvedIn = this.#state;
    return known.resolved;
  }
}
