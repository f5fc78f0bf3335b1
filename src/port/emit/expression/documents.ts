// document(), whose relative references depend on where the sheet was.
import { serialize } from "../../../serialize/index.js";
import { makeElement } from "../../../tree/make.js";
import { isNodes, NODE } from "../../analyze/types.js";
import type { Module } from "../../model.js";
import { XSLT } from "../../read/vocabulary.js";
import { constantText, type Expr, type ExprOf, isCall } from "../../xpath/ast.js";
import { arrow, atom, bracketed, type Code, call, constant, object } from "../code/code.js";
import { inBackticks, join, literalline, property } from "../code/layout.js";
import { relativeUrl } from "../project.js";
import type { Scope } from "../scope.js";
import { asNodes, toCode, typeOf } from "./expression.js";

export function documentCall({ args: [references, base], site }: ExprOf<"call">, scope: Scope): Code {
  if (!references || (!base && constantText(references) === "")) return call(ownSource(site.module, scope), scope.node);
  const given = toCode(references, scope);
  if (base) return scope.call("loadDocument", scope.node, given, asNodes(base, scope, "first"));
  if (isNodes(typeOf(references, scope))) return scope.call("loadDocument", scope.node, given);
  return scope.call("loadDocument", scope.node, given, sheetLocation(site.module, scope));
}

function sheetLocation(module: Module, scope: Scope): Code {
  const name = scope.project.constantName(`location of ${module.path}`, "sheetUrl");
  const path = constant(relativeUrl(scope.file.path, module.path));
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
    const options = mayBeBase(scope) ? [object([property("file", sheetLocation(module, scope).doc)])] : [];
    return scope.call("embedded", arrow([], scope.call("parse", source, ...options)));
  });
}

/** Whether any reference is relative to a node, which might be one of the sheet's own. */
function mayBeBase({ program: { types } }: Scope): boolean {
  return types.operands.some(({ expr }) => isCall(expr, "document") && expr.args.some((arg) => types.of(arg) & NODE));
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
  const all = scope.program.types.operands.map(({ expr }) => expr);
  return all.filter(isOwn).length === all.filter(isDataPath).length;
}
