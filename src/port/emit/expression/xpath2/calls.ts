// Calls of XPath 2.0's functions, as the library's table says to write them.
import { isError } from "../../../../tree/errors.js";
import { translateReplacement } from "../../../../xslt/xpath2/regex/matching.js";
import { type Argument, type Overload, overloadOf, passesEmpty } from "../../../analyze/expression/overloads.js";
import { inSameContext } from "../../../analyze/structure.js";
import {
  arrayOf,
  countOf,
  declaredType,
  EMPTY,
  formOf,
  isBoxed,
  isNodes,
  isPlain,
  MANY,
  NODE,
  NUMBER,
  STRING,
  UNTYPED,
} from "../../../analyze/type.js";
import { CONTEXT, type Expr, type ExprOf } from "../../../xpath/ast.js";
import { fromSpelling } from "../../../xpath/sequence-type.js";
import { atom, type Code, call, constant, getIf, method, methodIf, not, UNDEFINED } from "../../code/code.js";
import type { Scope } from "../../scope.js";
import { typeAvailable } from "../available.js";
import { asDynamic, asType } from "../convert.js";
import { baseUriCode } from "../documents.js";
import { exists, toCode, typeName, typeOf } from "../expression.js";
import { knownRegex, knownText, regexCode, regexLiteral } from "../regex.js";
import { withPlace } from "./located.js";
import { stringValue } from "./text.js";
import { atomizedCode } from "./types.js";

type Call = ExprOf<"function">;

export function laterCall(expr: Call, scope: Scope): Code {
  const overload = overloadOf(expr, scope.program.types);
  if (overload && expr.name === "error") return withPlace(scope, libraryCall(expr, overload, scope));
  if (overload) return (expr.name === "replace" && plainReplace(overload, scope)) || libraryCall(expr, overload, scope);
  const [first = CONTEXT] = expr.args;
  switch (expr.name) {
    case "string":
      return stringValue(first, scope);
    case "number":
      return numberValue(first, scope);
    case "data":
      return atomizedCode(first, scope, isBoxed(typeOf(expr, scope)));
    case "exists":
      return exists(first, scope);
    case "empty":
      return not(exists(first, scope));
    case "type-available":
      return typeAvailable(first, expr.site, scope);
    default:
      return baseUriCode(expr.site, scope);
  }
}

/** `number()`. */
export function numberValue(expr: Expr, scope: Scope): Code {
  const type = typeOf(expr, scope);
  if (expr.kind === "literal" && typeof expr.value === "number") return constant(expr.value);
  if (countOf(type) === 0 && formOf(type) === "number") return toCode(expr, scope);
  return scope.call(
    "numberOf",
    isPlain(type, STRING | UNTYPED | NUMBER) ? toCode(expr, scope) : asDynamic(expr, scope),
  );
}

function libraryCall(expr: Call, overload: Overload, scope: Scope): Code {
  const { shape, needs = [], params, returns } = overload.signature;
  const { site } = expr;
  const args = overload.args.flatMap((arg) => argumentCode(arg, overload, scope) ?? []);
  if (site.collation !== undefined && params[overload.args.length] === "collation") args.push(constant(site.collation));
  const isOptional = passesEmpty(overload, scope.program.types);
  const lacking = { target: isOptional, result: returns.endsWith("?") };
  const [first = constant("")] = args;
  let code: Code;
  if (shape.kind === "library") {
    const context = needs.map((need) => (need === "node" ? scope.node : baseUriCode(site, scope)));
    const member = shape.member ? `.${shape.member}` : "";
    code = call(scope.library(shape.name) + member + typeArgument(overload, scope), ...context, ...args);
  } else if (shape.kind === "global") {
    code = isOptional ? call(`${scope.library("maybe")}.map`, first, atom(shape.name)) : call(shape.name, ...args);
  } else if (shape.kind === "method") {
    const others = args.filter((_, i) => i !== shape.on);
    code = methodIf(lacking, args[shape.on] ?? first, shape.name, ...others, ...shape.constants.map(constant));
  } else code = shape.kind === "property" ? getIf(lacking, first, shape.name) : first;
  const type = typeOf(expr, scope);
  return isNodes(type) && type !== NODE && returns !== "nodes" ? scope.call("nodesOf", code) : code;
}

/** Left to itself, TypeScript would take the items of a list of literals to be just those, and two lists to be alike. */
function typeArgument({ args, item }: Overload, scope: Scope): string {
  const hasLiterals = (expr: Expr): boolean =>
    inSameContext(expr, (part) => part.kind === "literal") && expr.kind !== "step";
  const generic = args.filter(({ param }) => param === "T*" || param === "A*");
  const isNeeded = isBoxed(item)
    ? generic.length > 0
    : /^[a-z]/.test(formOf(item)) && generic.some(({ value }) => hasLiterals(value));
  return isNeeded ? `<${typeName(item, scope)}>` : "";
}

function argumentCode({ param, value }: Argument, { args, item }: Overload, scope: Scope): Code | undefined {
  const type = typeOf(value, scope);
  switch (param) {
    case "flags":
      return undefined;
    case "pattern":
      return regexCode(value, args.find((each) => each.param === "flags")?.value, scope);
    case "text":
    case "collation":
      return stringValue(value, scope);
    case "items":
      return asDynamic(value, scope);
    case "T*":
    case "A*":
      return asType(value, arrayOf(item), scope);
    default: {
      if (isNodes(type) && type !== NODE && !/[*+]$/.test(param)) {
        const nodes =
          value.kind === "declared" && param === "node()?" && isNodes(typeOf(value.operand, scope))
            ? value.operand
            : value;
        return scope.call("onlyItem", toCode(nodes, scope));
      }
      const wanted = declaredType(fromSpelling(param));
      if (type === EMPTY && !(wanted & MANY)) return UNDEFINED;
      return asType(value, wanted & MANY ? wanted : wanted & (type | ~EMPTY), scope);
    }
  }
}

/** `replace()` with a known pattern and replacement is JavaScript's own. */
function plainReplace({ args }: Overload, scope: Scope): Code | undefined {
  const [text, pattern, replacement, flags] = args.map(({ value }) => value);
  const written = replacement && knownText(replacement);
  const regExp = pattern && knownRegex(pattern, flags, scope);
  if (!text || !regExp || written === undefined) return undefined;
  try {
    const translated = constant(translateReplacement(regExp, written));
    return method(stringValue(text, scope), "replace", regexLiteral(regExp, "g"), translated);
  } catch (error) {
    // The run time raises it again, if this is ever reached.
    if (!isError(error)) throw error;
    return undefined;
  }
}
