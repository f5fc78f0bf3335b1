// Calls of EXSLT's functions, and what `dyn:evaluate` and its kin are told of the sheet.
import { nameKey } from "../../../tree/names.js";
import type { ExtensionSignature } from "../../../xslt/exslt/signatures.js";
import type { DecimalFormat, Key, Site } from "../../model.js";
import type { ExprOf } from "../../xpath/ast.js";
import { arrow, atom, type Code, call, constant, object, returning, standalone } from "../code/code.js";
import { block, type Doc, docComment, hardline, property } from "../code/layout.js";
import type { Declared } from "../file.js";
import type { Project } from "../project.js";
import { alone, Scope } from "../scope.js";
import { baseUriCode } from "./documents.js";

export function exsltCall(
  expr: ExprOf<"call">,
  signature: ExtensionSignature,
  args: readonly Code[],
  scope: Scope,
): Code {
  const { member, needs, rest, hasTwin } = signature;
  const module = hasTwin && scope.program.sheet.likeXsltproc ? "xsltproc" : signature.module;
  const callee = `${module === "Math" ? module : scope.library(module)}.${member}`;
  if (args.length === 0 && (rest === "now" || rest === "seconds-now")) {
    const now = call(`${scope.library("dates")}.now`, scope.node);
    return call(callee, rest === "now" ? now : call("dates.seconds", now));
  }
  return call(
    callee,
    ...(needs ? [scope.node] : []),
    ...args,
    ...(needs === "scope" ? [evaluationContext(expr, scope)] : []),
  );
}

function evaluationContext({ site, locals = [] }: ExprOf<"call">, scope: Scope): Code {
  const { focus, current } = scope.at;
  const byName = new Map(locals.map((variable) => [nameKey(variable.name), variable]));
  const variables = [...byName].map(([name, variable]) => property(name, scope.variable(variable).doc));
  const namespaces = [...site.namespaces].flatMap(([prefix, uri]) =>
    prefix ? [property(prefix, constant(uri).doc)] : [],
  );
  const prefixes = scope.project.constantName(`prefixes ${JSON.stringify([...site.namespaces])}`, "prefixes");
  return object([
    ["...", call(scope.refer(sheetContext(scope.project, site))).doc],
    property(
      "namespaces",
      scope.constant(prefixes, () => object(namespaces)),
    ),
    ...(variables.length > 0 ? [property("locals", object(variables).doc)] : []),
    property("position", focus.position().doc),
    property("last", focus.last().doc),
    ...(current === scope.node ? [] : [property("current", current.doc)]),
    property("base", baseUriCode(site, scope).doc),
  ]);
}

/** Declares a function that gives all that is global. It is a function so that modules may import each other. */
function sheetContext(project: Project, site: Site): Declared {
  const file = project.sharedFile("evaluation", "What the expressions that the sheet computes can refer to.");
  const declared = project.declare(sheetContext, file, "sheetContext");
  if (file.constants.has(declared.name)) return declared;
  const { globals, keys, decimalFormats, functions, likeXsltproc } = project.program.sheet;
  const declaration = Scope.write(project, file, site, (scope) => {
    const table = (name: string, entries: readonly Doc[]): Doc[] =>
      entries.length > 0 ? [property(name, object(entries).doc)] : [];
    const named = (items: ReadonlyMap<string, Key | DecimalFormat>): Doc[] =>
      [...items].map(([name, item]) => property(name, scope.refer(project.nameOf(item))));
    const callers = functions.map((target) => {
      const inner = scope.nested();
      const node = inner.local("node");
      const args = target.params.map((_, i) => inner.local(`arg${i + 1}`));
      const made = scope.bodies.callFunction(target, args.map(atom), inner);
      return property(target.name ? nameKey(target.name) : "", standalone(arrow([node, ...args], made)));
    });
    const context = object([
      property(
        "variables",
        scope.constant(project.constantName(globals, "globalVariables"), () => globalsOf(scope)),
      ),
      ...table("keys", named(keys)),
      ...table("decimalFormats", named(decimalFormats)),
      ...table("functions", callers),
      ...(likeXsltproc ? [property("like", scope.library("xsltproc"))] : []),
    ]);
    const head = `export function ${declared.name}(): ${scope.library("EvaluationContext")} `;
    return [
      docComment("What a computed expression can refer to, wherever it stands."),
      hardline,
      head,
      block([returning(context)]),
    ];
  });
  file.constants.set(declared.name, declaration);
  return declared;
}

/** Each global by its name, as a function, since it is worked out only if it is used. */
function globalsOf(scope: Scope): Code {
  const entries = [...scope.program.sheet.globals].map(([name, variable]) => {
    const inner = scope.nested();
    const node = inner.local("node");
    const value = inner.with({ focus: alone(atom(node)) }).variable(variable);
    return property(name, standalone(arrow([`${node}: ${scope.library("Cursor")}`], value)));
  });
  return object(entries);
}
