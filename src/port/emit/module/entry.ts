// What makes the entry module a transform: `Params`, `output` and the default export.
import type { SerializeOptions } from "../../../serialize/options.js";
import { FRAGMENT, NODE, NODES, type Type } from "../../analyze/types.js";
import { array, assignment, atom, type Code, call, constant, get, object, returning } from "../code/code.js";
import { block, type Doc, docComment, hardline, lineComment, list, property, propertyName } from "../code/layout.js";
import { typeName } from "../expression/expression.js";
import { testCode } from "../expression/path.js";
import type { Project } from "../project.js";
import { Scope } from "../scope.js";

/** What comes before the sheet's own declarations. */
export function writeInterface(project: Project): void {
  const { entry, program } = project;
  Scope.write(project, entry, project.mainSite, (scope) => {
    const members = paramsOf(project).map(
      (param) =>
        `readonly ${propertyName(param.name.name)}?: ${typeName(asGiven(program.types.ofVariable(param)), scope)};`,
    );
    if (members.length > 0) {
      const comment = docComment(
        "The sheet's global parameters. One that is left out has the default in its declaration.",
      );
      entry.declarations.push([comment, hardline, "export interface Params ", block(members)]);
    }
    const target = `export const output: ${scope.library("SerializeOptions")}`;
    entry.declarations.push(assignment(target, "=", outputCode(program.sheet.output)));
  });
}

/** Nodes belong to a run, so a caller gives a document instead. */
function asGiven(type: Type): Type {
  return type & NODE ? (type & ~NODES) | FRAGMENT : type;
}

function paramsOf({ program }: Project) {
  return [...program.sheet.globals.values()].filter(({ isParam }) => isParam);
}

function outputCode(output: SerializeOptions): Code {
  const { cdataSectionElements, ...simple } = output;
  const properties = Object.entries(simple).flatMap(([name, value]) =>
    typeof value === "string" || typeof value === "number" || typeof value === "boolean"
      ? [property(name, constant(value).doc)]
      : [],
  );
  const names = cdataSectionElements?.map((each) =>
    typeof each === "string"
      ? constant(each).doc
      : object([property("name", constant(each.name).doc), property("namespace", constant(each.namespace).doc)]).doc,
  );
  return object(names ? [...properties, property("cdataSectionElements", array(names).doc)] : properties);
}

export function writeTransform(project: Project): void {
  const { entry, program } = project;
  const { modes, calls, sheet } = program;
  const declarations = Scope.write(project, entry, project.mainSite, (scope): Doc[] => {
    const hasParams = paramsOf(project).length > 0;
    const [input, given, host] = [
      scope.local("input", "Document"),
      scope.local("params", "Given"),
      scope.local("host", "Given"),
    ];
    const options: Doc[] = [...(hasParams ? [property("params", given)] : []), property("host", host)];
    const before: Doc[] = [];
    if (sheet.spaceRules.some(({ action }) => action === "strip")) {
      const name = project.constantName(sheet.spaceRules, "stripSpace");
      const rules = sheet.spaceRules.map(
        ({ action, test }) => object([property(action, testCode(test, scope).doc)]).doc,
      );
      const comment = docComment(
        "xsl:strip-space and xsl:preserve-space: the first rule that fits an element decides.",
      );
      before.push([
        comment,
        hardline,
        assignment(`export const ${name}`, "=", scope.call("spaceStripper", array(rules))),
      ]);
      options.push(property("prepare", name));
    }
    const mode = modes.get(undefined);
    let start = scope.call("cursor", atom(input), object(options));
    // Globals are worked out when first read, but one that checks the input or a parameter may never be.
    const checks = [...sheet.globals.values()].filter((global) => calls.maySendMessages([global]));
    if (checks.length > 0) {
      const name = scope.local("start");
      scope.add(assignment(`const ${name}`, "=", start));
      start = atom(name);
      scope.add(lineComment("These may send a message or stop the run, even if nothing reads them."));
      for (const check of checks) scope.add([call(scope.refer(project.nameOf(check)), start).doc, ";"]);
    }
    let result = call(scope.refer(project.mode(mode)), start);
    if (program.copiesNamespaces) result = scope.call("declareCopiedNamespaces", result);
    else if (!program.outermost && mode.templates.some(({ body }) => calls.mayMakeAttributes(body))) {
      result = get(scope.call("tree", result), "children");
    }
    const params = [
      `${input}: ${scope.library("Document")}`,
      hasParams ? `${given}?: Params` : "_params?: object",
      `${host}?: ${scope.library("Host")}`,
    ];
    const signature = ["export default function transform", list("(", params, ")"), `: ${scope.library("Content")} `];
    return [...before, [signature, block([...scope.statements, returning(result)])]];
  });
  entry.declarations.push(...declarations);
}
