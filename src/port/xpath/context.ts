// What the names in an expression mean.
import { localNameOf, prefixOf } from "../../tree/names.js";
import type { QualifiedName } from "../../tree/nodes.js";
import type { Name } from "../../xpath/syntax.js";
import { PortError } from "../errors.js";
import type { Site, Template, Variable } from "../model.js";
import type { Expr } from "./ast.js";

/** What an expression can refer to. */
export interface StaticContext {
  readonly site: Site;
  readonly variable: (name: QualifiedName) => Variable | undefined;
  /** What the context item is one item of. The default is `"node"`. */
  readonly focus?: Expr | "node" | "absent";
  readonly userFunction?: (name: QualifiedName, arity: number) => Template | undefined;
  /** What a call stands for, if the instructions around it decide that. A standard function's namespace is `""`. */
  readonly special?: (name: QualifiedName, args: readonly Expr[]) => Expr | undefined;
}

export function syntaxError(reason: string, source: string, offset: number, site: Site): PortError {
  const start = Math.max(offset - 40, 0);
  const shown = `${start > 0 ? "…" : ""}${source.slice(start, offset + 40)}${offset + 40 < source.length ? "…" : ""}`;
  const where = `at character ${offset + 1} of ${JSON.stringify(shown.replace(/\s+/g, " "))}`;
  return new PortError("bad-xpath", `${reason}, ${where}`, site.place);
}

/** Resolves the names of one expression, and reports its faults. */
export class Names {
  /** Stands for the whole expression if a name in it has no meaning. */
  unresolved: Expr | undefined;
  readonly site: Site;

  constructor(
    private readonly source: string,
    readonly context: StaticContext,
  ) {
    this.site = context.site;
  }

  /** The default namespace does not apply to the names in an expression (§2.3). */
  qualify({ text, offset }: Name): QualifiedName {
    const prefix = prefixOf(text);
    const namespace = prefix === "" ? "" : this.site.namespaces.get(prefix);
    if (namespace === undefined) this.unresolved ??= this.failIfReached(`the prefix ${prefix} is not declared`, offset);
    return { name: text, localName: localNameOf(text), namespace: namespace ?? "" };
  }

  /** libxslt finds these faults only as it runs, so a working sheet may have them in code that never does. */
  failIfReached(fault: string, offset: number): Expr {
    const { site } = this;
    const { code, reason } = syntaxError(fault, this.source, offset, site);
    return { kind: "unported", problem: { code, reason, site } };
  }

  fail(reason: string, offset: number): never {
    throw syntaxError(reason, this.source, offset, this.site);
  }
}
