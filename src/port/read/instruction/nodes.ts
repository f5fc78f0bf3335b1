// The instructions that add nodes or other items to the result.
import { prefixOf } from "../../../tree/names.js";
import type { NamespaceDeclaration, QualifiedName } from "../../../tree/nodes.js";
import { resolveName } from "../../../xslt/build.js";
import type { Action, Body, ComputedName, InstructionOf } from "../../model.js";
import { constantText, type Expr, literal } from "../../xpath/ast.js";
import type { Reader } from "../reader.js";
import { Source } from "../source.js";
import { prefixesFor, XSLT } from "../vocabulary.js";
import { attributeSets } from "./calls.js";

export function text(source: Source, reader: Reader): Action | Body {
  const children = source.children();
  if (children.some((child) => child instanceof Source)) source.fail("xsl:text can hold only text", "XTSE0010");
  const written = children.filter((child) => typeof child === "string").join("");
  if (written === "" && !source.site.isLaterXslt) return [];
  return { kind: "text", value: reader.text(source, written), raw: isRaw(source) };
}

export function textOf(source: Source, reader: Reader): Action {
  const raw = isRaw(source);
  const { isLaterXslt, version } = source.site;
  if (!isLaterXslt) return { kind: "text", value: reader.expression(source, "select"), raw };
  if (version >= 2 || source.has("separator") || !source.has("select")) return simpleContent(source, reader, "", raw);
  const first: Expr = { kind: "filter", from: reader.expression(source, "select"), predicates: [literal(1)] };
  return { kind: "text", value: { kind: "joined", operand: first, separator: literal("") }, raw };
}

export function sequence(source: Source, reader: Reader): Action | Body {
  const select = reader.optionalExpression(source, "select");
  return select ? { kind: "sequence", select, sorts: [] } : reader.body(source);
}

export function element(source: Source, reader: Reader): Action {
  refuseValidation(source);
  const name = nodeName(source, reader);
  const sets = attributeSets(source, reader);
  const body = reader.content(source, "computed" in name ? "element" : name.localName);
  return withNamespacesFolded({ kind: "element", name, namespaces: [], attributeSets: sets, attributes: [], body });
}

export function literalElement(source: Source, reader: Reader): Action {
  const { element } = source;
  const { aliases } = reader.globals;
  const aliased = ({ name, localName, namespace }: QualifiedName): QualifiedName => {
    const alias = aliases.get(namespace);
    if (!alias) return { name, localName, namespace };
    const isPlain = alias.prefix === "" || alias.uri === "";
    return { name: isPlain ? localName : `${alias.prefix}:${localName}`, localName, namespace: alias.uri };
  };
  return withNamespacesFolded({
    kind: "element",
    name: aliased(element),
    namespaces: copiedNamespaces(source, aliases),
    attributeSets: attributeSets(source, reader, source.setting("use-attribute-sets") ?? ""),
    attributes: element.attributes
      .filter(({ namespace }) => namespace !== XSLT)
      .map((each) => ({
        name: each.namespace === "" ? each : aliased(each),
        value: reader.valueTemplate(source, each.value),
      })),
    body: reader.content(source, element.localName),
  });
}

/** The namespaces that a literal result element at `source` takes into the result. */
export function copiedNamespaces(
  { site, excluded, extensions }: Source,
  aliases: ReadonlyMap<string, NamespaceDeclaration>,
): NamespaceDeclaration[] {
  const isTarget = (uri: string): boolean => [...aliases.values()].some((alias) => alias.uri === uri);
  const copied = [...site.namespaces].flatMap(([prefix, uri]) => {
    const isExcluded = excluded.includes(uri) || extensions.includes(uri);
    if (!site.isLaterXslt) return isExcluded ? [] : (aliases.get(uri) ?? { prefix, uri });
    return isTarget(uri) || (!isExcluded && !aliases.has(uri)) ? { prefix, uri } : [];
  });
  const named = copied.filter(({ prefix, uri }) => prefix !== "xml" && uri !== "");
  return [...new Map(named.map((each) => [each.prefix, each])).values()];
}

export function attribute(source: Source, reader: Reader): Action {
  refuseValidation(source);
  const name = nodeName(source, reader);
  const inner = reader.with({ contentOf: "computed" in name ? "attribute" : name.localName });
  return { kind: "attribute", name, body: textBody(source, inner, "") };
}

export function comment(source: Source, reader: Reader): Action {
  return { kind: "comment", body: textBody(source, reader, " ") };
}

export function processingInstruction(source: Source, reader: Reader): Action {
  const target = reader.valueTemplate(source, source.required("name"));
  return { kind: "processing-instruction", target, body: textBody(source, reader, " ") };
}

export function namespace(source: Source, reader: Reader): Action {
  const target = reader.valueTemplate(source, source.required("name"));
  return { kind: "namespace", target, body: textBody(source, reader, " ") };
}

export function document(source: Source, reader: Reader): Action {
  refuseValidation(source);
  return { kind: "document", body: reader.content(source, "document") };
}

export function copy(source: Source, reader: Reader): Action {
  refuseValidation(source);
  const select = source.site.isLaterXslt ? reader.optionalExpression(source, "select") : undefined;
  const inner = select ? reader.over(select, source) : reader.with({ contentOf: undefined });
  const made: Action = {
    kind: "copy",
    original: inner.contextItem(source),
    copiesNamespaces: copiesNamespaces(source),
    attributeSets: attributeSets(source, inner),
    // Only an element or a document has content.
    body: inner.with({ focus: "node" }).body(source),
  };
  return select ? { kind: "for-each", select, sorts: [], body: [{ ...made, site: source.site }] } : made;
}

export function copyOf(source: Source, reader: Reader): Action {
  refuseValidation(source);
  return { kind: "copy-of", select: reader.expression(source, "select"), copiesNamespaces: copiesNamespaces(source) };
}

export function number(source: Source, reader: Reader): Action {
  const { isLaterXslt } = source.site;
  const later = isLaterXslt ? ["lang", "ordinal"] : [];
  const value = reader.optionalExpression(source, "value");
  const select = isLaterXslt ? reader.optionalExpression(source, "select") : undefined;
  return {
    kind: "number",
    value,
    select: select ?? value ?? reader.contextItem(source),
    level: source.choice("level", ["single", "multiple", "any"]) ?? "single",
    count: source.has("count") ? reader.pattern(source, "count") : undefined,
    from: source.has("from") ? reader.pattern(source, "from") : undefined,
    format: reader.option(source, "format"),
    options: reader.options(source, ["grouping-separator", "grouping-size", "letter-value", ...later]),
  };
}

/** The text of a node that has no children. Items from its content have `between` between them, by default. */
function textBody(source: Source, reader: Reader, between: string): Body {
  if (!source.site.isLaterXslt) return reader.body(source);
  return [{ ...simpleContent(source, reader, between, false), site: source.site }];
}

function simpleContent(source: Source, reader: Reader, between: string, raw: boolean): Action {
  const operand = reader.optionalExpression(source, "select");
  const separator = reader.option(source, "separator") ?? literal(operand ? " " : between);
  if (operand) return { kind: "text", value: { kind: "joined", operand, separator }, raw };
  const body = reader.body(source);
  const [only, other] = body;
  return only?.kind === "text" && !other ? { ...only, raw } : { kind: "text-of", body, separator, raw };
}

/** An `xsl:namespace` that is known already, and clashes with nothing, is as good as a declaration. */
function withNamespacesFolded(element: Omit<InstructionOf<"element">, "site">): Action {
  const [first, ...body] = element.body;
  if (first?.kind !== "namespace" || "computed" in element.name) return element;
  const [only] = first.body;
  const [prefix, uri] = [constantText(first.target), only?.kind === "text" ? constantText(only.value) : undefined];
  const names = [element.name, ...element.attributes.map(({ name }) => name)];
  const isTaken =
    names.some(({ name }) => prefixOf(name) === prefix) || element.namespaces.some((each) => each.prefix === prefix);
  if (!prefix || !uri || isTaken || /^xml|[^\w.-]/.test(prefix)) return element;
  return withNamespacesFolded({ ...element, namespaces: [...element.namespaces, { prefix, uri }], body });
}

function nodeName(source: Source, reader: Reader): QualifiedName | ComputedName {
  const computed = reader.valueTemplate(source, source.required("name"));
  const namespace = reader.option(source, "namespace");
  const text = constantText(computed);
  const uri = namespace ? constantText(namespace) : prefixesFor(source.xsl === "element", source.site.namespaces);
  if (text === undefined || uri === undefined) return { computed, namespace };
  const name = resolveName(text, uri);
  if (name && !(source.xsl === "attribute" && name.name === "xmlns")) return name;
  source.warn("bad-name", `${JSON.stringify(text)} is not a usable name, so ${source.element.name} makes no node`);
  return { computed, namespace };
}

function copiesNamespaces(source: Source): boolean {
  return !source.site.isLaterXslt || source.flag("copy-namespaces") !== false;
}

function refuseValidation(source: Source): void {
  if (!source.site.isLaterXslt) return;
  if (source.has("type") || source.optional("validation")?.trim() === "strict") source.refuse("validation by a schema");
}

function isRaw(source: Source): boolean {
  return source.flag("disable-output-escaping") === true;
}
