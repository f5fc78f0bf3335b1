// The top-level declarations of one module of a sheet.
import { instructionsIn } from "../../analyze/instructions.js";
import { stockTemplate } from "../../analyze/stock.js";
import type { DecimalFormat, Key, Module, Note } from "../../model.js";
import { selectionOf } from "../../xpath/pattern.js";
import { assignment, type Code, constant, object, standalone } from "../code/code.js";
import { type Doc, docComment, hardline, lineComment, property } from "../code/layout.js";
import { asDynamic } from "../expression/convert.js";
import { asNodes, isLater, toCode } from "../expression/expression.js";
import { writtenFunction } from "../instruction/function.js";
import { templateFunction } from "../instruction/template.js";
import { nodeName } from "../names.js";
import type { Project } from "../project.js";
import { alone, Scope } from "../scope.js";
import { globalDeclaration } from "./globals.js";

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
      // A licence, or code that was commented out, says nothing of what follows it.
      if (/<\/?xsl:\w|\bcopyright\b|\blicen[cs]ed?\b/i.test(item.text)) addNotes(notes.splice(0));
      continue;
    }
    // The comment just before a declaration becomes part of its doc comment.
    addNotes(notes.slice(0, -1));
    if (item.kind === "template" && stockTemplate(item, project.program)) {
      const inside = instructionsIn(item.body).flatMap((each) => (each.kind === "note" ? each.text : []));
      project.ruleNotes.set(item, [...notes.slice(-1), ...inside].join("\n"));
    } else {
      const comment = [...notes.slice(-1), origin(item, project)].join("\n\n");
      const code = Scope.write(project, file, item.site, (scope) => declaration(item, scope));
      file.declarations.push([docComment(comment), hardline, code]);
    }
    notes = [];
  }
  addNotes(notes);
}

function origin(item: Item, project: Project): string {
  const name = item.name ? [`name="${item.name.name}"`] : [];
  if (item.kind === "function") return `${item.site.isLaterXslt ? "xsl" : "func"}:function ${name}`;
  if (item.kind !== "template") {
    return [`xsl:${item.kind === "variable" && item.isParam ? "param" : item.kind}`, ...name].join(" ");
  }
  const { match, modes, priority, partOf } = item;
  if (partOf) return `A choice that ${project.nameOf(partOf).name} makes.`;
  const mode = modes === "all" ? "#all" : modes.map((each) => each?.name ?? "#default").join(" ");
  return [
    "xsl:template",
    ...name,
    ...(match ? [`match="${match.source.trim().replace(/\s+/g, " ")}"`] : []),
    ...(mode === "#default" ? [] : [`mode="${mode}"`]),
    ...(priority === undefined ? [] : [`priority="${priority}"`]),
  ].join(" ");
}

function declaration(item: Item, scope: Scope): Doc {
  const target = `export const ${scope.project.nameOf(item).name}`;
  switch (item.kind) {
    case "variable":
      return globalDeclaration(target, item, scope);
    case "key":
      // The type is written because definitions may use keys, which would make inference circular.
      return assignment(`${target}: ${scope.library(isLater(scope) ? "TypedKey" : "Key")}`, "=", keyCode(item, scope));
    case "decimal-format":
      return assignment(`${target}: ${scope.library("DecimalFormat")}`, "=", formatCode(item));
    case "function":
      return writtenFunction(item, scope).doc;
    default:
      return templateFunction(item, scope);
  }
}

function keyCode({ definitions, collation }: Key, scope: Scope): Code {
  const objects = definitions.map(({ match, use }) => {
    const nodes = scope.rootCallback((inner) => asNodes(selectionOf(match), inner));
    const value = scope.callback(nodeName(match), (inner) =>
      (isLater(scope) ? asDynamic : toCode)(use, inner.with({ focus: alone(inner.node) }).asCurrent()),
    );
    const options = collation === undefined ? [] : [property("collation", constant(collation).doc)];
    return object([property("nodes", standalone(nodes)), property("use", standalone(value)), ...options]);
  });
  return scope.call(isLater(scope) ? "typedKey" : "key", ...objects);
}

function formatCode({ symbols }: DecimalFormat): Code {
  return object([...symbols].map(([name, value]) => property(name, constant(value).doc)));
}
