// Modes as lists of rules.
import { argumentFor } from "../../analyze/flows.js";
import type { Mode, Rule } from "../../analyze/modes.js";
import type { Argument } from "../../model.js";
import { array, arrow, assignment, atom, call } from "../code/code.js";
import { block, braces, type Doc, docComment, group, hardline } from "../code/layout.js";
import { isLater, typeName, typeOf } from "../expression/expression.js";
import type { Declared } from "../file.js";
import type { Project } from "../project.js";
import { Scope } from "../scope.js";
import { ruleList } from "./rules.js";

export function writeModes(project: Project): void {
  const { modes } = project.program;
  const passed = argumentsByMode(project);
  writeTunnelType(project);
  for (const mode of modes.all) {
    const what = mode.name ? `xsl:apply-templates mode="${mode.name.name}"` : "xsl:apply-templates";
    writeMode(project.mode(mode), `${what}: the first rule that fits a node is used.`, mode, mode.rules);
  }
  for (const [declared, { template, mode }] of project.importingTemplates) {
    const comment = `xsl:apply-imports in ${template.site.module.label}: only the rules that it imports.`;
    writeMode(declared, comment, mode, modes.importedBy(template, mode));
  }

  function writeMode(declared: Declared, comment: string, mode: Mode, rules: readonly Rule[]): void {
    const { name, file } = declared;
    const whole = project.mode(mode);
    const args = [...(passed.get(mode) ?? []), ...(passed.get("any") ?? [])];
    const value = Scope.write(project, file, project.mainSite, (scope) => {
      const { isLaterXslt, likeXsltproc } = project.program.sheet;
      const takes = mode.templates.some(({ params }) => params.some((param) => argumentFor(param, args)));
      const passesDown = ((isLaterXslt || likeXsltproc) && takes) || project.program.calls.takesTunnel(mode.templates);
      const entries = ruleList(mode, rules, passesDown, scope);
      const list = arrow([], array(entries, entries.length > 1));
      const callee = [scope.library("mode"), paramsType(mode, args, scope)];
      return whole === declared ? call(callee, list) : call(callee, list, atom(scope.refer(whole)));
    });
    file.declarations.push([docComment(comment), hardline, assignment(`export const ${name}`, "=", value)]);
  }
}

/** The arguments that are passed to each mode, and to whichever is current. */
function argumentsByMode({ program: { calls, modes } }: Project): Map<Mode | "any", Argument[]> {
  const passed = new Map<Mode | "any", Argument[]>();
  for (const each of calls.instructions) {
    if (!("args" in each) || each.kind === "call" || each.args.length === 0) continue;
    const mode = each.kind === "apply-templates" && each.mode !== "current" ? modes.get(each.mode) : "any";
    passed.set(mode, [...(passed.get(mode) ?? []), ...each.args]);
  }
  return passed;
}

/** What is passed to `mode` for each parameter that its templates declare. */
function paramsType(mode: Mode, args: readonly Argument[], scope: Scope): Doc {
  const { types, calls } = scope.program;
  const members = new Map<string, string>();
  for (const param of mode.templates.flatMap(({ params }) => params)) {
    const key = scope.project.paramKey(param.name);
    if (param.isTunnel || members.has(key)) continue;
    const passed = args.filter((arg) => argumentFor(param, [arg]));
    const type = isLater(scope)
      ? types.passed(param)
      : passed.reduce((all, { value }) => all | typeOf(value, scope), 0);
    members.set(key, `${key}?: ${passed.length === 0 ? "never" : typeName(type, scope)}`);
  }
  if (calls.takesTunnel(mode.templates)) members.set("tunnel", `tunnel?: ${scope.refer(scope.project.tunnelType)}`);
  return members.size === 0 ? "" : ["<", group(braces([...members.values()], ";")), ">"];
}

function writeTunnelType(project: Project): void {
  const { calls, types } = project.program;
  const params = calls.templates.flatMap((template) => template.params.filter(({ isTunnel }) => isTunnel));
  if (params.length === 0) return;
  const { name, file } = project.tunnelType;
  const members = Scope.write(project, file, project.mainSite, (scope) =>
    params.map((param) => `readonly ${project.paramKey(param.name)}?: ${typeName(types.passed(param), scope)};`),
  );
  const comment = docComment("The tunnel parameters, which each template hands on to those that it leads to.");
  file.declarations.push([comment, hardline, `export interface ${name} `, block([...new Set(members)])]);
}
