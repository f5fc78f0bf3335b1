// A start tag that differs from its source only where it has to.
import { normalizeTokens } from "../../parse/dtd/dtd.js";
import { isQName, nameKey } from "../../tree/names.js";
import type { Attribute, Element } from "../../tree/nodes.js";
import type { WrittenAttribute } from "../source/start-tag.js";
import { Declarations, declaredBy } from "./declarations.js";
import { lineOf } from "./lines.js";
import { type Scope, uriIn, within } from "./scope.js";
import { respell } from "./text.js";
import type { Tools } from "./tools.js";

/** An element of the source, and how its start tag is written. */
export interface OldTag {
  readonly element: Element;
  readonly attributes: readonly WrittenAttribute[];
}

export interface NewTag {
  readonly attributes: readonly WrittenAttribute[];
  readonly scope: Scope;
  /** Whether every prefix that meant something inside the old tag means the same inside this one. */
  readonly keepsMeanings: boolean;
}

/** An attribute that is to be written, and the one in whose place it stands. */
interface Wanted {
  readonly name: string;
  readonly value: string;
  readonly attribute?: Attribute;
  readonly old?: { readonly name: string; readonly value: string } | undefined;
}

/** `isInPlace` says that the prefixes of `outer` mean what they meant around `old`. */
export function reviseTag(
  element: Element,
  old: OldTag | undefined,
  outer: Scope,
  isInPlace: boolean,
  tools: Tools,
): NewTag {
  const written = new Map(old?.attributes.map((each) => [each.name, each]));
  const oldUris = new Map(old?.element.namespaces.map(({ prefix, uri }) => [prefix, uri]));
  const spelt = new Map([...oldUris].filter(([prefix]) => written.has(declarationName(prefix))));
  const defaults = [...(tools.declaredFor(element.name)?.values() ?? [])].flatMap(({ name, defaultValue }) => {
    const prefix = declaredBy(name);
    return prefix === undefined || defaultValue === undefined ? [] : [[prefix, defaultValue] as const];
  });
  // A prefix that repair took for granted may stay undeclared.
  const assumed = [...oldUris].filter(
    ([prefix]) =>
      isInPlace && !spelt.has(prefix) && uriIn(outer, prefix) === undefined && old?.element.name === element.name,
  );
  const declarations = new Declarations(element, spelt, within(outer, [...assumed, ...defaults]), tools);
  const attributes = wantedAttributes(element, old?.element, written, declarations, tools);
  const wanted = Array.from(declarations.written, ([prefix, value]): Wanted => {
    const name = declarationName(prefix);
    const uri = spelt.get(prefix);
    return { name, value, old: uri === undefined ? undefined : { name, value: uri } };
  });
  const { scope } = declarations;
  const keepsMeanings = [
    ...oldUris.keys(),
    ...declarations.written.keys(),
    ...defaults.map(([prefix]) => prefix),
  ].every((prefix) => (oldUris.get(prefix) ?? uriIn(outer, prefix) ?? uriIn(scope, prefix)) === uriIn(scope, prefix));
  return { attributes: arrange([...wanted, ...attributes], element, old, tools), scope, keepsMeanings };
}

/** Whether two start tags say the same in the same order, which spares most tags a closer look. */
export function hasSameTag(old: Element, element: Element): boolean {
  return (
    old.name === element.name &&
    old.namespace === element.namespace &&
    isSameList(
      old.attributes,
      element.attributes,
      (a, b) => a.name === b.name && a.namespace === b.namespace && a.value === b.value,
    ) &&
    isSameList(old.namespaces, element.namespaces, (a, b) => a.prefix === b.prefix && a.uri === b.uri)
  );
}

function isSameList<T>(a: readonly T[], b: readonly T[], isSame: (a: T, b: T) => boolean): boolean {
  return a === b || (a.length === b.length && a.every((each, i) => isSame(each, b[i] as T))); // The index is in range.
}

export function checkName(name: string, tools: Tools): void {
  // Nodes are plain objects, so one may have been made without a constructor's checks.
  if (!isQName(tools.escapes.verbatim(name))) tools.fail("bad-name", `"${name}" is not an XML name`);
}

function declarationName(prefix: string): string {
  return prefix === "" ? "xmlns" : `xmlns:${prefix}`;
}

/** The attributes of `element`, but for those that the DTD supplies. */
function wantedAttributes(
  element: Element,
  old: Element | undefined,
  written: ReadonlyMap<string, WrittenAttribute>,
  declarations: Declarations,
  tools: Tools,
): Wanted[] {
  const declared = tools.declaredFor(element.name);
  const before = new Map(old?.attributes.map((each) => [nameKey(each), each]));
  const keys = new Set(element.attributes.map(nameKey));
  if (keys.size < element.attributes.length) tools.fail("bad-name", "an attribute is there twice");
  for (const [key, { name }] of before) {
    if (!keys.has(key) && declared?.get(name)?.defaultValue !== undefined) {
      tools.fail("bad-content", `the attribute ${name} cannot be removed, since the DTD gives it a default`);
    }
  }
  return element.attributes.flatMap((attribute, at) => {
    const { value } = attribute;
    const there = old?.attributes[at];
    const renamed = there?.value === value && !keys.has(nameKey(there)) ? there : undefined;
    const same = before.get(nameKey(attribute));
    const name = declarations.nameOf(attribute, same?.name);
    const previous = [same, renamed].find((each) => each && written.has(each.name));
    const { type = "CDATA", defaultValue } = declared?.get(name) ?? {};
    if (type !== "CDATA" && normalizeTokens(value) !== value) {
      tools.fail(
        "bad-content",
        `the DTD makes ${name} an attribute of type ${type}, which would lose spaces of "${value}"`,
      );
    }
    const isSupplied = value === defaultValue && tools.source.options.attributeDefaults !== false;
    return !previous && isSupplied ? [] : [{ name, value, attribute, old: previous }];
  });
}

/** What was there keeps its place and its layout, and what is new goes last. */
function arrange(
  wanted: readonly Wanted[],
  element: Element,
  old: OldTag | undefined,
  tools: Tools,
): WrittenAttribute[] {
  const byOldName = new Map(wanted.map((each) => [each.old?.name, each]));
  const result: WrittenAttribute[] = [];
  /** The line that a removed attribute began, which the next one on it now begins. */
  let vacant: string | undefined;
  for (const written of old?.attributes ?? []) {
    const successor = byOldName.get(written.name);
    const startsLine = lineOf(written.lead) !== undefined;
    if (startsLine) vacant = written.lead;
    if (!successor) continue;
    result.push(revised(successor, { ...written, lead: vacant ?? written.lead }, tools));
    vacant = undefined;
  }
  const last = old?.attributes.at(-1);
  for (const each of wanted) {
    if (each.old) continue;
    const lead = lineOf(last?.lead ?? "") ?? " ";
    const equals = last?.equals === " = " ? " = " : "=";
    const quote = last?.quote ?? tools.habits.quote(element.name);
    result.push(revised(each, { lead, name: "", equals, quote, value: "" }, tools));
  }
  return result;
}

function revised({ name, value, attribute, old }: Wanted, written: WrittenAttribute, tools: Tools): WrittenAttribute {
  if (name !== written.name) checkName(name, tools);
  if (value === old?.value) return { ...written, name };
  const pen = tools.attributePen(written.quote);
  const unread = attribute?.unread ?? tools.unread.inAttribute(value, written.value);
  if (unread.length > 0) {
    tools.doubt ??= "form";
    const text = pen
      .plain(value)
      .replace(/&amp;([^&;]+);/g, (all, entity) => (unread.includes(entity) ? `&${entity};` : all));
    return { ...written, name, value: text };
  }
  const kept = old && respell([written.value], old.value, [value], pen, tools.speller)?.[0];
  return { ...written, name, value: kept ?? pen.plain(value) };
}
