// Calls of templates: by name, through a mode, and through the current rule.
import type { Need } from "../../analyze/calls.js";
import { argumentFor } from "../../analyze/flows.js";
import type { Argument, InstructionOf, Template } from "../../model.js";
import { arrow, atom, type Code, call, constant, object, standalone } from "../code/code.js";
import { type Doc, property } from "../code/layout.js";
import { boundValue } from "../expression/expression.js";
import type { Scope } from "../scope.js";
import { selectedNodes } from "./iteration.js";

export function callTemplate(instruction: InstructionOf<"call">, scope: Scope): Code {
  const { calls } = scope.program;
  const target = calls.target(instruction);
  const needs = calls.needs(target).flatMap((need) => {
    const value = needed(need, scope);
    return value ? [property(need, standalone(value))] : [];
  });
  const properties = [...argumentProperties(instruction.args, [target], scope), ...needs];
  const made = call(scope.refer(scope.project.nameOf(target)), scope.node, ...bag(properties));
  return guarded(made, target, scope);
}

/** The call `made` of `target`, on the run's own stack if it can lead back to its caller. */
export function guarded(made: Code, target: Template, scope: Scope): Code {
  const { template } = scope.at;
  if (!template || target.partOf || !scope.program.calls.isRecursive(target, template)) return made;
  return scope.call("recurse", scope.node, constant(target.name?.name ?? ""), arrow([], made));
}

export function applyTemplates(instruction: InstructionOf<"apply-templates">, scope: Scope): Code {
  const { select, sorts, mode, args } = instruction;
  const { calls, modes } = scope.program;
  const nodes = selectedNodes(select, sorts, scope);
  const callee = mode === "current" ? "rule.apply" : scope.refer(scope.project.mode(modes.get(mode)));
  return call(callee, nodes, ...bag(argumentProperties(args, calls.targets(instruction), scope)));
}

export function nextRule(instruction: InstructionOf<"next-rule">, scope: Scope): Code {
  if (!scope.at.block.has("rule")) return noRule(scope);
  const properties = argumentProperties(instruction.args, scope.program.calls.targets(instruction), scope);
  return call(`rule.${instruction.among}`, ...bag(properties));
}

export function applyImports(args: readonly Argument[], scope: Scope): Code {
  return scope.at.block.has("applyImports") ? call("applyImports") : importsOf(scope.at.template, args, scope);
}

/** `xsl:apply-imports` where `template` is the current rule. */
export function importsOf(template: Template | undefined, args: readonly Argument[], scope: Scope): Code {
  if (!template?.match) return noRule(scope);
  const { calls, modes } = scope.program;
  const imported = modes.importedBy(template).map((rule) => rule.template);
  const needs = (["position", "last"] as const).filter((need) =>
    imported.some((each) => calls.needs(each).includes(need)),
  );
  const focus = needs.map((need) => property(need, scope.at.focus[need]().doc));
  // The built-in rule may take the arguments on to any template of the mode.
  const properties = [...argumentProperties(args, modes.of(template).templates, scope), ...focus];
  return call(scope.refer(scope.project.importsMode(template)), scope.node, ...bag(properties));
}

function noRule(scope: Scope): Code {
  return scope.call("notPorted", constant("xsl:apply-imports and xsl:next-match need a template rule to be in force"));
}

function needed(need: Need, scope: Scope): Code | undefined {
  if (need === "position" || need === "last") return scope.at.focus[need]();
  if (need === "tunnel") return undefined;
  if (scope.at.block.has(need)) return atom(need);
  return need === "applyImports" ? arrow([], applyImports([], scope)) : undefined;
}

/** The arguments that one of `targets` declares, since XSLT ignores the rest, and the tunnel if any of them takes it. */
function argumentProperties(args: readonly Argument[], targets: readonly Template[], scope: Scope): Doc[] {
  const { calls } = scope.program;
  const passed = (given: readonly Argument[], templates: readonly Template[]): Doc[] =>
    given.flatMap((arg) => {
      const owner = templates.find(({ params }) => params.some((each) => argumentFor(each, [arg])));
      const param = owner?.params.find((each) => argumentFor(each, [arg]));
      return param ? [property(scope.project.paramKey(arg.name), boundValue(param, arg.value, scope).doc)] : [];
    });
  const plain = passed(
    args.filter(({ isTunnel }) => !isTunnel),
    targets,
  );
  if (!calls.takesTunnel(targets)) return plain;
  const added = passed(
    args.filter(({ isTunnel }) => isTunnel),
    calls.templates,
  );
  const hasTunnel = scope.at.block.has("tunnel");
  if (added.length === 0) return hasTunnel ? [...plain, "tunnel"] : plain;
  return [...plain, property("tunnel", object([...(hasTunnel ? ["...tunnel"] : []), ...added]).doc)];
}

function bag(properties: readonly Doc[]): Code[] {
  return properties.length === 0 ? [] : [object(properties)];
}
