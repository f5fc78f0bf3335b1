// The instructions that lead to other templates.
import { nameKey } from "../../../tree/names.js";
import type { QualifiedName } from "../../../tree/nodes.js";
import { words } from "../../../xslt/strings.js";
import { calleeKey } from "../../analyze/item-focus.js";
import type { Action, Argument, Body, InstructionOf, ModeName, Template } from "../../model.js";
import { nodesOn } from "../../xpath/ast.js";
import { notesIn, only } from "../children.js";
import type { Reader } from "../reader.js";
import type { Source } from "../source.js";
import { CONTEXT_ITEM, implicitArguments } from "./groups.js";
import { sortKeys } from "./sorts.js";

export function applyTemplates(source: Source, reader: Reader): Body {
  const children = only(source, ["sort", "with-param"]);
  const select = reader.optionalExpression(source, "select") ?? nodesOn("child", reader.contextItem(source));
  const sorts = sortKeys(
    children.filter(({ xsl }) => xsl === "sort"),
    reader.over(select, source),
  );
  const args = argumentsOf(children, reader);
  return afterNotes(source, { kind: "apply-templates", select, sorts, mode: modeOf(source, reader), args });
}

export function callTemplate(source: Source, reader: Reader): Body {
  const args = argumentsOf(only(source, ["with-param"]), reader);
  return afterNotes(source, call("template", source.requiredName(), args, source, reader));
}

export function applyImports(source: Source, reader: Reader): Action {
  const { isLaterXslt } = source.site;
  const args = argumentsOf(only(source, isLaterXslt ? ["with-param"] : []), reader);
  const isKnown = !isLaterXslt || onlyModeOf(reader.at.template) !== "current";
  return isKnown ? { kind: "apply-imports", args } : { kind: "next-rule", among: "imports", args };
}

export function nextMatch(source: Source, reader: Reader): Action {
  return { kind: "next-rule", among: "next", args: argumentsOf(only(source, ["with-param"]), reader) };
}

export function attributeSets(source: Source, reader: Reader, names = source.optional("use-attribute-sets")): Body {
  const isDeclared = (name: string): boolean => {
    if (reader.globals.callable["attribute-set"].has(nameKey(source.qualify(name)))) return true;
    source.ignore(`there is no xsl:attribute-set named ${name}`, "XTSE0710");
    return false;
  };
  return words(names ?? "")
    .filter((name) => !source.site.likeXsltproc || isDeclared(name))
    .map((name) => ({
      ...call("attribute-set", source.qualify(name), implicitArguments(reader.at), source, reader),
      site: source.site,
    }));
}

/** A mode, as `mode` on a template or on `xsl:apply-templates` names it. */
export function modeNamed(written: string, source: Source): ModeName {
  if (source.site.isLaterXslt && written === "#unnamed") return undefined;
  return source.site.isLaterXslt && written === "#default" ? source.defaultMode : source.qualify(written);
}

function modeOf(source: Source, reader: Reader): ModeName | "current" {
  const written = source.optional("mode")?.trim();
  if (written === undefined) return source.defaultMode;
  return source.site.isLaterXslt && written === "#current"
    ? onlyModeOf(reader.at.template)
    : modeNamed(written, source);
}

/** The mode that is current in `template`, if it can be only one. */
function onlyModeOf(template: Template | undefined): ModeName | "current" {
  if (!template || template.kind === "function") return undefined;
  const { modes, name } = template;
  return name || modes === "all" || modes.length > 1 ? "current" : modes[0];
}

/** libxslt misses a name only as it runs, so a working sheet may call what it lacks from code that never does. */
function call(
  of: InstructionOf<"call">["of"],
  name: QualifiedName,
  args: readonly Argument[],
  source: Source,
  reader: Reader,
): Action {
  const { site } = source;
  const { callable, takersOfItems } = reader.globals;
  if (callable[of].has(nameKey(name))) {
    const focus = reader.contextItem(source);
    const item =
      takersOfItems.has(calleeKey(of, name)) && focus.kind !== "unported" ? [{ name: CONTEXT_ITEM, value: focus }] : [];
    return { kind: "call", of, name, args: [...item, ...args], focus };
  }
  return { kind: "unported", problem: { code: "bad-sheet", reason: `there is no xsl:${of} named ${name.name}`, site } };
}

function argumentsOf(children: readonly Source[], reader: Reader): Argument[] {
  const args = children
    .filter(({ xsl }) => xsl === "with-param")
    .map((source) => ({
      name: source.requiredName(),
      value: reader.value(source),
      isTunnel: source.site.isLaterXslt && source.flag("tunnel") === true,
    }));
  return [...new Map(args.map((arg) => [nameKey(arg.name), arg])).values(), ...implicitArguments(reader.at)];
}

/** `action`, after the comments that stand among its arguments. */
function afterNotes(source: Source, action: Action): Body {
  return [...notesIn(source), { ...action, site: source.site }];
}
