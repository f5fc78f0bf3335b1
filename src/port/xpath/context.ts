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
  /** The local variables in scope, the innermost last. */
  readonly locals?: () => readonly Variable[];
  /** What the context item is one item of. The default is `"node"`. */
  readonly focus?: Expr | "node" | "absent";
  readonly userFunction?: (name: QualifiedName, arity: number) => Template | undefined;
  /** What a call stands for, if the instructions around it decide that. A standard function's namespace is `""`. */
  readonly special?: (name: QualifiedName, args: readonly Expr[]) => Expr | undefined;
}

/** Whether an expression of XPath 2.0 at `site` keeps the behaviour of 1.0 (XPath 2.0 §I.1). */
export function isCompatible(site: Site): boolean {
  return site.isLaterXslt && site.version < 2;
}

export function syntaxError(reason: string, source: string, offset: number, site: Site, code = "bad-xpath"): PortError {
  const start = Math.max(offset - 40, 0);
  const shown = `${start > 0 ? "…" : ""}${source.slice(start, offset + 40)}${offset + 40 < source.length ? "…" : ""}`;
  const where = `at character ${offset + 1} of ${JSON.stringify(shown.replace(/\s+/g, " "))}`;
  return new PortError(code, `${reason}, ${where}`, site.place);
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

  /** The default namespace does not apply to the names in an expression (§2.3), but XPath 2.0 has its own. */
  qualify({ text, offset }: Name, unprefixed = ""): QualifiedName {
    if (text.startsWith("Q{")) return this.expand(text);
    const prefix = prefixOf(text);
    const namespace = prefix === "" ? unprefixed : this.site.namespaces.get(prefix);
    if (namespace === undefined)
      this.unresolved ??= this.fault("XPST0081", `the prefix ${prefix} is not declared`, offset);
    return { name: text, localName: localNameOf(text), namespace: namespace ?? "" };
  }

  private expand(text: string): QualifiedName {
    const [uri = "", localName = ""] = text.slice(2).split("}");
    return { name: localName, localName, namespace: uri.trim() };
  }

  /** A static error, under its code in XPath 2.0. */
  fault(code: string, reason: string, offset: number): Expr {
    return this.site.isLaterXslt ? this.fail(reason, offset, code) : this.failIfReached(reason, offset);
  }

  /** libxslt finds these faults only as it runs, so a working sheet may have them in code that never does. */
  private failIfReached(fault: string, offset: number): Expr {
    const { site } = this;
    const { code, reason } = syntaxError(fault, this.source, offset, site);
    return { kind: "unported", problem: { code, reason, site } };
  }

  fail(reason: string, offset: number, code = "XPST0003"): never {
    throw syntaxError(this.site.isLaterXslt ? `${reason} (${code})` : reason, this.source, offset, this.site);
  }
}
