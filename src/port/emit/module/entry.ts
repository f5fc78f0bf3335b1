// What makes the entry module a transform: `Params`, `output` and the default export.
import { FRAGMENT, isBoxed, mayBeMany, mayBeNode, NODE, NODES, TEXT } from "../../analyze/type.js";
import type { SpaceRule, Variable } from "../../model.js";
import { array, assignment, atom, type Code, call, get, object, orElse, returning, UNDEFINED } from "../code/code.js";
import {
  block,
  type Doc,
  docComment,
  hardline,
  lineComment,
  list,
  print,
  property,
  propertyName,
  quote,
} from "../code/layout.js";
import { isLater, typeName } from "../expression/expression.js";
import { testCode } from "../expression/path.js";
import { outputCode } from "../output.js";
import type { Project } from "../project.js";
import { Scope } from "../scope.js";

/** What comes before the sheet's own declarations. */
export function writeInterface(project: Project): void {
  const { entry, program } = project;
  Scope.write(project, entry, project.mainSite, (scope) => {
    const members = paramsOf(project).map(
      (param) => `readonly ${propertyName(param.name.name)}?: ${givenType(param, scope)};`,
    );
    if (members.length > 0) {
      const comment = docComment(
        "The sheet's global parameters. One that is left out has the default in its declaration.",
      );
      entry.declarations.push([comment, hardline, "export interface Params ", block(members)]);
    }
    const target = `export const output: ${scope.library("SerializeOptions")}`;
    const output = outputCode(program.sheet.output, scope);
    // A page that builds a DOM never reads it, and its bundler may then leave out the rules of serialization.
    const isCall = !print(output.doc).startsWith("{");
    entry.declarations.push(assignment(target, "=", isCall ? atom(["/* @__PURE__ */ ", output.doc]) : output));
  });
}

/** Nodes belong to a run, so a caller gives a document instead. In XSLT 2.0 a string does for any atomic value. */
function givenType(param: Variable, scope: Scope): string {
  const type = scope.program.types.ofVariable(param);
  if (!isLater(scope)) return typeName(type & NODE ? (type & ~NODES) | FRAGMENT : type, scope);
  if (mayBeNode(type) || isBoxed(type) || mayBeMany(type)) return scope.library("Given");
  return type & TEXT ? typeName(type, scope) : `${typeName(type, scope)} | string`;
}

function paramsOf({ program }: Project): Variable[] {
  return [...program.sheet.globals.values()].filter(({ isParam }) => isParam);
}

export function writeTransform(project: Project): void {
  const { entry, program } = project;
  const { sheet } = program;
  const declarations = Scope.write(project, entry, project.mainSite, (scope): Doc[] => {
    const hasParams = paramsOf(project).length > 0;
    const [input, given, host] = [
      scope.local("input", "Document"),
      scope.local("params", "Given"),
      scope.local("host", "Given"),
    ];
    const stripper =
      sheet.spaceRules.some(({ action }) => action === "strip") && project.constantName(sheet.spaceRules, "stripSpace");
    const options = [
      ...(hasParams ? [property("params", given)] : []),
      property("host", host),
      ...(stripper ? [property("prepare", stripper)] : []),
    ];
    const source = sheet.initialTemplate ? orElse(atom(input), scope.call("tree", UNDEFINED)) : atom(input);
    const result = resultCode(scope.call("cursor", source, object(options)), scope);
    const params = [
      `${input}${sheet.initialTemplate ? "?" : ""}: ${scope.library("Document")}`,
      hasParams ? `${given}?: Params` : "_params?: object",
      `${host}?: ${scope.library("Host")}`,
    ];
    const signature = ["export default function transform", list("(", params, ")"), `: ${scope.library("Content")} `];
    const transform = [signature, block([...scope.statements, returning(result)])];
    return stripper ? [stripperDeclaration(stripper, scope), transform] : [transform];
  });
  entry.declarations.push(...declarations);
}

/** What the sheet gives for the root that `opened` makes. */
function resultCode(opened: Code, scope: Scope): Code {
  const { project, program } = scope;
  const { modes, calls, sheet } = program;
  const has = (kind: string): boolean => calls.instructions.some((each) => each.kind === kind);
  // Globals are worked out when first read, but one that checks the input or a parameter may never be.
  const checks = isLater(scope) ? [] : [...sheet.globals.values()].filter((global) => calls.maySendMessages([global]));
  const hasResults = isLater(scope) && has("result-document");
  const start = checks.length > 0 || hasResults ? atom(scope.local("start")) : opened;
  if (start !== opened) scope.add(assignment(["const ", start.doc], "=", opened));
  if (checks.length > 0)
    scope.add(lineComment("These may send a message or stop the run, even if nothing reads them."));
  for (const check of checks) scope.add([call(scope.refer(project.nameOf(check)), start).doc, ";"]);

  const mode = modes.get(sheet.initialMode);
  const { initialTemplate } = sheet;
  const result = call(scope.refer(initialTemplate ? project.nameOf(initialTemplate) : project.mode(mode)), start);
  if (hasResults) return scope.call("mainResult", start, result);
  if (program.copiesNamespaces) return scope.call("declareCopiedNamespaces", result);
  const mayHaveStrays =
    isLater(scope) || (!program.outermost && mode.templates.some(({ body }) => calls.mayMakeAttributes(body)));
  return mayHaveStrays ? get(scope.call("tree", result), "children") : result;
}

function stripperDeclaration(name: string, scope: Scope): Doc {
  const testOf = ({ test }: SpaceRule): Doc =>
    test.name.name.startsWith("*:")
      ? `({ localName }) => localName === ${quote(test.name.localName)}`
      : testCode(test, scope).doc;
  const rules = scope.program.sheet.spaceRules.map((rule) => object([property(rule.action, testOf(rule))]).doc);
  return [
    docComment("xsl:strip-space and xsl:preserve-space: the first rule that fits an element decides."),
    hardline,
    assignment(`export const ${name}`, "=", scope.call("spaceStripper", array(rules))),
  ];
}
