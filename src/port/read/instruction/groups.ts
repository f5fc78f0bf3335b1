// current-group(), current-grouping-key() and regex-group(), as variables. Their values reach the templates that are
// called meanwhile, just as those of tunnel parameters do, and that is how such a template gets them.
import type { QualifiedName } from "../../../tree/nodes.js";
import type { Argument, Site, Template, Variable } from "../../model.js";
import { EMPTY_SEQUENCE, type Expr, literal } from "../../xpath/ast.js";

/** What the grouping and the regular expression around a place have found. */
export interface Captured {
  readonly group?: { readonly items: Variable; readonly key: Variable | undefined } | undefined;
  readonly captures?: { readonly groups: Variable; readonly numbered: Map<number, Variable> } | undefined;
}

/** The parameter by which a template gets a context item that may be no node. */
export const CONTEXT_ITEM = implicitName("context-item");

function implicitName(localName: string): QualifiedName {
  return { name: localName, localName, namespace: "urn:tomx:implicit" };
}

/** A variable that the sheet cannot name. Its value is only there for its type: the instruction binds it. */
export function implicitVariable(localName: string, value: Expr, site: Site): Variable {
  const name = implicitName(localName);
  return { kind: "variable", site, name, isParam: false, isGlobal: false, value };
}

/** Stands for the text of one group of a regular expression, or with `"*"` for that of all. */
export function capturedText(occurrence: "" | "*"): Expr {
  return { kind: "constructed", body: [], as: { item: { kind: "atomic", name: "xs:string" }, occurrence } };
}

/** What a call stands for, if it is of one of these functions. */
export function currentGroups(
  { namespace, localName }: QualifiedName,
  args: readonly Expr[],
  site: Site,
  { group, captures, template }: Captured & { readonly template?: Template | undefined },
): Expr | undefined {
  const [number] = args;
  const inherited = (): Variable | undefined =>
    template && template.kind !== "function" ? tunnelParam(localName, template) : undefined;
  if (namespace !== "") return undefined;
  if (localName === "current-group" && !number) return reference(group?.items ?? inherited());
  if (localName === "current-grouping-key" && !number) return reference(group ? group.key : inherited());
  if (localName !== "regex-group" || !number || args.length > 1) return undefined;
  if (captures && number.kind === "literal" && typeof number.value === "number") {
    const variable = captures.numbered.get(number.value) ?? implicitVariable("group", capturedText(""), site);
    captures.numbered.set(number.value, variable);
    return reference(variable);
  }
  const position: Expr = { kind: "binary", operator: "+", left: number, right: literal(1), site };
  const groups = reference(captures?.groups ?? inherited());
  const one: Expr = { kind: "function", name: "subsequence", args: [groups, position, literal(1)], site };
  return { kind: "joined", operand: one, separator: literal("") };
}

/** What a call passes on unseen. Like any argument, one that no template takes is left out of the code. */
export function implicitArguments({ group, captures }: Captured): Argument[] {
  return [group?.items, group?.key, captures?.groups].flatMap((variable) =>
    variable ? { name: variable.name, value: reference(variable), isTunnel: true } : [],
  );
}

function tunnelParam(localName: string, { params, site }: Template): Variable {
  const made = { ...implicitVariable(localName, EMPTY_SEQUENCE, site), isParam: true, isTunnel: true };
  const known = params.find(({ name }) => name.namespace === made.name.namespace && name.localName === localName);
  if (!known) params.unshift(made);
  return known ?? made;
}

function reference(variable: Variable | undefined): Expr {
  return variable ? { kind: "variable", variable } : EMPTY_SEQUENCE;
}
