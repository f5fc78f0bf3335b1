// Calls of the built-in functions.
import { nameKey } from "../../../tree/names.js";
import type { QualifiedName } from "../../../tree/nodes.js";
import { resolveName } from "../../../xslt/build.js";
import { NODE } from "../../analyze/types.js";
import type { DecimalFormat, Key, Site } from "../../model.js";
import { prefixesFor } from "../../read/instructions.js";
import { INSTRUCTIONS, XSLT } from "../../read/vocabulary.js";
import { CONTEXT, constantText, type Expr, type ExprOf } from "../../xpath/ast.js";
import { argumentUse, builtInsOf, type FunctionName } from "../../xpath/functions.js";
import {
  array,
  atom,
  type Code,
  call,
  conditional,
  constant,
  equality,
  get,
  method,
  not,
  object,
} from "../code/code.js";
import { property } from "../code/layout.js";
import type { Import } from "../library.js";
import { identifier } from "../names.js";
import type { Scope } from "../scope.js";
import { documentCall } from "./documents.js";
import { asNodes, asText, converted, toCode, typeOf } from "./expression.js";
import { availability } from "./extensions.js";
import { testCode } from "./path.js";
import { joinText, textParts } from "./text.js";

type Call = ExprOf<"call">;

/** Functions of the run time that take just the same arguments. */
const SAME: Partial<Record<FunctionName, Import>> = {
  "substring-before": "substringBefore",
  "substring-after": "substringAfter",
  substring: "substring",
  "string-length": "stringLength",
  "normalize-space": "normalizeSpace",
  translate: "translate",
  sum: "sum",
  "exsl:object-type": "objectType",
};

/** Those that take the context node first. */
const WITH_NODE: Partial<Record<FunctionName, Import>> = {
  id: "elementsById",
  lang: "hasLanguage",
  "unparsed-entity-uri": "unparsedEntityUri",
  "exsl:node-set": "nodeSet",
};

const MAKING_NODES: readonly FunctionName[] = ["str:tokenize", "str:split", "str:replace"];
const MATH_OF_NODES: readonly FunctionName[] = ["math:min", "math:max", "math:lowest", "math:highest", "math:constant"];

const SYSTEM_PROPERTIES = new Map([
  ["version", "1.0"],
  ["vendor", "tomx"],
]);

export function functionCall(expr: Call, scope: Scope): Code {
  const { name, site } = expr;
  const [first = CONTEXT, second = CONTEXT, third] = expr.args;
  const args = (): Code[] => expr.args.map((arg, i) => converted(arg, argumentUse(name, i), scope));
  switch (name) {
    case "position":
    case "last":
      return scope.at.focus[name]();
    case "current":
      return scope.at.current;
    case "string":
    case "number":
    case "boolean":
      return converted(first, name, scope);
    case "not":
      return not(converted(first, "boolean", scope));
    case "count":
      return count(first, scope);
    case "name":
    case "local-name":
    case "namespace-uri":
      return get(asNodes(first, scope, "first"), identifier(name.replace("-uri", "")));
    case "generate-id":
      return scope.call("generateId", asNodes(first, scope, "first"));
    case "concat":
      return joinText(textParts(expr, scope));
    case "starts-with":
    case "contains":
      return method(asText(first, scope), name === "contains" ? "includes" : "startsWith", asText(second, scope));
    case "floor":
    case "ceiling":
    case "round":
      return call(`Math.${name.replace("ing", "")}`, ...args());
    case "key":
      return call(declaredByName(first, "key", site, scope).doc, scope.node, toCode(second, scope));
    case "format-number": {
      const fallback = scope.program.sheet.decimalFormats.get("");
      const format = third
        ? declaredByName(third, "decimal-format", site, scope)
        : fallback && atom(scope.refer(scope.project.nameOf(fallback)));
      return scope.call(
        "formatNumber",
        converted(first, "number", scope),
        asText(second, scope),
        ...(format ? [format] : []),
      );
    }
    case "document":
      return documentCall(expr, scope);
    case "system-property":
      return systemProperty(first, site, scope);
    case "element-available":
      return isAmong(first, site, true, scope, (namespace) => (namespace === XSLT ? [...INSTRUCTIONS.keys()] : []));
    case "function-available": {
      const asked = constantName(first, site);
      return (asked && availability(asked, scope)) ?? isAmong(first, site, false, scope, builtInsOf);
    }
    default:
      return libraryCall(name, args(), scope);
  }
}

function libraryCall(name: FunctionName, args: readonly Code[], scope: Scope): Code {
  const [same, withNode] = [SAME[name], WITH_NODE[name]];
  if (same) return scope.call(same, ...args);
  if (withNode) return scope.call(withNode, scope.node, ...args);
  const [prefix, localName = ""] = name.split(":");
  if (prefix === "math" && !MATH_OF_NODES.includes(name))
    return call(`Math.${localName.replace("power", "pow")}`, ...args);
  const module = scope.library(prefix === "set" ? "sets" : prefix === "str" ? "strings" : "math");
  return call(`${module}.${identifier(localName)}`, ...(MAKING_NODES.includes(name) ? [scope.node, ...args] : args));
}

/** Sheets number their nodes with `count(preceding-sibling::x)`, which would be quadratic if each list were made. */
function count(nodes: Expr, scope: Scope): Code {
  if (
    nodes.kind !== "step" ||
    nodes.axis !== "preceding-sibling" ||
    nodes.predicates.length > 0 ||
    typeOf(nodes.from, scope) !== NODE
  ) {
    return get(asNodes(nodes, scope), "count");
  }
  return method(toCode(nodes.from, scope), "countPrecedingSiblings", testCode(nodes.test, scope));
}

function constantName(name: Expr, { namespaces }: Site): QualifiedName | undefined {
  const text = constantText(name);
  return text === undefined ? undefined : resolveName(text, prefixesFor(false, namespaces));
}

/** Every way to write each name that `localNamesOf` gives, with the prefixes in scope at `site`. */
function spellings(site: Site, usesDefault: boolean, localNamesOf: (namespace: string) => readonly string[]): string[] {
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

function systemProperty(name: Expr, site: Site, scope: Scope): Code {
  const names = spellings(site, false, (namespace) => (namespace === XSLT ? [...SYSTEM_PROPERTIES.keys()] : []));
  const value = (written: string): Code => constant(SYSTEM_PROPERTIES.get(written.replace(/.*:/, "")) ?? "");
  const asked = asText(name, scope);
  if (asked.constant !== undefined)
    return names.includes(String(asked.constant)) ? value(String(asked.constant)) : constant("");
  const choice = names.reduceRight(
    (otherwise, each) => conditional(equality(asked, true, constant(each)), value(each), otherwise),
    constant(""),
  );
  return call("String", choice);
}

/** The key or decimal format that `name` names. */
function declaredByName(name: Expr, kind: "key" | "decimal-format", site: Site, scope: Scope): Code {
  const { sheet } = scope.program;
  const declared: ReadonlyMap<string, Key | DecimalFormat> = kind === "key" ? sheet.keys : sheet.decimalFormats;
  const refer = (item: Key | DecimalFormat): string => scope.refer(scope.project.nameOf(item));
  const known = constantName(name, site);
  const found = known && declared.get(nameKey(known));
  if (found) return atom(refer(found));
  if (known)
    scope.project.warnings.add(
      "undeclared",
      `there is no xsl:${kind} named ${known.name}, so this will fail if it is reached`,
      site.place,
    );
  const choices = [...(known ? [] : declared.values())].flatMap((item) =>
    spellings(site, false, (namespace) => (item.name?.namespace === namespace ? [item.name.localName] : [])).map(
      (written) => property(written, refer(item)),
    ),
  );
  const callee = `${scope.library("named")}<${scope.library(kind === "key" ? "Key" : "DecimalFormat")}>`;
  return call(callee, asText(name, scope), object(choices));
}
