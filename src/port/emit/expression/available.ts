// The functions that ask what the processor has. A constant name is answered as the sheet is ported.
import type { QualifiedName } from "../../../tree/nodes.js";
import { resolveName } from "../../../xslt/build.js";
import type { Site } from "../../model.js";
import { instructionsOf, prefixesFor, XSLT } from "../../read/vocabulary.js";
import { CONTEXT, constantText, type Expr, type ExprOf } from "../../xpath/ast.js";
import { functionsOf, isFunctionAvailable, propertiesOf, typesOf } from "../../xpath/available.js";
import { array, type Code, call, conditional, constant, equality, method } from "../code/code.js";
import type { Scope } from "../scope.js";
import { asNumber, asText } from "./expression.js";
import { availability } from "./extensions.js";

export function constantName(name: Expr, { namespaces }: Site): QualifiedName | undefined {
  const text = constantText(name);
  return text === undefined ? undefined : resolveName(text, prefixesFor(false, namespaces));
}

/** Every way to write each name that `localNamesOf` gives, with the prefixes in scope at `site`. */
export function spellings(
  site: Site,
  usesDefault: boolean,
  localNamesOf: (namespace: string) => readonly string[],
): string[] {
  const prefixes = Object.entries({ "": "", ...prefixesFor(usesDefault, site.namespaces) });
  return prefixes.flatMap(([prefix, uri]) => localNamesOf(uri).map((local) => (prefix ? `${prefix}:${local}` : local)));
}

function isAmong(
  name: Expr,
  site: Site,
  usesDefault: boolean,
  scope: Scope,
  localNamesOf: (namespace: string) => readonly string[],
): Code {
  const names = spellings(site, usesDefault, localNamesOf);
  const asked = asText(name, scope);
  if (asked.constant !== undefined) return constant(names.includes(String(asked.constant).trim()));
  return method(array(names.map((each) => constant(each).doc)), "includes", asked);
}

export function elementAvailable(name: Expr, site: Site, scope: Scope): Code {
  return isAmong(name, site, true, scope, (namespace) => instructionsOf(namespace, site));
}

export function typeAvailable(name: Expr, site: Site, scope: Scope): Code {
  return isAmong(name, site, false, scope, typesOf);
}

export function functionAvailable({ args: [name = CONTEXT, arity], site }: ExprOf<"call">, scope: Scope): Code {
  const asked = constantName(name, site);
  const flag = asked && availability(asked, scope);
  if (flag) return flag;
  const withArity = (count: number | undefined): Code =>
    isAmong(name, site, false, scope, (namespace) => [
      ...functionsOf(namespace, site).filter((localName) =>
        isFunctionAvailable({ name: localName, localName, namespace }, site, count),
      ),
      ...scope.program.sheet.functions.flatMap((each) =>
        each.name?.namespace === namespace && (count ?? each.params.length) === each.params.length
          ? each.name.localName
          : [],
      ),
    ]);
  if (!arity) return withArity(undefined);
  const count = asNumber(arity, scope);
  if (typeof count.constant === "number") return withArity(count.constant);
  const most = Math.max(5, ...scope.program.sheet.functions.map(({ params }) => params.length));
  // Past the longest list of parameters, only concat() is left.
  return Array.from({ length: most + 1 }, (_, i) => i).reduceRight(
    (otherwise, i) => conditional(equality(call("Number", count), true, constant(i)), withArity(i), otherwise),
    withArity(most + 1),
  );
}

export function systemProperty(name: Expr, site: Site, scope: Scope): Code {
  const properties = propertiesOf(XSLT, site);
  const names = spellings(site, false, (namespace) => [...propertiesOf(namespace, site).keys()]);
  const value = (written: string): Code => constant(properties.get(written.replace(/.*:/, "")) ?? "");
  const asked = asText(name, scope);
  if (asked.constant !== undefined)
    return names.includes(String(asked.constant)) ? value(String(asked.constant)) : constant("");
  const choice = names.reduceRight(
    (otherwise, each) => conditional(equality(asked, true, constant(each)), value(each), otherwise),
    constant(""),
  );
  return call("String", choice);
}
