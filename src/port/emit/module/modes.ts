// Modes as lists of rules.
import type { Mode, Rule } from "../../analyze/modes.js";
import { argumentFor } from "../../analyze/types.js";
import type { Expr } from "../../xpath/ast.js";
import { array, arrow, assignment, atom, type Code, call, constant, object, standalone } from "../code/code.js";
import { braces, type Doc, docComment, group, hardline, property } from "../code/layout.js";
import { typeName, typeOf } from "../expression/expression.js";
import { testCode } from "../expression/path.js";
import { meetsConditions } from "../expression/pattern.js";
import type { Declared, Project } from "../project.js";
import { Scope } from "../scope.js";

export function writeModes(project: Project): void {
  const { modes } = project.program;
  for (const mode of modes.all) {
    const what = mode.name ? `xsl:apply-templates mode="${mode.name.name}"` : "xsl:apply-templates";
    writeMode(project, project.mode(mode), `${what}: the first rule that fits a node is used.`, mode, mode.rules);
  }
  for (const [declared, template] of project.importingTemplates) {
    const comment = `xsl:apply-imports in ${template.site.module.label}: only the rules that it imports.`;
    writeMode(project, declared, comment, modes.get(template.mode), modes.importedBy(template));
  }
}

function writeMode(project: Project, declared: Declared, comment: string, mode: Mode, rules: readonly Rule[]): void {
  const { name, file } = declared;
  const whole = project.mode(mode);
  const value = Scope.write(project, file, project.mainSite, (scope) => {
    const entries = rules.flatMap((rule) => ruleObjects(rule, scope.with({ place: rule.template.site.place })));
    const list = arrow([], array(entries, entries.length > 1));
    const callee = [scope.library("mode"), paramsType(mode, scope)];
    return whole === declared ? call(callee, list) : call(callee, list, atom(scope.refer(whole)));
  });
  file.declarations.push([docComment(comment), hardline, assignment(`export const ${name}`, "=", value)]);
}

/** What is passed to `mode` for each parameter that its templates declare. */
function paramsType(mode: Mode, scope: Scope): Doc {
  const { types, modes } = scope.program;
  if (mode.templates.every(({ params }) => params.length === 0)) return "";
  const applications = types.instructions.flatMap((each) =>
    each.kind === "apply-templates" && each.args.length > 0 && modes.get(each.mode) === mode ? [each.args] : [],
  );
  const members = new Map<string, string>();
  for (const param of mode.templates.flatMap(({ params }) => params)) {
    const key = scope.project.paramKey(param.name);
    if (members.has(key)) continue;
    const passed = applications.flatMap((args) => argumentFor(param, args) ?? []);
    const type = passed.reduce((all, { value }) => all | typeOf(value, scope), 0);
    members.set(key, `${key}?: ${type === 0 ? "never" : typeName(type, scope)}`);
  }
  return ["<", group(braces([...members.values()], ";")), ">"];
}

function ruleObjects({ template, path }: Rule, scope: Scope): Doc[] {
  let isUnconditional = false;
  const when = scope.callback("node", (inner) => {
    const holds = meetsConditions(path, inner.asCurrent());
    isUnconditional = holds.constant === true;
    return holds;
  });
  const rest = [
    ...(isUnconditional ? [] : [property("when", standalone(when))]),
    property("template", scope.refer(scope.project.nameOf(template))),
  ];
  return nodeTests(path, scope).map(([key, test]) => object([property(key, test.doc), ...rest]).doc);
}

function nodeTests(path: Expr, scope: Scope): [string, Code][] {
  if (path.kind === "root") return [["match", constant("#document")]];
  if (path.kind === "step")
    return [[path.axis === "attribute" ? "matchAttribute" : "match", testCode(path.test, scope)]];
  // id() gives only elements, but key() may give any node.
  if (path.kind === "call" && path.name === "id") return [["match", constant("*")]];
  return [
    ["match", constant("#node")],
    ["matchAttribute", constant("*")],
    ["match", constant("#document")],
  ];
}
