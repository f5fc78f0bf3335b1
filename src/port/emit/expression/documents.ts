// document(), whose relative references depend on where the sheet was.
import { serialize } from "../../../serialize/index.js";
import { makeElement } from "../../../tree/make.js";
import { isNodes, MANY, NODE } from "../../analyze/type.js";
import type { Module, Site } from "../../model.js";
import { relativeUrl } from "../../paths.js";
import { XSLT } from "../../read/vocabulary.js";
import { constantText, type Expr, type ExprOf, isCall } from "../../xpath/ast.js";
import { arrow, atom, bracketed, type Code, call, constant, method, object } from "../code/code.js";
import { inBackticks, join, literalline, property } from "../code/layout.js";
import type { Scope } from "../scope.js";
import { asNodes, asValue, isLater, typeOf } from "./expression.js";
import { eachItem } from "./focus.js";

export function documentCall({ args: [references, base], site }: ExprOf<"call">, scope: Scope): Code {
  if (!references || (!base && constantText(references) === "")) return call(ownSource(site.module, scope), scope.node);
  const type = typeOf(references, scope);
  if (isLater(scope) && !isNodes(type) && type & MANY) {
    const each: Expr = { kind: "item", of: references, role: "context" };
    const { list, callback } = eachItem(references, scope);
    const against = base && asNodes(base, scope, "first");
    const load = callback("reference", (inner) => method(loaded(each, against, site, inner), "toArray"));
    return scope.call("nodesOf", method(list, "flatMap", load));
  }
  return loaded(references, base && asNodes(base, scope, "first"), site, scope);
}

function loaded(references: Expr, base: Code | undefined, site: Site, scope: Scope): Code {
  const given = asValue(references, scope);
  if (base) return scope.call("loadDocument", scope.node, given, base);
  if (isNodes(typeOf(references, scope))) return scope.call("loadDocument", scope.node, given);
  return scope.call("loadDocument", scope.node, given, baseUriCode(site, scope));
}

/** The static base URI. */
export function baseUriCode({ baseUri, module }: Site, scope: Scope): Code {
  return /^[a-z][a-z\d+.-]+:/i.test(baseUri) ? constant(baseUri) : sheetLocation(baseUri || module.path, scope);
}

function sheetLocation(location: string, scope: Scope): Code {
  const name = scope.project.constantName(`location of ${location}`, "sheetUrl");
  const path = constant(relativeUrl(scope.file.path, location).replace(/\/?$/, location.endsWith("/") ? "/" : ""));
  return atom(scope.constant(name, () => scope.call("locate", path, atom("import.meta.url"))));
}

/** What `document("")` gave is carried in the port, so that the sheet itself is no longer needed. */
function ownSource(module: Module, scope: Scope): string {
  return scope.constant(scope.project.constantName(module, "sheetData"), () => {
    const { root } = module;
    const data = root.children.filter((child) => child.kind === "element" && child.namespace !== XSLT);
    const kept = readsOnlyData(module, scope) ? makeElement(root, root.attributes, data, root.namespaces) : root;
    const lines = serialize(kept, { method: "xml" }).split("\n").map(inBackticks);
    const source = bracketed(["`", join(literalline, lines), "`"]);
    const options = mayBeBase(scope) ? [object([property("file", sheetLocation(module.path, scope).doc)])] : [];
    return scope.call("embedded", arrow([], scope.call("parse", source, ...options)));
  });
}

/** Whether any reference is relative to a node, which might be one of the sheet's own. */
function mayBeBase({ program: { types } }: Scope): boolean {
  return types.functionCalls.some(({ name, args }) => name === "document" && args.some((arg) => types.of(arg) & NODE));
}

/** Whether each `document("")` of `module` goes straight to top-level elements that are not XSLT's. */
function readsOnlyData(module: Module, scope: Scope): boolean {
  const isOwn = (expr: Expr): boolean =>
    isCall(expr, "document") && expr.site.module === module && constantText(expr.args[0]) === "";
  const isDataPath = (expr: Expr): boolean =>
    expr.kind === "step" &&
    expr.axis === "child" &&
    expr.test.kind === "name" &&
    ![XSLT, ""].includes(expr.test.name.namespace) &&
    expr.from.kind === "step" &&
    expr.from.axis === "child" &&
    isOwn(expr.from.from);
  const { functionCalls, operands } = scope.program.types;
  return (
    functionCalls.filter(isOwn).length ===
    operands.filter(({ expr }) => expr.kind === "step" && isDataPath(expr)).length
  );
}
