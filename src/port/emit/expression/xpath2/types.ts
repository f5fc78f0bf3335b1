// Casts, tests of a type, and the function conversion rules (XPath 2.0 §3.10 and §3.1.5).
import { prefixOf } from "../../../../tree/names.js";
import { isSureToBe, KIND_TESTS } from "../../../analyze/expression/kinds.js";
import {
  ATOMIC,
  atomicKinds,
  atomicName,
  atomizedType,
  BINARY,
  countOf,
  DECIMAL,
  EMPTY,
  formOf,
  INTEGER,
  isBoxed,
  isNodes,
  isOnly,
  isPlain,
  kindsOf,
  MANY,
  NODE,
  NUMBER,
  occurrenceOf,
  QNAME,
  STRING,
  TEXT,
  type Type,
  UNTYPED,
} from "../../../analyze/type.js";
import type { Site } from "../../../model.js";
import { constantText, declared, type Expr, type ExprOf, literal, sequenceOf } from "../../../xpath/ast.js";
import { fromSpelling, isNodeType, type NodeType, type SequenceType, spelling } from "../../../xpath/sequence-type.js";
import { array, type Code, call, constant, equality, get, logical, method, methodIf, object } from "../../code/code.js";
import { property } from "../../code/layout.js";
import { nodeName } from "../../names.js";
import type { Scope } from "../../scope.js";
import { asDynamic, asType, distributed, eachConverted } from "../convert.js";
import { toCode, typeOf } from "../expression.js";
import { nameCode } from "../path.js";
import { stringValue } from "./text.js";

export function declaredCode(expr: ExprOf<"declared">, scope: Scope): Code {
  const { operand, type, code } = expr;
  const [given, result] = [typeOf(operand, scope), typeOf(expr, scope)];
  const again = (part: Expr, wanted: SequenceType): Expr => declared(part, wanted, code);
  const branches = distributed(expr, scope, (branch, inner) => asType(branch, result, inner));
  if (branches) return branches;
  if (operand.kind === "sequence" && operand.items.length > 0 && (given & ~result & EMPTY) === 0 && result & MANY) {
    return asType(sequenceOf(operand.items.map((item) => again(item, { ...type, occurrence: "*" }))), result, scope);
  }
  if (given === EMPTY && result & EMPTY) return asType(operand, result, scope);
  const original = operand.kind === "cast" && isOnly(given, UNTYPED) && beforeText(operand.operand, type, scope);
  if (original) return asType(original, result, scope);
  return withoutCheck(expr, given, result, scope) ?? coerced(asDynamic(operand, scope), type, result, code, scope);
}

/** The value of `type` that `text` is the text of. Sheets give values by `xsl:value-of`, and have them read back. */
function beforeText(text: Expr, { item }: SequenceType, scope: Scope): Expr | undefined {
  if (item.kind !== "atomic") return undefined;
  const written = constantText(text)?.trim();
  if (item.name === "xs:boolean" && (written === "true" || written === "false")) return literal(written === "true");
  if (item.name === "xs:integer" && written && /^\d{1,15}$/.test(written)) return literal(Number(written));
  const type = text.kind === "joined" ? typeOf(text.operand, scope) : 0;
  const isSame = countOf(type) === 0 && !isBoxed(type) && atomicName(type) === item.name && !(type & (TEXT | QNAME));
  return text.kind === "joined" && isSame ? text.operand : undefined;
}

/** The conversion, if the types at port time leave nothing to decide at run time. */
function withoutCheck(
  { operand, type, code }: ExprOf<"declared">,
  given: Type,
  result: Type,
  scope: Scope,
): Code | undefined {
  const { item } = type;
  const excess = countOf(given & ~result);
  if (item.kind === "empty-sequence") return undefined;
  if (item.kind !== "atomic") {
    if (isNodeType(item) && !(isOnly(given, NODE) && isSureToBe(operand, item))) return undefined;
    if (excess === 0) return toCode(operand, scope);
    return excess === MANY && isNodes(given) && result & EMPTY
      ? scope.call("atMostOne", toCode(operand, scope))
      : undefined;
  }
  const wanted = atomicKinds(item.name);
  if ((wanted & ATOMIC) === ATOMIC) return excess === 0 ? atomizedCode(operand, scope) : undefined;
  const source = atomizedType(given);
  if (isBoxed(source) || isBoxed(result)) return undefined;
  if (source & UNTYPED) {
    // A constructor takes no item or one, and refuses several.
    if (excess & EMPTY || wanted === QNAME) return undefined;
    const isKept = item.name === "xs:string" || item.name === "xs:untypedAtomic";
    if (isKept && excess === 0) return atomizedCode(operand, scope);
    const construct = (each: Code): Code => constructed(item.name, [each], scope);
    if (excess) return result & EMPTY ? construct(toCode(operand, scope)) : undefined;
    return eachConverted(toCode(operand, scope), given, nodeName(operand), construct, scope);
  }
  const fits = isOnly(source, wanted === STRING ? TEXT : wanted === DECIMAL ? DECIMAL | INTEGER : wanted);
  if (excess) {
    const isSame =
      fits && formOf(source) === formOf(result) && excess === MANY && result & EMPTY && code === "XPTY0004";
    return isSame ? scope.call("onlyItem", toCode(operand, scope)) : undefined;
  }
  if (fits) return asType(operand, result, scope);
  if (wanted !== NUMBER || !isOnly(source, DECIMAL | INTEGER)) return undefined;
  if (operand.kind === "literal") return constant(operand.value);
  const value = toCode(operand, scope);
  if (formOf(source) === "number") return value;
  return eachConverted(
    value,
    given,
    "decimal",
    (each) => methodIf({ target: countOf(given) === EMPTY }, each, "toNumber"),
    scope,
  );
}

/** `items`, converted to `type` at run time and held as a value of `result`. */
export function coerced(items: Code, type: SequenceType, result: Type, code: string, scope: Scope): Code {
  const where = isNodeType(type.item) ? whereCode(type.item, scope) : [];
  // What the porter knows of the count may be narrower than what is declared.
  const spelt = constant(spelling(result === EMPTY ? type : { ...type, occurrence: occurrenceOf(result) }));
  const rest = code === "XPTY0004" && where.length === 0 ? [] : [constant(code), ...where];
  const value =
    code === "XPDY0050" ? scope.call("treatAs", items, spelt, ...where) : scope.call("coerce", items, spelt, ...rest);
  if (kindsOf(result) === BINARY && type.item.kind === "atomic")
    return scope.call("typed", constant(type.item.name), value);
  if (kindsOf(result) !== NODE) return value;
  if (isNodes(result) && result !== NODE) return scope.call("nodesOf", value);
  return isNodeType(type.item) ? value : scope.call("coerce", value, constant(`node()${occurrenceOf(result)}`));
}

export function treatCode(expr: ExprOf<"treat">, scope: Scope): Code {
  return coerced(asDynamic(expr.operand, scope), expr.type, typeOf(expr, scope), "XPDY0050", scope);
}

/** `data()`. Unless `isExact`, the string of a comment or an instruction passes for untyped text. */
export function atomizedCode(expr: Expr, scope: Scope, isExact = false): Code {
  const type = typeOf(expr, scope);
  const code = toCode(expr, scope);
  if (!(type & NODE)) return code;
  if (kindsOf(type) !== NODE || isExact) {
    return type & MANY
      ? scope.call("atomize", code)
      : scope.call("coerce", code, constant(`xs:anyAtomicType${occurrenceOf(type)}`));
  }
  if (countOf(type) === EMPTY) return constructed("xs:string", [code], scope);
  return eachConverted(code, type, nodeName(expr), (node) => get(node, "text"), scope);
}

function constructed(name: string, args: readonly Code[], scope: Scope): Code {
  return call(`${scope.library("xs")}.${name.slice(3)}`, ...args);
}

export function castCode(expr: ExprOf<"cast">, scope: Scope): Code {
  const { type, site } = expr;
  const name = type.item.kind === "atomic" ? type.item.name : "";
  const result = typeOf(expr, scope);
  const original = beforeText(expr.operand, type, scope);
  if (original) return asType(original, result, scope);
  const isSure = result & EMPTY || !(typeOf(expr.operand, scope) & EMPTY);
  const atMost = fromSpelling(result & EMPTY ? "item()?" : "item()");
  const operand =
    isSure && (result & EMPTY || !(typeOf(expr.operand, scope) & MANY))
      ? expr.operand
      : declared(expr.operand, atMost, "XPTY0004");
  const given = typeOf(operand, scope);
  if (!isBoxed(result) && !(given & MANY) && !isBoxed(given)) {
    if (atomicName(given) === name) return toCode(operand, scope);
    if ((name === "xs:string" || name === "xs:untypedAtomic") && !(given & EMPTY)) return stringValue(operand, scope);
    const isPromotion = isOnly(given, INTEGER | DECIMAL) && (name === "xs:double" || name === "xs:decimal");
    if (isPromotion) return asType(declared(operand, type, "XPTY0004"), result, scope);
  }
  const args = [asCastable(operand, name, scope), ...namespacesCode(name, operand, site)];
  return isBoxed(result)
    ? scope.call("cast", args[0] ?? array([]), constant(name), ...args.slice(1))
    : constructed(name, args, scope);
}

export function castableCode({ operand, type, site }: ExprOf<"castable">, scope: Scope): Code {
  const name = type.item.kind === "atomic" ? type.item.name : "";
  return scope.call(
    "castable",
    asCastable(operand, name, scope),
    constant(spelling(type)),
    ...namespacesCode(name, operand, site),
  );
}

/** A cast makes the same of untyped text as of a string, and the same number of a double as of an integer. */
function asCastable(expr: Expr, name: string, scope: Scope): Code {
  const type = typeOf(expr, scope);
  const isAlike = isPlain(type, STRING | UNTYPED) || (isPlain(type, NUMBER) && atomicKinds(name) & (INTEGER | DECIMAL));
  return isAlike ? toCode(expr, scope) : asDynamic(expr, scope);
}

/** The prefixes that a cast to `xs:QName` may meet. */
function namespacesCode(name: string, operand: Expr, site: Site): Code[] {
  if (name !== "xs:QName") return [];
  const text = constantText(operand)?.trim();
  const all = new Map([...site.namespaces, ["", site.defaultNamespace]]);
  const needed = [...all].filter(([prefix, uri]) => uri !== "" && (text === undefined || prefixOf(text) === prefix));
  return needed.length === 0 ? [] : [object(needed.map(([prefix, uri]) => property(prefix, constant(uri).doc)))];
}

export function instanceCode({ operand, type }: ExprOf<"instance">, scope: Scope): Code {
  const { item } = type;
  const test = isNodeType(item) && !item.element && !item.isTyped ? KIND_TESTS[item.kind] : undefined;
  if (typeOf(operand, scope) === NODE && isNodeType(item) && test && (!item.name || item.kind === "element")) {
    return method(toCode(operand, scope), "is", item.name ? nameCode(item.name, scope) : constant(test));
  }
  const where = isNodeType(item) ? whereCode(item, scope) : [];
  return scope.call("instanceOf", asDynamic(operand, scope), constant(spelling(type)), ...where);
}

/** A callback for what a kind test asks beyond the kind, if it does. */
function whereCode({ kind, name, element, isTyped }: NodeType, scope: Scope): Code[] {
  if (!name && !element && !isTyped) return [];
  const holds = (inner: Scope): Code => {
    const { node } = inner;
    if (isTyped || element?.isTyped) return constant(false);
    if (!name) {
      const isOnlyChild = equality(get(method(node, "children", constant("*")), "count"), true, constant(1));
      const test = element?.name ? nameCode(element.name, inner) : undefined;
      return test ? logical(isOnlyChild, "&&", get(method(node, "child", test), "exists")) : isOnlyChild;
    }
    if (kind === "element") return method(node, "is", nameCode(name, inner));
    const has = (part: "localName" | "namespace"): Code => equality(get(node, part), true, constant(name[part]));
    if (name.localName === "*") return has("namespace");
    return kind === "attribute" ? logical(has("localName"), "&&", has("namespace")) : has("localName");
  };
  return [scope.callback("each", holds)];
}
