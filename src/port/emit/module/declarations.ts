// The top-level declarations of one module of a sheet.
import { BOOLEAN, isNodes, NUMBER, STRING } from "../../analyze/types.js";
import type { DecimalFormat, Key, Module, Note, Variable } from "../../model.js";
import { selectionOf } from "../../xpath/pattern.js";
import { assignment, atom, type Code, call, constant, object, standalone } from "../code/code.js";
import { type Doc, docComment, hardline, lineComment, property } from "../code/layout.js";
import { asNodes, toCode, typeName, typeOf } from "../expression/expression.js";
import { resultOf } from "../instruction/statements.js";
import { templateFunction } from "../instruction/template.js";
import type { Import } from "../library.js";
import { nodeName } from "../names.js";
import type { Project } from "../project.js";
import { alone, Scope } from "../scope.js";

type Item = Exclude<Module["items"][number], Note>;

export function writeModule(module: Module, project: Project): void {
  const file = project.fileOf(module);
  let notes: string[] = [];
  const addNotes = (texts: readonly string[]): void => {
    if (texts.length > 0) file.declarations.push(lineComment(texts.join("\n")));
  };
  for (const item of module.items) {
    if (item.kind === "note") {
      notes.push(item.text);
      continue;
    }
    // The comment just before a declaration becomes part of its doc comment.
    addNotes(notes.slice(0, -1));
    const comment = [...notes.slice(-1), `${module.label}: ${origin(item)}`].join("\n\n");
    const code = Scope.write(project, file, item.site, (scope) => declaration(item, scope));
    file.declarations.push([docComment(comment), hardline, code]);
    notes = [];
  }
  addNotes(notes);
}

function origin(item: Item): string {
  const name = item.name ? [`name="${item.name.name}"`] : [];
  if (item.kind !== "template") {
    return [`xsl:${item.kind === "variable" && item.isParam ? "param" : item.kind}`, ...name].join(" ");
  }
  const { match, mode, priority } = item;
  return [
    ...name,
    ...(match ? [`match="${match.source.trim().replace(/\s+/g, " ")}"`] : []),
    ...(mode ? [`mode="${mode.name}"`] : []),
    ...(priority === undefined ? [] : [`priority="${priority}"`]),
  ].join(" ");
}

function declaration(item: Item, scope: Scope): Doc {
  const target = `export const ${scope.project.nameOf(item).name}`;
  switch (item.kind) {
    case "variable":
      return assignment(target, "=", globalCode(item, scope));
    case "key":
      // The type is written because definitions may use keys, which would make inference circular.
      return assignment(`${target}: ${scope.library("Key")}`, "=", keyCode(item, scope));
    case "decimal-format":
      return assignment(`${target}: ${scope.library("DecimalFormat")}`, "=", formatCode(item));
    default:
      return templateFunction(item, scope);
  }
}

function globalCode(variable: Variable, scope: Scope): Code {
  const { value, isParam } = variable;
  const type = scope.program.types.ofVariable(variable);
  const name = constant(variable.name.name);
  let fixed: Code | undefined;
  const compute = scope.rootCallback(
    (inner) => {
      const code = toCode(value, inner);
      if (code.constant !== undefined && inner.statements.length === 0) fixed = code;
      return resultOf(code, inner);
    },
    typeName(type, scope),
  );
  if (!isParam) return scope.call("variable", name, compute);
  if (fixed && type === typeOf(value, scope)) return scope.call("parameter", name, fixed);
  const converters: Record<number, Import> = {
    [STRING]: "toText",
    [NUMBER]: "toNumber",
    [NUMBER | STRING]: "toNumberOrText",
    [BOOLEAN]: "toFlag",
    [BOOLEAN | STRING]: "toFlagOrText",
  };
  const convert = isNodes(type) ? "toNodes" : converters[type];
  return call(scope.library("parameter"), name, compute, ...(convert ? [atom(scope.library(convert))] : []));
}

function keyCode({ definitions }: Key, scope: Scope): Code {
  const objects = definitions.map(({ match, use }) => {
    const nodes = scope.rootCallback((inner) => asNodes(selectionOf(match), inner));
    const value = scope.callback(nodeName(match), (inner) =>
      toCode(use, inner.with({ focus: alone(inner.node) }).asCurrent()),
    );
    return object([property("nodes", standalone(nodes)), property("use", standalone(value))]);
  });
  return scope.call("key", ...objects);
}

function formatCode({ symbols }: DecimalFormat): Code {
  return object([...symbols].map(([name, value]) => property(name, constant(value).doc)));
}
