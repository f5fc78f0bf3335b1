// Declarations that need no function of their own.
import type { Body, Instruction, Template, Variable } from "../model.js";
import type { Expr } from "../xpath/ast.js";
import { hasLateAttributes } from "./late-attributes.js";
import type { Program } from "./program.js";
import { isText } from "./type.js";

/** The name of the library's template that does just what `template` does, if there is one. */
export function stockTemplate(template: Template, program: Program): "drop" | "identity" | undefined {
  if (template.name || !template.match || template.params.some(({ isMandatory }) => isMandatory)) return undefined;
  const [only, other] = withoutNotes(template.body);
  if (!only) return "drop";
  return !other && isIdentity(only, template, program) ? "identity" : undefined;
}

/** The literal that is the value of a global variable, if it is one. Such a variable is a plain constant. */
export function constantValue(variable: Variable, { types }: Program): Expr | undefined {
  if (variable.isParam || !variable.isGlobal) return undefined;
  const { value } = variable;
  const [only, other] = value.kind === "content" ? value.body : [];
  const known = only?.kind === "text" && !other && isText(types.of(value)) ? only.value : value;
  return known.kind === "literal" && (!variable.as || types.of(known) === types.ofVariable(variable))
    ? known
    : undefined;
}

function isIdentity(copy: Instruction, template: Template, { calls, modes }: Program): boolean {
  if (copy.kind !== "copy" || copy.attributeSets.length > 0 || !copy.copiesNamespaces) return false;
  const body = withoutNotes(copy.body);
  const [first] = body;
  const selects = body.flatMap((each): readonly (Expr | undefined)[] => {
    if (each.kind !== "apply-templates" || each.args.length > 0 || each.sorts.length > 0) return [undefined];
    const isOwnMode =
      each.mode === "current" || (template.modes.length === 1 && modes.get(each.mode) === modes.of(template));
    return isOwnMode ? (each.select.kind === "union" ? each.select.operands : [each.select]) : [undefined];
  });
  const axes = selects.map(wholeAxis).join();
  if (!first || (axes !== "attribute,child" && (axes !== "child,attribute" || body.length > 1))) return false;
  const targets = calls.targets(first);
  // Applied in two steps, the children are counted without the attributes.
  const counts = body.length > 1 && targets.some((each) => calls.needs(each).length > 0);
  return !counts && !calls.takesTunnel(targets) && !calls.mayMakeNamespaces(body) && !hasLateAttributes(body, calls);
}

/** The axis that `select` takes every node of. */
function wholeAxis(select: Expr | undefined): string | undefined {
  if (select?.kind !== "step" || select.from.kind !== "context" || select.predicates.length > 0) return undefined;
  const { axis, test } = select;
  return test.kind === "node" || (axis === "attribute" && test.kind === "name" && test.name.name === "*")
    ? axis
    : undefined;
}

function withoutNotes(body: Body): Body {
  return body.filter(({ kind }) => kind !== "note");
}
