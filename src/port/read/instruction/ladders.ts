import { nameKey } from "../../../tree/names.js";
import { attr, descendants } from "../../../tree/read.js";
import type { Action, Template, Variable } from "../../model.js";
import { CONTEXT, literal } from "../../xpath/ast.js";
import type { Reader } from "../reader.js";
import { isNote, isXsl, Source } from "../source.js";

/** A template that was made of a choice, with whether each variable that it names was a local one. */
export interface Ladder {
  readonly template: Template;
  readonly wasLocal: ReadonlyMap<string, boolean>;
}

/** A call in place of the `xsl:choose` at `source`, which `read` reads; or `undefined` if it is better where it is. */
export function asCall(
  source: Source,
  clauses: number,
  reader: Reader,
  read: (inner: Reader) => Action,
): Action | undefined {
  const { template: parent, focus = "node", group, captures } = reader.at;
  const subject = reader.at.contentOf ?? (standsAlone(source) ? undefined : "content");
  if (parent?.kind !== "template" || focus !== "node" || group || captures || subject === undefined) return undefined;
  if (!isLong(source, clauses, parent)) return undefined;
  const { site } = source;
  const { ladders } = reader.globals;
  // In XSLT 2.0 the same text can mean more things: by its template's modes, and by declared types.
  const id = site.isLaterXslt
    ? source
    : JSON.stringify([site.module.path, [...site.namespaces], source.excluded, site.version, spelt(source)]);
  const known = ladders.get(id);
  const fits =
    known && [...known.wasLocal].every(([key, wasLocal]) => wasLocal === (reader.at.local?.(key) !== undefined));
  const ladder = fits ? known : newLadder(parent, subject, source, reader, read);
  ladders.set(id, ladder);
  const { name, params } = ladder.template;
  const args = params.flatMap((param) => {
    const variable = reader.at.local?.(nameKey(param.name));
    return variable ? { name: param.name, value: { kind: "variable", variable } as const } : [];
  });
  return name && { kind: "call", of: "template", name, args, focus: CONTEXT };
}

/** Whether nothing else gives a result beside `source`, which can then be written as statements where it is. */
function standsAlone(source: Source): boolean {
  const isBeside = (child: ReturnType<Source["children"]>[number]): boolean =>
    child !== source && !isNote(child) && !["variable", "param", "sort", "message"].some((name) => isXsl(child, name));
  return source.parent?.children().some(isBeside) !== true;
}

function isLong({ element }: Source, clauses: number, parent: Template): boolean {
  const inside = descendants(element).filter((node) => node.kind === "element");
  const cases = inside.filter(({ localName }) => localName === "when").length;
  // These work only in the template itself: the first needs its rule, and the second may become its loop.
  const mustStay = inside.some(
    (each) =>
      each.localName === "apply-imports" ||
      (each.localName === "call-template" && attr(each, "name") === parent.name?.name),
  );
  return !mustStay && (cases > 4 || inside.length > (clauses > 2 ? 12 : 24));
}

/** What `source` says, without the whitespace that is stripped from it. */
function spelt(source: Source): unknown {
  const { name, attributes, namespaces } = source.element;
  const children = source.children().map((child) => (child instanceof Source ? spelt(child) : child));
  return [name, attributes.map(({ name, value }) => [name, value]), namespaces, children];
}

/** A template whose body is what `read` gives, and whose parameters are the local variables that it uses. */
function newLadder(
  parent: Template,
  subject: string,
  { site }: Source,
  reader: Reader,
  read: (inner: Reader) => Action,
): Ladder {
  const { line, column } = site.place;
  const name = { name: subject, localName: subject, namespace: `${site.module.path}:${line}:${column}` };
  const unnamed = { match: undefined, as: undefined, contextItem: undefined };
  const template: Template = { ...parent, ...unnamed, site, name, params: [], partOf: parent.partOf ?? parent };
  const wasLocal = new Map<string, boolean>();
  const local = (key: string): Variable | undefined => {
    const variable = reader.at.local?.(key);
    if (variable && !wasLocal.has(key)) {
      template.params.push({ ...variable, isParam: true, isTunnel: false, isMandatory: true, value: literal("") });
    }
    wasLocal.set(key, variable !== undefined);
    return template.params.find((param) => nameKey(param.name) === key);
  };
  const locals = (): Variable[] => (reader.at.locals?.() ?? []).flatMap((each) => local(nameKey(each.name)) ?? []);
  reader.globals.addTemplate(template);
  template.body = [{ ...read(reader.with({ template, local, locals, contentOf: undefined })), site }];
  return { template, wasLocal };
}
