// Calls of the built-in functions.
import { nameKey } from "../../../tree/names.js";
import { isNodes, NODE } from "../../analyze/type.js";
import type { DecimalFormat, Key, Site } from "../../model.js";
import { CONTEXT, declared, type Expr, type ExprOf } from "../../xpath/ast.js";
import { isCompatible } from "../../xpath/context.js";
import { argumentUse, type FunctionName, signatureOf } from "../../xpath/functions.js";
import { fromSpelling } from "../../xpath/sequence-type.js";
import { arrow, atom, type Code, call, get, method, not, object } from "../code/code.js";
import { property } from "../code/layout.js";
import type { Import } from "../library.js";
import { identifier } from "../names.js";
import type { Scope } from "../scope.js";
import { constantName, elementAvailable, functionAvailable, spellings, systemProperty } from "./available.js";
import { asArray, asDynamic } from "./convert.js";
import { documentCall } from "./documents.js";
import { asNodes, asNumber, asText, converted, isLater, toCode, typeOf } from "./expression.js";
import { exsltCall } from "./exslt.js";
import { testCode } from "./path.js";
import { processorCall } from "./processor.js";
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
  "exsl:object-type": "objectType",
};

/** Those that take the context node first. */
const WITH_NODE: Partial<Record<FunctionName, Import>> = {
  id: "elementsById",
  lang: "hasLanguage",
  "unparsed-entity-uri": "unparsedEntityUri",
  "exsl:node-set": "nodeSet",
};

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
    case "sum":
      return processorCall("sum", scope, ...args());
    case "key":
      return keyCall(expr, scope);
    case "format-number": {
      const fallback = scope.program.sheet.decimalFormats.get("");
      const format = third
        ? declaredByName(third, "decimal-format", site, scope)
        : fallback && atom(scope.refer(scope.project.nameOf(fallback)));
      const value = isLater(scope) && !isCompatible(site) ? asDynamic(first, scope) : asNumber(first, scope);
      const rest = [asText(second, scope), ...(format ? [format] : [])];
      return isLater(scope)
        ? scope.call("formatDecimal", value, ...rest)
        : processorCall("formatNumber", scope, value, ...rest);
    }
    case "document":
      return documentCall(expr, scope);
    case "system-property":
      return systemProperty(first, site, scope);
    case "element-available":
      return elementAvailable(first, site, scope);
    case "function-available":
      return functionAvailable(expr, scope);
    default:
      return libraryCall(expr, args(), scope);
  }
}

function keyCall({ args: [name = CONTEXT, value = CONTEXT, top], site }: Call, scope: Scope): Code {
  const key = declaredByName(name, "key", site, scope).doc;
  if (!isLater(scope)) return call(key, scope.node, toCode(value, scope));
  const values = asDynamic(value, scope);
  if (!top) return call(key, scope.node, values);
  const node = toCode(declared(top, fromSpelling("node()"), "XPTY0004"), scope);
  if (isRoot(top)) return call(key, node, values);
  const each = scope.nested().local("top");
  return scope.call("within", node, arrow([each], call(key, atom(each), values)));
}

function isRoot(expr: Expr): boolean {
  if (expr.kind === "variable") return !expr.variable.isParam && isRoot(expr.variable.value);
  if (expr.kind === "function") return expr.name === "root" || expr.name === "doc";
  return expr.kind === "map" ? isRoot(expr.to) : expr.kind === "root" || expr.kind === "content";
}

function libraryCall(expr: Call, args: readonly Code[], scope: Scope): Code {
  const { name } = expr;
  const { extension } = signatureOf(name);
  if (extension) return exsltCall(expr, extension, args, scope);
  const withNode = WITH_NODE[name];
  return withNode ? scope.call(withNode, scope.node, ...args) : scope.call(SAME[name] ?? "notPorted", ...args);
}

/** Sheets number their nodes with `count(preceding-sibling::x)`, which would be quadratic if each list were made. */
function count(nodes: Expr, scope: Scope): Code {
  if (isLater(scope) && !isNodes(typeOf(nodes, scope))) return get(asArray(nodes, scope), "length");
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
  const callee = `${scope.library("named")}<${scope.library(kind === "key" ? (isLater(scope) ? "TypedKey" : "Key") : "DecimalFormat")}>`;
  return call(callee, asText(name, scope), object(choices));
}
