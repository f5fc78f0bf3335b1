// Items among content, and content as items.
import {
  EMPTY,
  FRAGMENT,
  ITEMS,
  isNodes,
  LIST,
  MANY,
  mayBeAtomic,
  mayBeNode,
  NODE,
  STRING,
} from "../../analyze/type.js";
import type { Body, Instruction, InstructionOf } from "../../model.js";
import { constantText, literal } from "../../xpath/ast.js";
import type { SequenceType } from "../../xpath/sequence-type.js";
import { type Code, constant, immediately, object } from "../code/code.js";
import { asDynamic, widened } from "../expression/convert.js";
import { asText, isLater, toCode, typeOf } from "../expression/expression.js";
import type { Scope } from "../scope.js";
import { sortedItems } from "./iteration.js";
import { baseArgument, functionBody, givesResult } from "./statements.js";

export function sequenceCode(sequence: InstructionOf<"sequence">, scope: Scope): Code {
  const { select, sorts } = sequence;
  const type = typeOf(select, scope);
  if (sorts.length > 0)
    return scope.call("selected", widened(sortedItems(select, sorts, scope), type | MANY | LIST, ITEMS, scope));
  if (type === EMPTY) return constant("");
  if (isNodes(type) && !scope.program.calls.makesItems(sequence)) return scope.call("copyOf", toCode(select, scope));
  return scope.call("selected", asDynamic(select, scope));
}

export function copyOfCode(copy: InstructionOf<"copy-of">, scope: Scope): Code {
  const { select, copiesNamespaces } = copy;
  const type = typeOf(select, scope);
  if (isLater(scope)) {
    const isPlain = isNodes(type) && copiesNamespaces && !scope.program.calls.makesItems(copy);
    return isPlain
      ? scope.call("copyOf", toCode(select, scope))
      : scope.call("copyItems", asDynamic(select, scope), ...copyOptions(copy));
  }
  if (type & NODE) return scope.call("copyOf", toCode(select, scope));
  if (type === FRAGMENT || type === (FRAGMENT | STRING)) return toCode(select, scope);
  return type & FRAGMENT ? scope.call("copyOf", toCode(select, scope)) : asText(select, scope);
}

export function copyOptions({ copiesNamespaces }: { readonly copiesNamespaces: boolean }): Code[] {
  return copiesNamespaces ? [] : [object(["namespaces: false"])];
}

/** The content of an element, in which values that can meet no others are written as the text that they become. */
export function withValuesAsText(body: Body, scope: Scope): Body {
  const parts = (each: Instruction | undefined): boolean =>
    !each ||
    each.kind === "element" ||
    each.kind === "attribute" ||
    (each.kind === "text" && each.value.kind === "literal");
  return body.map((each, i) => {
    if (each.kind !== "sequence" || each.sorts.length > 0 || mayBeNode(typeOf(each.select, scope))) return each;
    if (!parts(body[i - 1]) || !parts(body[i + 1])) return each;
    return {
      kind: "text",
      value: { kind: "joined", operand: each.select, separator: literal(" ") },
      raw: false,
      site: each.site,
    };
  });
}

/**
 * Whether the text at `index` may be empty and stand between two values, which then get no space. Unless `body` is the
 * whole of a node's content, a value may also come from outside it.
 */
export function mayPartValues(body: Body, index: number, isWhole: boolean, scope: Scope): boolean {
  const text = body[index];
  if (text?.kind !== "text" || !isLater(scope) || constantText(text.value)) return false;
  const sides = [body.slice(0, index).findLast(givesResult), body.slice(index + 1).find(givesResult)];
  const mayBeValue = (each: Instruction): boolean =>
    each.kind === "sequence" ? mayBeAtomic(typeOf(each.select, scope)) : scope.program.calls.mayMakeValues([each]);
  return sides.some((each) => each) && sides.every((each) => (each ? mayBeValue(each) : !isWhole));
}

/** The items that `body` gives. Their type is known only if they are all new nodes. */
export function itemsCode(body: Body, outer: Scope, as?: SequenceType): Code {
  const made = functionBody(body, outer.nested().with({ declared: [] }));
  return outer.call(
    !as ? "itemsOf" : as.occurrence === "" ? "newNode" : "newNodes",
    outer.node,
    "doc" in made ? made : immediately(made),
    ...baseArgument(outer),
  );
}
