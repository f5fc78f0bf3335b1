import { BuildError } from "../../src/tree/errors.js";
import { isQName, type Name, prefixOf } from "../../src/tree/names.js";
import type { NamespaceDeclaration } from "../../src/tree/nodes.js";

/** The declarations in force at a place in a literal, innermost first. */
export type Scope = readonly NamespaceDeclaration[];

/** What `withNamespaces` binds for a literal. */
export interface Bindings {
  readonly outermost: Scope;
  /** Whether the literal's top elements declare them all. */
  readonly declare: boolean;
}

/** Gives a name that is a string the namespace of its prefix. The default namespace is for elements only. */
export function resolve(name: Name, scope: Scope, isElement = false): Name {
  if (typeof name !== "string" || !isQName(name)) return name;
  const prefix = prefixOf(name);
  if (prefix === "xml" || (prefix === "" && !isElement)) return name;
  const namespace = scope.find((each) => each.prefix === prefix)?.uri ?? "";
  if (prefix && !namespace) {
    throw new BuildError("bad-name", `the prefix ${prefix} is not bound: add xmlns:${prefix}, or use withNamespaces`);
  }
  return { name, namespace };
}
