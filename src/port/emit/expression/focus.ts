// Callbacks that make each item of a sequence the context item.
import { arrayOf, EMPTY, formOf, isNodes, mayBeAtomic, mayBeNode, type Type } from "../../analyze/type.js";
import type { Expr } from "../../xpath/ast.js";
import { arrow, asserted, atom, type Code, constant, infix, returning } from "../code/code.js";
import type { Doc } from "../code/layout.js";
import { nodeName } from "../names.js";
import { type Focus, type Scope, watched } from "../scope.js";
import { asArray, bindLets } from "./convert.js";
import { asNodes, typeName, typeOf } from "./expression.js";
import { hasManyEnds, writeEnds } from "./returns.js";

type Body = (inner: Scope) => Code | readonly Doc[];

/** A sequence to go through. */
export interface Each {
  /** A `NodeSet` or an array. */
  readonly list: Code;
  readonly isNodeSet: boolean;
  /** A callback for the methods of `list`, in which the item is the focus. */
  readonly callback: (wanted: string, body: Body, returnType?: string) => Code;
}

export function eachItem(select: Expr, scope: Scope): Each {
  const type = typeOf(select, scope);
  if (isNodes(type) || !scope.program.sheet.isLaterXslt) {
    return { list: asNodes(select, scope), isNodeSet: true, callback: (...args) => scope.callback(...args) };
  }
  const list = asArray(select, scope);
  return {
    list: list.doc === "[]" && type !== EMPTY ? asserted(list, typeName(arrayOf(type), scope)) : list,
    isNodeSet: false,
    callback: (wanted, body, returnType) => arrayCallback(type, wanted, scope, body, returnType),
  };
}

/** A callback that takes an item of `type`, its position and the size of its list. */
export function itemCallback(type: Type, wanted: string, scope: Scope, body: Body, returnType?: string): Code {
  return scope.callback(wanted, (inner) => body(focusedOn(inner.at.focus, type, scope, inner)), returnType);
}

/** A callback for the methods of an array, which count from 0 and pass the array itself. */
function arrayCallback(type: Type, wanted: string, scope: Scope, body: Body, returnType?: string): Code {
  const inner = scope.nested();
  const name = inner.local(wanted, inner.at.block.has(wanted) ? "" : "Item");
  const index = inner.local("itemIndex");
  const params: (string | undefined)[] = [];
  const focus: Focus = {
    node: watched(name, () => {
      params[0] = name;
    }),
    position: () => {
      params[1] = index;
      return infix(atom(index), "+", constant(1));
    },
    last: () => {
      params[2] = "{ length: last }";
      return atom("last");
    },
  };
  const result = body(focusedOn(focus, type, scope, inner));
  const written = "doc" in result ? { ...result } : result;
  return arrow(
    Array.from(params, (param, i) => param ?? `_${i === 0 ? name : index}`),
    written,
    returnType,
  );
}

function focusedOn(focus: Focus, type: Type, outer: Scope, inner: Scope): Scope {
  const isNode = mayBeNode(type) && !mayBeAtomic(type);
  return inner.with({ focus: isNode ? focus : { ...focus, item: focus.node, node: outer.node } });
}

/** The body of a callback that gives `expr`, as `write` writes it. */
export function resultBody(expr: Expr, inner: Scope, write: (expr: Expr, scope: Scope) => Code): Code | readonly Doc[] {
  if (hasManyEnds(expr)) {
    writeEnds(expr, inner, true, (end, scope) => scope.add(returning(write(end, scope))));
    return inner.statements;
  }
  const code = write(bindLets(expr, inner), inner);
  return inner.statements.length === 0 ? code : [...inner.statements, returning(code)];
}

/** What to call each item of `expr`. */
export function itemName(expr: Expr, scope: Scope): string {
  const name = nodeName(expr);
  if (name !== "each") return name;
  const form = formOf(typeOf(expr, scope));
  return form === "string" ? "text" : form === "number" || form === "Decimal" ? "value" : name;
}
