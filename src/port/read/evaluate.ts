// Works out an expression as the sheet is ported, with the run time's own operators and functions.
import { TransformError } from "../../tree/errors.js";
import { resolveName } from "../../xslt/build.js";
import {
  calculate,
  cast,
  castable,
  codepointsToString,
  coerce,
  compareItems,
  compareValues,
  containsToken,
  distinctValues,
  indexOf,
  instanceOf,
  negate,
  normalizeSpace,
  range,
  regex,
  replace,
  sequence,
  stringJoin,
  stringLength,
  stringToCodepoints,
  subsequence,
  substring,
  substringAfter,
  substringBefore,
  tokenize,
  translate,
  typed,
  xs,
} from "../../xslt/index.js";
import {
  holdsAt,
  type Item,
  type Items,
  isTrue,
  joinItems,
  listOf,
  numberOf,
  stringOf,
} from "../../xslt/xpath2/items.js";
import { SIGNATURES, type Signature } from "../../xslt/xpath2/signatures.js";
import type { Site, Variable } from "../model.js";
import type { Expr, ExprOf } from "../xpath/ast.js";
import { isFunctionAvailable, isTypeAvailable, systemProperty } from "../xpath/available.js";
import { type SequenceType, spelling } from "../xpath/sequence-type.js";
import { instructionsOf, prefixesFor } from "./vocabulary.js";

/** Those of the library's functions that a sheet may call here. Its methods of strings are all to be had too. */
const LIBRARY = {
  codepointsToString,
  containsToken,
  distinctValues,
  indexOf,
  normalizeSpace,
  replace,
  stringJoin,
  stringLength,
  stringToCodepoints,
  subsequence,
  substring,
  substringAfter,
  substringBefore,
  tokenize,
  translate,
};

/** The values of the variables that expressions bind, and the focus. */
type Bound = ReadonlyMap<Variable | "item" | "position" | "last", Items>;

export function staticBoolean(expr: Expr): boolean {
  return isTrue(evaluate(expr, new Map()));
}

export function staticText(expr: Expr): string {
  return joinItems(evaluate(expr, new Map()));
}

function evaluate(expr: Expr, bound: Bound): Items {
  const of = (part: Expr): Items => evaluate(part, bound);
  const each = ({ variable, range: items, body }: Extract<Expr, { range: Expr }>): Items[] =>
    listOf(of(items)).map((item) => evaluate(body, new Map([...bound, [variable, item]])));
  switch (expr.kind) {
    case "literal":
      return /^[\d.]*\.\d*$/.test(expr.written ?? "") ? xs.decimal(String(expr.written)) : expr.value;
    case "variable": {
      const { variable } = expr;
      if (bound.has(variable)) return bound.get(variable);
      return variable.as ? coerce(of(variable.value), spelt(variable.as)) : of(variable.value);
    }
    case "sequence":
      return sequence(...expr.items.map(of));
    case "if":
      return of(isTrue(of(expr.test)) ? expr.ifTrue : expr.ifFalse);
    case "let":
      return of(expr.body);
    case "for":
      return sequence(...each(expr));
    case "some":
    case "every":
      return each(expr)[expr.kind](isTrue);
    case "item":
      return bound.get("item");
    case "filter":
      return expr.predicates.reduce(
        (items, predicate) => items.filter((_, i) => holdsAt(evaluate(predicate, focused(bound, items, i)), i + 1)),
        listOf(of(expr.from)),
      );
    case "map":
      return listOf(of(expr.from)).flatMap((_, i, items) => listOf(evaluate(expr.to, focused(bound, items, i))));
    case "negation":
      return negate(of(expr.operand));
    case "binary":
    case "operation":
      return operation(expr, of);
    case "joined":
      return joinItems(of(expr.operand), stringOf(of(expr.separator)));
    case "declared":
    case "treat":
      return coerce(of(expr.operand), spelt(expr.type));
    case "instance":
      return instanceOf(of(expr.operand), spelt(expr.type));
    case "castable":
      return castable(of(expr.operand), spelt(expr.type));
    case "cast":
      return cast(of(expr.operand), spelt({ ...expr.type, occurrence: "" }));
    case "call":
    case "function":
      if (expr.name === "position" || expr.name === "last") return bound.get(expr.name);
      return called(expr.name, expr.args.map(of), expr.site);
    default:
      throw cannot(expr.kind === "unported" ? expr.problem.reason : "it needs a document");
  }
}

function focused(bound: Bound, items: readonly Item[], index: number): Bound {
  return new Map([...bound, ["item", items[index]], ["position", index + 1], ["last", items.length]]);
}

/** The cast: the parser has checked the name, and the run time takes any that XPath has. */
function spelt(type: SequenceType): never {
  return spelling(type) as never;
}

function operation({ operator, left, right }: ExprOf<"binary" | "operation">, of: (part: Expr) => Items): Items {
  switch (operator) {
    case "or":
      return isTrue(of(left)) || isTrue(of(right));
    case "and":
      return isTrue(of(left)) && isTrue(of(right));
    case "to":
      return range(coerce(of(left), "xs:integer?"), coerce(of(right), "xs:integer?"));
    case "=":
    case "!=":
    case "<":
    case "<=":
    case ">":
    case ">=":
      return compareItems(of(left), operator, of(right));
    case "eq":
    case "ne":
    case "lt":
    case "le":
    case "gt":
    case "ge":
      return compareValues(of(left), operator, of(right));
    case "+":
    case "-":
    case "*":
    case "div":
    case "idiv":
    case "mod":
      return calculate(of(left), operator, of(right));
    default:
      throw cannot("it needs a document");
  }
}

function called(name: string, args: readonly Items[], site: Site): Items {
  const [first, second] = args;
  const asked = (usesDefault = false) => {
    const resolved = resolveName(stringOf(first), prefixesFor(usesDefault, site.namespaces));
    if (!resolved) throw cannot(`${JSON.stringify(stringOf(first))} is not a name`);
    return resolved;
  };
  switch (name) {
    case "system-property":
      return systemProperty(asked(), site);
    case "function-available":
      return isFunctionAvailable(asked(), site, second === undefined ? undefined : numberOf(second));
    case "type-available":
      return isTypeAvailable(asked(true));
    case "element-available":
      return instructionsOf(asked(true).namespace, site).includes(asked(true).localName);
    case "boolean":
    case "not":
      return isTrue(first) === (name === "boolean");
    case "exists":
    case "empty":
      return listOf(first).length > 0 === (name === "exists");
    case "count":
      return listOf(first).length;
    case "data":
      return first;
    case "string":
    case "concat":
      return args.map(stringOf).join("");
    case "number":
      return typed("xs:double", numberOf(first));
    case "static-base-uri":
      return site.baseUri;
    default:
      return libraryCall(name, args);
  }
}

/** The last signature of a function is the one that takes values of any type. */
function libraryCall(name: string, args: readonly Items[]): Items {
  const fits = ({ params, required, shape }: Signature): boolean =>
    args.length >= required &&
    args.length <= params.length &&
    (shape.kind === "library" ? shape.name in LIBRARY : shape.kind !== "global");
  const signature = SIGNATURES.get(name)?.findLast(fits);
  if (!signature) throw cannot(`${name}() is not among the functions that can`);
  const { shape } = signature;
  const values = argumentsFor(signature, args);
  const invoke = (owner: unknown, key: string, given: readonly unknown[]): Item =>
    Reflect.apply(Reflect.get(Object(owner), key), owner, given);
  if (signature.passesEmpty && values[0] === undefined) return undefined;
  switch (shape.kind) {
    case "library":
      return invoke(LIBRARY, shape.name, values);
    case "method":
      return invoke(values[shape.on], shape.name, [...values.toSpliced(shape.on, 1), ...shape.constants]);
    case "property":
      return Reflect.get(Object(values[0]), shape.name);
    default:
      return args[0];
  }
}

function argumentsFor({ params }: Signature, args: readonly Items[]): unknown[] {
  return args.flatMap((arg, i): unknown[] => {
    const type = params[i];
    if (type === "flags" || type === undefined) return [];
    if (type === "pattern") return [regex(stringOf(arg), stringOf(args[params.indexOf("flags")]))];
    if (type === "text" || type === "collation") return [stringOf(arg)];
    return [type === "items" ? arg : type === "T*" || type === "A*" ? listOf(arg) : coerce(arg, type)];
  });
}

function cannot(reason: string): TransformError {
  return new TransformError("not-ported", reason);
}
