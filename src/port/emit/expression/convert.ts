// From the way that TypeScript holds a value of one type to the way that it holds one of another.
import { isFailure } from "../../analyze/expression/infer.js";
import {
  arrayOf,
  atomicName,
  BOOLEAN,
  BOXED,
  countOf,
  declaredType,
  EMPTY,
  FLOAT,
  formOf,
  INTEGER,
  isBoxed,
  isHeldAlike,
  isText,
  itemOf,
  kindsOf,
  LIST,
  MANY,
  mayBeAtomic,
  NODE,
  NUMBER,
  occurrenceOf,
  shapeOf,
  type Type,
  UNTYPED,
  URI,
} from "../../analyze/type.js";
import type { Variable } from "../../model.js";
import { declared, type Expr, type ExprOf } from "../../xpath/ast.js";
import { fromSpelling, type SequenceType } from "../../xpath/sequence-type.js";
import {
  array,
  arrow,
  asserted,
  assignment,
  atom,
  type Code,
  call,
  conditional,
  constant,
  immediately,
  logical,
  method,
  not,
  returning,
  UNDEFINED,
} from "../code/code.js";
import { identifier } from "../names.js";
import type { Scope } from "../scope.js";
import { asBoolean, boundValue, toCode, typeName, typeOf } from "./expression.js";
import { declareAttempt } from "./xpath2/attempts.js";
import { located } from "./xpath2/located.js";
import { coerced } from "./xpath2/types.js";

type Write = (expr: Expr, scope: Scope) => Code;

/** `expr` as a value of `type`, which takes in its own. */
export function asType(expr: Expr, type: Type, scope: Scope): Code {
  if (!scope.program.sheet.isLaterXslt || isFailure(expr)) return toCode(expr, scope);
  const placed = located(expr, scope, (inner) => asType(expr, type, inner));
  if (placed) return placed;
  if (expr.kind === "sequence" && expr.items.length > 0) return sequenceCode(expr, type, scope);
  return (
    distributed(expr, scope, (branch, inner) => asType(branch, type, inner)) ??
    widened(toCode(expr, scope), typeOf(expr, scope), type, scope)
  );
}

/** `expr`, converted to `type` by the function conversion rules, and held as any value of that type is. */
export function asDeclared(expr: Expr, type: SequenceType, scope: Scope, code = "XPTY0004"): Code {
  return asType(declared(expr, type, code), declaredType(type), scope);
}

/** `expr` as an array, with its items as they are. */
export function asArray(expr: Expr, scope: Scope): Code {
  return asType(expr, arrayOf(typeOf(expr, scope)), scope);
}

/** `expr` as the run time's `Items`: in any shape, but with items that carry their types. */
export function asDynamic(expr: Expr, scope: Scope): Code {
  const type = typeOf(expr, scope);
  return distributed(expr, scope, asDynamic) ?? asType(expr, mayBeAtomic(type) ? type | BOXED : type, scope);
}

/** `Items` that a caller gave for the global `param`, as it holds them. */
export function fromGiven(param: Variable, items: Code, scope: Scope): Code {
  const type = scope.program.types.ofVariable(param);
  if (!param.as && isText(type)) return scope.call("stringOf", items);
  return coerced(items, param.as ?? fromSpelling(itemTypeName(type) + occurrenceOf(type)), type, "XTTE0590", scope);
}

/** The item type whose values are held as those of `type` are. */
function itemTypeName(type: Type): string {
  const form = formOf(type);
  if (form === "Cursor" || form === "Item") return form === "Item" ? "item()" : "node()";
  if (form === "string" || form === "Decimal") return form === "string" ? "xs:string" : "xs:decimal";
  return (form !== "Atomic" && atomicName(type)) || "xs:anyAtomicType";
}

/** A boxed value that is known to be of `type`, and is already in its shape. */
export function unboxed(value: Code, type: Type, scope: Scope): Code {
  if (isBoxed(type)) return value;
  const name = itemTypeName(type);
  if (name === "xs:anyAtomicType") return asserted(value, typeName(type, scope));
  return scope.call("coerce", value, constant(name + occurrenceOf(type)));
}

/** The value of `param`, from what its callers hand over. */
export function received(param: Variable, passed: Code, scope: Scope): Code {
  const { types } = scope.program;
  const type = types.passed(param);
  if (!param.as || type === types.ofVariable(param)) return passed;
  return coerced(widened(passed, type, type | BOXED, scope), param.as, types.ofVariable(param), "XTTE0590", scope);
}

/** `value`, of the type `from`, as one of the wider type `to`. */
export function widened(value: Code, from: Type, to: Type, scope: Scope): Code {
  const shape = shapeOf(to);
  if (from === EMPTY)
    return shape === "array" ? array([]) : shape === "nodes" ? scope.call("nodesOf", array([])) : UNDEFINED;
  const items = withItemsAs(value, from, to, scope);
  if (shapeOf(from) === shape || shape === "one") return items;
  if (shape === "optional") return from === (NODE | EMPTY) ? scope.call("onlyItem", items) : items;
  if (countOf(from) === 0) return array([items.doc]);
  return shapeOf(from) === "nodes" ? method(items, "toArray") : scope.call("listOf", items);
}

function withItemsAs(value: Code, from: Type, to: Type, scope: Scope): Code {
  if (isBoxed(from)) return value;
  if (formOf(to) === "Decimal" && kindsOf(from) === INTEGER) {
    if (countOf(from) === 0) return decimalOf(value, scope);
    return eachConverted(value, from, "integer", (each) => call(`${scope.library("xs")}.decimal`, each), scope);
  }
  // The other plain values show their types by themselves.
  const name =
    from & UNTYPED ? "xs:untypedAtomic" : kindsOf(from) & ~(NUMBER | FLOAT | URI) ? undefined : atomicName(from);
  const showsType = name === "xs:double" && typeof value.constant === "number" && !Number.isSafeInteger(value.constant);
  return isBoxed(to) && name && !showsType ? scope.call("typed", constant(name), value) : value;
}

export function decimalOf(value: Code, scope: Scope): Code {
  return call(`${scope.library("Decimal")}.of`, value);
}

/** `convert`, which takes one item or none, applied to a value of `type`. */
export function eachConverted(
  value: Code,
  type: Type,
  wanted: string,
  convert: (item: Code) => Code,
  scope: Scope,
): Code {
  if (!(type & MANY)) return convert(value);
  const name = scope.nested().local(wanted);
  return method(value, "map", arrow([name], convert(atom(name))));
}

function sequenceCode(expr: ExprOf<"sequence">, type: Type, scope: Scope): Code {
  const items = expr.items.filter((item) => typeOf(item, scope) !== EMPTY);
  const [only, other] = items;
  if (!other) return only ? asType(only, type, scope) : widened(UNDEFINED, EMPTY, type, scope);
  // Each part keeps its shape, which for nodes takes no more work.
  const parts = items.map((item) => {
    const own = typeOf(item, scope);
    return asType(item, kindsOf(own) === NODE ? own : itemOf(type) | (own & (EMPTY | MANY | LIST)), scope);
  });
  const isEachOne = items.every((item) => countOf(typeOf(item, scope)) === 0);
  return isEachOne ? array(parts.map(({ doc }) => doc)) : scope.call("sequence", ...parts);
}

/** An `if` or a `let`, with `write` applied to each of its results: that often saves boxing them. */
export function distributed(expr: Expr, scope: Scope, write: Write): Code | undefined {
  if (expr.kind === "declared" && (expr.operand.kind === "if" || expr.operand.kind === "let")) {
    return distributed(expr.operand, scope, (result, inner) => write({ ...expr, operand: result }, inner));
  }
  if (expr.kind === "let") return isolated(scope, (inner) => write(bindLets(expr, inner), inner));
  if (expr.kind !== "if") return undefined;
  const test = asBoolean(expr.test, scope);
  const branch = (outcome: boolean): Code => {
    const result = outcome ? expr.ifTrue : expr.ifFalse;
    return isolated(scope.assuming(test, outcome), (inner) => (isFailure(result) ? toCode : write)(result, inner));
  };
  if (test.constant !== undefined) return branch(test.constant === true);
  const [ifTrue, ifFalse] = [branch(true), branch(false)];
  if (typeOf(expr, scope) === BOOLEAN) {
    if (typeof ifTrue.constant === "boolean")
      return ifTrue.constant ? logical(test, "||", ifFalse) : logical(not(test), "&&", ifFalse);
    if (typeof ifFalse.constant === "boolean")
      return ifFalse.constant ? logical(not(test), "||", ifTrue) : logical(test, "&&", ifTrue);
  }
  return ifTrue.doc === UNDEFINED.doc && ifFalse.doc === UNDEFINED.doc ? UNDEFINED : conditional(test, ifTrue, ifFalse);
}

/** Keeps any statements that `write` needs from running unless its expression does. */
function isolated(scope: Scope, write: (inner: Scope) => Code): Code {
  const inner = scope.nested();
  const code = write(inner);
  return inner.statements.length === 0 ? code : immediately([...inner.statements, returning(code)]);
}

/** Writes the `let`s that `expr` starts with as statements of `scope`, and gives the rest. */
export function bindLets(expr: Expr, scope: Scope): Expr {
  if (expr.kind !== "let") return expr;
  const { variable, body } = expr;
  if (declareAttempt(variable, scope)) return bindLets(body, scope);
  const name = scope.local(identifier(variable.name.localName), "Value");
  const value = boundValue(variable, variable.value, scope);
  const annotation = needsAnnotation(variable, value, scope)
    ? `: ${typeName(scope.program.types.ofVariable(variable), scope)}`
    : "";
  scope.add(assignment(`const ${name}${annotation}`, "=", value));
  scope.bind(variable, name, value);
  return bindLets(body, scope);
}

/** Whether TypeScript would infer too narrow a type for a constant with this value. */
export function needsAnnotation(variable: Variable, value: Code, scope: Scope): boolean {
  const type = scope.program.types.ofVariable(variable);
  return (
    value.isLiteral === true ||
    isFailure(variable.value) ||
    (scope.program.sheet.isLaterXslt && !isHeldAlike(type, typeOf(variable.value, scope)))
  );
}
