// The instructions that reach the host: messages and further results.
import type { Action, Body } from "../../model.js";
import { constantText, type Expr, literal } from "../../xpath/ast.js";
import { settingsOf } from "../output.js";
import type { Reader } from "../reader.js";
import { camelCase, type Source } from "../source.js";
import { LATER_OUTPUT, OUTPUT } from "../vocabulary.js";

export function message(source: Source, reader: Reader): Action {
  const { site } = source;
  const operand = site.isLaterXslt ? reader.optionalExpression(source, "select") : undefined;
  const selected: Body = operand
    ? [{ kind: "text", value: { kind: "joined", operand, separator: literal(" ") }, raw: false, site }]
    : [];
  const given = site.isLaterXslt ? reader.option(source, "terminate") : undefined;
  const terminate: Expr =
    given && given.kind !== "literal"
      ? { kind: "function", name: "matches", args: [given, literal("^\\s*(yes|true|1)\\s*$")], site }
      : literal(source.flag("terminate") === true);
  return { kind: "message", terminate, body: [...selected, ...reader.content(source, "message")] };
}

/** `exsl:document` or one of its twins. It takes nothing from `xsl:output`. */
export function furtherResult(source: Source, reader: Reader): Action {
  const isXalan = source.element.localName === "write";
  const href =
    (isXalan ? reader.optionalExpression(source, "select") : undefined) ??
    reader.option(source, "file") ??
    reader.valueTemplate(source, source.required("href"));
  if (isXalan && /^(yes|true)$/.test(source.optional("append") ?? "")) source.warn("ignored", "append is ignored");
  const { fixed, options } = settings(source, reader, ["version", ...OUTPUT.split(" ")]);
  const body = reader.with({ contentOf: undefined }).body(source);
  return { kind: "result-document", href, output: fixed, format: undefined, options, body };
}

export function resultDocument(source: Source, reader: Reader): Action {
  for (let outer = source.parent; outer; outer = outer.parent) {
    if (!/^(variable|param|with-param|function|key|sort)$/.test(outer.xsl ?? "")) continue;
    const reason = `xsl:result-document cannot stand inside ${outer.element.name} (XTDE1480)`;
    return { kind: "unported", problem: { code: "bad-sheet", reason, site: source.site } };
  }
  const { outputs } = reader.globals;
  const { fixed, options } = settings(source, reader, ["output-version", ...`${OUTPUT} ${LATER_OUTPUT}`.split(" ")]);
  const name = reader.option(source, "format");
  const written = constantText(name);
  const isComputed = name !== undefined && written === undefined;
  const maps = outputs.characterMapOf(source);
  const own = { ...fixed, ...(maps && { characterMap: maps }) };
  const href = reader.option(source, "href") ?? literal("");
  const output = isComputed
    ? {}
    : outputs.merged(written === undefined ? undefined : source.qualify(written), own, source);
  if (constantText(href)?.trim() === "") {
    outputs.takeAsMain(output, source);
    if (isComputed || options.size > 0) source.warn("ignored", "computed settings are ignored for the main result");
  }
  return {
    kind: "result-document",
    href,
    output,
    format: isComputed ? { name, choices: outputs.choices(own, source) } : undefined,
    options,
    body: reader.with({ contentOf: undefined }).body(source),
  };
}

/** The settings that are written out, and those that are computed. */
function settings(source: Source, reader: Reader, attributes: readonly string[]) {
  const all = reader.options(source, attributes);
  const isFixed = (attribute: string): boolean => all.get(camelCase(attribute))?.kind === "literal";
  const computed = [...all].filter(([, value]) => value.kind !== "literal");
  return {
    fixed: settingsOf(source, attributes.filter(isFixed)),
    options: new Map(computed.map(([name, value]) => [name === "outputVersion" ? "version" : name, value])),
  };
}
