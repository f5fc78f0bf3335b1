// Calls of templates: by name, through a mode, and through xsl:apply-imports.
import type { Need } from "../../analyze/calls.js";
import { argumentFor } from "../../analyze/types.js";
import type { Argument, InstructionOf, Template } from "../../model.js";
import { arrow, atom, type Code, call, constant, object, standalone } from "../code/code.js";
import { type Doc, property } from "../code/layout.js";
import { boundValue } from "../expression/expression.js";
import type { Scope } from "../scope.js";
import { selection } from "./instructions.js";

export function callTemplate(instruction: InstructionOf<"call">, scope: Scope): Code {
  const { calls } = scope.program;
  const target = calls.target(instruction);
  const properties = [
    ...argumentProperties(instruction.args, [target], scope),
    ...calls.needs(target).map((need) => property(need, standalone(needed(need, scope)))),
  ];
  const made = call(scope.refer(scope.project.nameOf(target)), scope.node, ...bag(properties));
  const { template } = scope.at;
  if (!template || !calls.isRecursive(instruction, template)) return made;
  return scope.call("recurse", scope.node, constant(instruction.name.name), arrow([], made));
}

export function applyTemplates(
  { select, sorts, mode: name, args }: InstructionOf<"apply-templates">,
  scope: Scope,
): Code {
  const mode = scope.program.modes.get(name);
  const nodes = selection(select, sorts, scope);
  return call(scope.refer(scope.project.mode(mode)), nodes, ...bag(argumentProperties(args, mode.templates, scope)));
}

export function applyImports(scope: Scope): Code {
  return scope.at.block.has("applyImports") ? call("applyImports") : importsOf(scope.at.template, scope);
}

/** `xsl:apply-imports` where `template` is the current rule. */
export function importsOf(template: Template | undefined, scope: Scope): Code {
  if (!template?.match) {
    return scope.call("notPorted", constant("xsl:apply-imports needs a template rule to be in force"));
  }
  const { calls, modes } = scope.program;
  const imported = modes.importedBy(template).flatMap((rule) => calls.needs(rule.template));
  const needs = (["position", "last"] as const).filter((need) => imported.includes(need));
  const focus = needs.map((need) => property(need, needed(need, scope).doc));
  return call(scope.refer(scope.project.importsMode(template)), scope.node, ...bag(focus));
}

function needed(need: Need, scope: Scope): Code {
  if (need !== "applyImports") return scope.at.focus[need]();
  return scope.at.block.has(need) ? atom(need) : arrow([], applyImports(scope));
}

/** The arguments that one of `targets` declares: XSLT ignores the rest. */
function argumentProperties(args: readonly Argument[], targets: readonly Template[], scope: Scope): Doc[] {
  return args.flatMap((arg) => {
    const param = targets.flatMap(({ params }) => params).find((each) => argumentFor(each, [arg]));
    return param ? [property(scope.project.paramKey(arg.name), boundValue(param, arg.value, scope).doc)] : [];
  });
}

function bag(properties: readonly Doc[]): Code[] {
  return properties.length === 0 ? [] : [object(properties)];
}
