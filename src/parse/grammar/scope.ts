import { XML_NAMESPACE } from "../../tree/names.js";
import type { NamespaceDeclaration, QualifiedName } from "../../tree/nodes.js";
import type { KnownName } from "./name-table.js";

/** The namespace bindings in force. Every step costs the same however many there are. */
export class Scope {
  readonly #uris = new Map([
    ["", ""],
    ["xml", XML_NAMESPACE],
  ]);
  /** What each open declaration hides, and how deep its element is. */
  readonly #hidden: { prefix: string; uri: string | undefined; depth: number }[] = [];
  /** The depth of the last of those. */
  #deepest = -1;
  /** Changes whenever the bindings do. */
  #state = 0;

  readonly uriOf = (prefix: string): string | undefined => this.#uris.get(prefix);

  /** Whether any prefix is declared. */
  get hasPrefixes(): boolean {
    return this.#uris.size > 2;
  }

  /** Takes the declarations of an element that has `depth` ancestors. */
  open(declarations: readonly NamespaceDeclaration[], depth: number): void {
    for (const { prefix, uri } of declarations) {
      this.#hidden.push({ prefix, uri: this.#uris.get(prefix), depth });
      this.#uris.set(prefix, uri);
    }
    this.#deepest = depth;
    this.#state++;
  }

  /** To be called when an element that has `depth` ancestors ends. */
  close(depth: number): void {
    while (this.#deepest === depth) this.#closeLast();
  }

  #closeLast(): void {
    const last = this.#hidden.pop();
    if (last?.uri !== undefined) this.#uris.set(last.prefix, last.uri);
    else if (last) this.#uris.delete(last.prefix);
    this.#deepest = this.#hidden.at(-1)?.depth ?? -1;
    this.#state++;
  }

  /** `undefined` if the prefix is not bound. */
  resolve(known: KnownName): QualifiedName | undefined {
    return known.resolvedIn === this.#state ? known.resolved : this.#resolveAnew(known);
  }

  #resolveAnew(known: KnownName): QualifiedName | undefined {
    const namespace = this.#uris.get(known.prefix);
    if (namespace === undefined) return undefined;
    if (namespace !== known.resolved.namespace) {
      known.resolved = { name: known.name, localName: known.localName, namespace };
    }
    known.resolvedIn = this.#state;
    return known.resolved;
  }
}
