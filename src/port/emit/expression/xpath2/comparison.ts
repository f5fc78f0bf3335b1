// Value and general comparisons of XPath 2.0 (§3.5). The run time decides only what the types leave open.
import {
  atomicName,
  atomizedType,
  BOOLEAN,
  DATES,
  DECIMAL,
  DURATIONS,
  EMPTY,
  formOf,
  INTEGER,
  isBoxed,
  isNodes,
  isOnly,
  isPlain,
  isText,
  kindsOf,
  MANY,
  NUMBER,
  QNAME,
  TEXT,
  type Type,
  UNTYPED,
} from "../../../analyze/type.js";
import type { Site, Variable } from "../../../model.js";
import { type Comparison, declared, type Expr, type ExprOf, eachOf, GENERAL_COMPARISONS } from "../../../xpath/ast.js";
import { isCompatible } from "../../../xpath/context.js";
import { fromSpelling } from "../../../xpath/sequence-type.js";
import { arrow, atom, type Code, constant, infix, method, orElse } from "../../code/code.js";
import type { Scope } from "../../scope.js";
import { booleanEquality, numberComparison, strictEquality, textEquality } from "../comparison.js";
import { asDynamic } from "../convert.js";
import { asBoolean, asNumber, toCode, typeOf } from "../expression.js";
import { itemName } from "../focus.js";
import { applied, decimalArgument, decimalReceiver, isExact, type Operand, operandAs, single } from "./arithmetic.js";
import { stringValue } from "./text.js";

const METHODS = { "=": "eq", "!=": "ne", "<": "lt", "<=": "lte", ">": "gt", ">=": "gte" } as const;
const MIRRORED = { "=": "=", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;

interface Compared {
  readonly left: Expr;
  readonly operator: Comparison;
  readonly right: Expr;
  readonly site: Site;
}

export function generalComparison(compared: Compared, scope: Scope): Code {
  const { left, operator, right, site } = compared;
  if (isCompatible(site)) return compatibleComparison(compared, scope);
  const domain = domainOf(compared, true, scope);
  return (
    (domain && plainComparison(compared, domain, scope)) ||
    scope.call("compareItems", asDynamic(left, scope), constant(operator), asDynamic(right, scope), ...collation(site))
  );
}

/** `eq` and its kin. As a condition, one with an empty operand is false, just as a general comparison is. */
export function valueComparison(expr: ExprOf<"operation">, isCondition: boolean, scope: Scope): Code {
  const isOptional = (typeOf(expr, scope) & EMPTY) !== 0;
  const compared = { ...expr, operator: GENERAL_COMPARISONS[expr.operator] ?? "=" };
  const domain = (isCondition || !isOptional) && domainOf(compared, false, scope);
  const atMostOne = (side: Expr): Expr => {
    const type = typeOf(side, scope);
    return type & MANY ? declared(side, fromSpelling(isNodes(type) ? "node()?" : `${domain}?`), "XPTY0004") : side;
  };
  const plain =
    domain && plainComparison({ ...compared, left: atMostOne(expr.left), right: atMostOne(expr.right) }, domain, scope);
  if (plain) return plain;
  const code = scope.call(
    "compareValues",
    single(expr.left, scope),
    constant(expr.operator),
    single(expr.right, scope),
    ...collation(expr.site),
  );
  return isCondition && isOptional ? orElse(code, constant(false)) : code;
}

function collation({ collation: uri }: Site): Code[] {
  return uri === undefined ? [] : [constant(uri)];
}

/** The atomic type in which the two sides meet, if that is known. */
function domainOf({ left, operator, right, site }: Compared, adapts: boolean, scope: Scope): string | undefined {
  const [a, b] = [atomizedType(typeOf(left, scope)), atomizedType(typeOf(right, scope))];
  if (isBoxed(a) || isBoxed(b)) return undefined;
  if (isOnly(a | b, TEXT)) return site.collation === undefined ? "xs:string" : undefined;
  const isUntyped = (type: Type): boolean => adapts && (type & UNTYPED) !== 0;
  const typed = (isUntyped(a) ? 0 : a) | (isUntyped(b) ? 0 : b);
  if (isOnly(typed, NUMBER | INTEGER | DECIMAL))
    return (a | b) & (NUMBER | UNTYPED) ? "xs:double" : typed & DECIMAL ? "xs:decimal" : "xs:integer";
  const isEquality = operator === "=" || operator === "!=";
  const isComparable = isEquality
    ? isOnly(typed, DATES | DURATIONS | QNAME | BOOLEAN)
    : isOnly(typed, DATES | DURATIONS) && kindsOf(typed) !== DURATIONS;
  return isComparable ? atomicName(typed) : undefined;
}

function plainComparison(compared: Compared, domain: string, scope: Scope): Code | undefined {
  const { left, operator, right } = compared;
  const [a, b] = [typeOf(left, scope), typeOf(right, scope)];
  if (domain === "xs:string" && (operator === "=" || operator === "!=")) {
    // Between nodes and single strings, XPath 1.0's rules are the same.
    if ([a, b].every((type) => isNodes(type) || isText(type)))
      return textEquality(left, operator === "=", right, scope);
    const isListed = operator === "=" && (membership(left, right, scope) ?? membership(right, left, scope));
    if (isListed) return isListed;
  }
  if (operator === "=" && domain === "xs:double" && isPlain(b, INTEGER | NUMBER) && b & MANY && !(a & (MANY | EMPTY))) {
    // Unlike `=`, `includes` would find NaN.
    const isListed = right.kind === "sequence" && right.items.every(({ kind }) => kind === "literal");
    if (isListed) return method(toCode(right, scope), "includes", operandAs(domain, left, scope).code);
  }
  if (!((a | b) & MANY)) return singleComparison(compared, domain, scope);
  if (a & MANY && isCheap(right))
    return anyOf(left, scope, (item, inner) => plainComparison({ ...compared, left: item }, domain, inner));
  if (b & MANY && isCheap(left))
    return anyOf(right, scope, (item, inner) => plainComparison({ ...compared, right: item }, domain, inner));
  return undefined;
}

/** `text = ("a", "b")` as `["a", "b"].includes(text)`. */
function membership(text: Expr, list: Expr, scope: Scope): Code | undefined {
  const [type, listed] = [typeOf(text, scope), typeOf(list, scope)];
  if (!isPlain(listed, TEXT) || !(listed & MANY) || type & MANY) return undefined;
  // No item has the text "", so it does no harm to look for that where it is not listed.
  const isSafe =
    !(type & EMPTY) ||
    (list.kind === "sequence" && list.items.every((item) => item.kind === "literal" && item.value !== ""));
  return isSafe ? method(toCode(list, scope), "includes", stringValue(text, scope)) : undefined;
}

/** Whether working `expr` out again for each item of a list costs nothing to speak of. */
function isCheap(expr: Expr): boolean {
  if (expr.kind === "sequence") return expr.items.every(isCheap);
  if (expr.kind === "cast") return expr.operand.kind === "literal";
  return expr.kind === "literal" || expr.kind === "variable" || expr.kind === "context" || expr.kind === "item";
}

function anyOf(list: Expr, scope: Scope, test: (item: Expr, inner: Scope) => Code | undefined): Code | undefined {
  const inner = scope.nested();
  const name = inner.local(itemName(list, scope), "Item");
  const variable: Variable = {
    kind: "variable",
    site: scope.at.site,
    name: { name, localName: name, namespace: "" },
    isParam: false,
    isGlobal: false,
    value: eachOf(list),
  };
  inner.bind(variable, name);
  const holds = test({ kind: "variable", variable }, inner);
  return holds && method(toCode(list, scope), "some", arrow([name], holds));
}

/** Each side has at most one item. Nothing is written unless the types allow a plain comparison. */
function singleComparison(compared: Compared, domain: string, scope: Scope): Code | undefined {
  if (domain === "xs:decimal") return decimalComparison(compared, scope);
  const { left, operator, right } = compared;
  const lacks = [left, right].map((side) => (typeOf(side, scope) & EMPTY) !== 0);
  const [isOptional, bothLack] = [lacks.includes(true), !lacks.includes(false)];
  const isEquality = operator === "=" || operator === "!=";
  const isNumeric = domain === "xs:double" || domain === "xs:integer";
  const isTextual = domain === "xs:string" || domain === "xs:boolean";
  // With a side missing each is false, but `undefined !== x` and `undefined === undefined` are not.
  if (isOptional && (isNumeric ? operator === "!=" : isTextual && (operator !== "=" || bothLack))) return undefined;
  const [a, b] = [operandAs(domain, left, scope), operandAs(domain, right, scope)];
  if (isNumeric) {
    const orNaN = ({ code, isOptional: mayLack }: Operand): Code =>
      mayLack && (operator !== "=" || bothLack) ? orElse(code, atom("NaN")) : code;
    return numberComparison(orNaN(a), operator, orNaN(b), scope);
  }
  if (!isTextual) return methodComparison(a, operator, b);
  if (!isEquality) return infix(scope.call("compareText", a.code, b.code), operator, constant(0));
  return (domain === "xs:boolean" && !isOptional ? booleanEquality : strictEquality)(
    a.code,
    operator === "=",
    b.code,
    scope,
  );
}

function decimalComparison(compared: Compared, scope: Scope): Code | undefined {
  const { left, operator, right } = compared;
  const isShort = (side: Expr): boolean =>
    side.kind === "literal" ? isExact(side) : formOf(typeOf(side, scope)) === "number";
  // Integers and short decimals are ordered just as their doubles are.
  if (isShort(left) && isShort(right)) return singleComparison(compared, "xs:double", scope);
  if (isShort(left))
    return decimalComparison({ ...compared, left: right, operator: MIRRORED[operator], right: left }, scope);
  return methodComparison(decimalReceiver(left, scope), operator, decimalArgument(right, scope));
}

function methodComparison(a: Operand, operator: Comparison, b: Operand): Code {
  const holds = applied(a, METHODS[operator], b);
  return a.isOptional || b.isOptional ? orElse(holds, constant(false)) : holds;
}

/** XPath 1.0 compatibility mode (§3.5.2). */
function compatibleComparison(compared: Compared, scope: Scope): Code {
  const { left, operator, right } = compared;
  const types = [typeOf(left, scope), typeOf(right, scope)];
  const isEquality = operator === "=" || operator === "!=";
  if (isEquality && types.includes(BOOLEAN))
    return booleanEquality(asBoolean(left, scope), operator === "=", asBoolean(right, scope), scope);
  if (isEquality && types.every((type) => isNodes(type) || isText(type)))
    return textEquality(left, operator === "=", right, scope);
  const isNumber = (type: Type): boolean => isPlain(type, NUMBER | INTEGER | DECIMAL);
  const isSingle = (type: Type): boolean =>
    (isNodes(type) || isNumber(type) || isPlain(type, TEXT)) && !(type & (operator === "!=" ? EMPTY | MANY : MANY));
  if (types.every(isSingle) && (!isEquality || types.some(isNumber)))
    return numberComparison(asNumber(left, scope), operator, asNumber(right, scope), scope);
  return scope.call("compareCompatibly", asDynamic(left, scope), constant(operator), asDynamic(right, scope));
}
