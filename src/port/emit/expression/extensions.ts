// What cannot be ported: it is reported, and leaves code that fails only if it is reached.
import { nameKey, prefixOf } from "../../../tree/names.js";
import type { QualifiedName } from "../../../tree/nodes.js";
import { ANY, ITEMS } from "../../analyze/type.js";
import type { Problem, Site } from "../../model.js";
import { constantText, type ExprOf } from "../../xpath/ast.js";
import { FUNCTION_NAMESPACE } from "../../xpath/available.js";
import { isCompatible } from "../../xpath/context.js";
import { SCHEMA } from "../../xpath/resolve-types.js";
import { atom, type Code, call, constant, returning } from "../code/code.js";
import { block, type Doc, docComment, hardline, list } from "../code/layout.js";
import type { Declared } from "../file.js";
import { identifier } from "../names.js";
import type { Project } from "../project.js";
import { Scope } from "../scope.js";
import { asDynamic } from "./convert.js";
import { toCode, typeName, typeOf } from "./expression.js";

const ERRORS = "http://www.w3.org/2005/xqt-errors";

export function whereIs({ module, place }: Site): string {
  return `${module.label}:${place.line}`;
}

export function unported({ code, reason, site }: Problem, scope: Scope): Code {
  if (/^[A-Z]{4}\d{4}$/.test(code)) {
    scope.project.warnings.add("bad-xpath", `${reason}, so this will fail if it is reached (${code})`, site.place);
    return scope.call(
      "raiseError",
      call(`${scope.library("QName")}.of`, constant(ERRORS), constant(`err:${code}`)),
      constant(`${whereIs(site)}: ${reason}`),
    );
  }
  const { warnings, isFormatted } = scope.project;
  const outcome = isFormatted ? "notPorted() throws: write its work there" : "the run fails";
  if (code === "not-xslt-1") warnings.refuse(reason, site.place);
  else warnings.add(code, `${reason}. If it is reached, ${outcome}`, site.place);
  return scope.call("notPorted", constant(`${whereIs(site)}: ${reason}`));
}

export function extensionCall({ name, args, site }: ExprOf<"extension">, scope: Scope): Code {
  if (name.namespace === "" || name.namespace === SCHEMA || name.namespace.startsWith(FUNCTION_NAMESPACE)) {
    const reason = site.isLaterXslt
      ? `${name.name}() is not a function of XSLT 2.0, nor one of those of 3.0 that tomx has (XPST0017)`
      : `${name.name}() is not a function of XSLT 1.0`;
    return unported(
      { code: site.isLaterXslt && !isCompatible(site) ? "not-xslt-1" : "unknown-function", reason, site },
      scope,
    );
  }
  const stub = stubOf(name, scope.project);
  const { warnings, isFormatted } = scope.project;
  const outcome = isFormatted
    ? `Write it in ${stub.name}(), which throws until you do`
    : "If it is reached, the run fails";
  const reason = `${name.name}() is not ported, because it is an extension function. ${outcome}`;
  // A sheet that asks first has another way to go, so one line does for all such functions.
  const guarded = `${reason}. function-available() denies it and its like`;
  if (isAskedFor(name, scope)) warnings.once("guarded functions", "extension-function", guarded, site.place);
  else warnings.add("extension-function", reason, site.place);
  return call(scope.refer(stub), ...args.map((arg) => (site.isLaterXslt ? asDynamic : toCode)(arg, scope)));
}

/** Whether the sheet asks `function-available()` about any function in the namespace of `name`. */
function isAskedFor({ namespace }: QualifiedName, scope: Scope): boolean {
  return scope.program.types.functionCalls.some(({ name, args, site }) => {
    const asked = name === "function-available" ? constantText(args[0]) : undefined;
    return asked !== undefined && site.namespaces.get(prefixOf(asked.trim())) === namespace;
  });
}

/** `function-available()` for an extension function that the sheet calls: a constant for its owner to set. */
export function availability(name: QualifiedName, scope: Scope): Code | undefined {
  if (name.namespace === "" || scope.program.sheet.likeXsltproc || !scope.program.extensionCalls.has(nameKey(name)))
    return undefined;
  const stub = stubOf(name, scope.project);
  const flag = scope.project.declare(stub, stub.file, identifier("has", stub.name));
  addOnce(flag, [
    docComment(`What function-available("${name.name}") gives. Make it true once ${stub.name} is written.`),
    hardline,
    `export const ${flag.name}: boolean = false;`,
  ]);
  return atom(scope.refer(flag));
}

function addOnce({ name, file }: Declared, declaration: Doc): void {
  if (!file.constants.has(name)) file.constants.set(name, declaration);
}

/** Declares a function that takes what all the calls of `name` pass. */
function stubOf(name: QualifiedName, project: Project): Declared {
  const file = project.sharedFile("extensions", "The extension functions that the sheet calls, for you to write.");
  const stub = project.declare(`function ${nameKey(name)}`, file, identifier(name.name), "Extension");
  const calls = project.program.extensionCalls.get(nameKey(name)) ?? [];
  const site = calls[0]?.site;
  if (!site || file.constants.has(stub.name)) return stub;
  const counts = calls.map(({ args }) => args.length);
  const declaration = Scope.write(project, file, site, (scope) => {
    const params = Array.from({ length: counts.reduce((a, b) => Math.max(a, b)) }, (_, i) => {
      const type = calls.reduce((all, { args }) => (args[i] ? all | typeOf(args[i], scope) : all), 0);
      return `_arg${i + 1}${counts.some((count) => count <= i) ? "?" : ""}: ${site.isLaterXslt ? scope.library("Items") : typeName(type, scope)}`;
    });
    const failure = scope.call(
      "notPorted",
      constant(`${whereIs(site)}: the extension function ${name.name}() is not written yet`),
    );
    return [
      docComment(`The extension function ${name.localName} of ${name.namespace}, for you to write.`),
      hardline,
      [
        `export function ${stub.name}`,
        list("(", params, ")"),
        `: ${typeName(site.isLaterXslt ? ITEMS : ANY, scope)} `,
        block([returning(failure)]),
      ],
    ];
  });
  addOnce(stub, declaration);
  return stub;
}
