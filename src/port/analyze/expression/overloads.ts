// Calls of XPath 2.0's functions: which signature each takes, and what it then gives.
import { type ParameterType, SIGNATURES, type Signature } from "../../../xslt/xpath2/signatures.js";
import { atomized, declared, type Expr, type ExprOf } from "../../xpath/ast.js";
import { fromSpelling } from "../../xpath/sequence-type.js";
import {
  ATOMIC,
  arrayOf,
  atomicKinds,
  atomizedType,
  BOOLEAN,
  BOXED,
  DECIMAL,
  declaredType,
  EMPTY,
  INTEGER,
  ITEMS,
  isPlain,
  itemOf,
  NODE,
  NODES,
  NUMBER,
  STRING,
  TEXT,
  type Type,
  UNTYPED,
} from "../type.js";
import type { Types } from "../types.js";

type Call = ExprOf<"function">;

/** The functions that the emitter writes itself. */
const OWN: Readonly<Record<string, Type>> = {
  string: STRING,
  number: NUMBER,
  exists: BOOLEAN,
  empty: BOOLEAN,
  "type-available": BOOLEAN,
};

/** An argument, converted as far as an expression can say. */
export interface Argument {
  readonly param: ParameterType;
  readonly value: Expr;
}

export interface Overload {
  readonly signature: Signature;
  readonly args: readonly Argument[];
  /** The type of one item of the arguments whose type is `T*` or `A*`. */
  readonly item: Type;
}

/** Whether the function sees only the typed value of an argument. */
export function isAtomizing({ name }: Call, index: number): boolean {
  const param = SIGNATURES.get(name)?.at(-1)?.params[index];
  if (param === undefined) return name !== "exists" && name !== "empty";
  return param !== "T*" && !param.includes("()") && name !== "deep-equal";
}

export function overloadOf(call: Call, types: Types): Overload | undefined {
  const { name, site } = call;
  const possible = (SIGNATURES.get(name) ?? []).filter(
    ({ params, required }) => call.args.length >= required && call.args.length <= params.length,
  );
  const signature =
    (site.collation === undefined ? undefined : possible.find(({ params }) => params.includes("collation"))) ??
    (types.exactSums.has(call) ? possible.at(-1) : undefined) ??
    possible.find(({ params }) => call.args.every((arg, i) => fits(atomizedType(types.of(arg)), params[i]))) ??
    possible.at(-1);
  if (!signature) return undefined;
  const args = call.args.map((arg, i): Argument => {
    const param = signature.params[i] ?? "items";
    if (param === "A*") return { param, value: atomized(arg, site) };
    if (param === "items" || param === "T*") return { param, value: arg };
    const type = param === "text" ? "xs:string?" : /^(pattern|flags|collation)$/.test(param) ? "xs:string" : param;
    return { param, value: declared(arg, fromSpelling(type), "XPTY0004") };
  });
  const item = args.reduce(
    (all, { param, value }) => (param === "T*" || param === "A*" ? all | types.of(value) : all),
    0,
  );
  return {
    signature,
    args,
    item: item === EMPTY ? itemOf(signature.params.includes("A*") ? ATOMIC | BOXED : ITEMS) : itemOf(item),
  };
}

function fits(type: Type, param: ParameterType | undefined): boolean {
  if (!param?.startsWith("xs:")) return true;
  const kinds = atomicKinds(param.replace(/[?*+]$/, ""));
  if (kinds === NUMBER) return isPlain(type, NUMBER) || (isPlain(type, TEXT) && (type & UNTYPED) !== 0);
  return isPlain(type, kinds === STRING ? TEXT : kinds === DECIMAL ? DECIMAL | INTEGER : kinds);
}

export function functionType(call: Call, types: Types): Type {
  const [first] = call.args;
  if (call.name === "data" && first) {
    const type = types.of(first);
    // A comment, an instruction and a namespace node have a string for their value.
    const isNamed = first.kind === "step" && first.test.kind === "name" && first.axis !== "namespace";
    return atomizedType(type) | (type & NODE && !isNamed && types.tells & TEXT ? STRING | BOXED : 0);
  }
  // While the types of variables are still being found, an argument may have none yet.
  if (call.args.some((arg) => types.of(arg) === 0)) return OWN[call.name] ?? 0;
  const overload = overloadOf(call, types);
  if (!overload) return OWN[call.name] ?? ITEMS;
  if (types.exactSums.has(call)) return NUMBER | INTEGER | EMPTY;
  const { signature, item } = overload;
  switch (signature.returns) {
    case "never":
      return ITEMS;
    case "nodes":
      return NODES;
    case "T":
      return item;
    case "T?":
      return item | EMPTY;
    case "T*":
      return arrayOf(item);
    default:
      return declaredType(fromSpelling(signature.returns)) | (passesEmpty(overload, types) ? EMPTY : 0);
  }
}

/** Whether an argument may be empty, and so make the result empty. */
export function passesEmpty({ signature, args }: Overload, types: Types): boolean {
  const telling = args.slice(0, signature.passesEmpty === "any" ? undefined : signature.passesEmpty ? 1 : 0);
  return telling.some(({ value }) => types.of(value) & EMPTY);
}
