// Which reader takes which element of a template.
import type { Action, Body } from "../model.js";
import { applyImports, applyTemplates, callTemplate, nextMatch } from "./instruction/calls.js";
import { analyzeString, choose, conditional, forEach, forEachGroup, performSort } from "./instruction/control.js";
import { furtherResult, message, resultDocument } from "./instruction/effects.js";
import * as nodes from "./instruction/nodes.js";
import type { Reader } from "./reader.js";
import { isXsl, type Source } from "./source.js";
import { ELEMENTS, EXSLT_FUNCTIONS, isWriter, LATER_ELEMENTS, UNPORTED_ELEMENTS } from "./vocabulary.js";

type Read = (source: Source, reader: Reader) => Action | Body;

const READERS = new Map<string, Read>([
  ["apply-imports", applyImports],
  ["apply-templates", applyTemplates],
  ["attribute", nodes.attribute],
  ["call-template", callTemplate],
  ["choose", choose],
  ["comment", nodes.comment],
  ["copy", nodes.copy],
  ["copy-of", nodes.copyOf],
  ["element", nodes.element],
  ["fallback", () => []],
  ["for-each", forEach],
  ["if", conditional],
  ["message", message],
  ["number", nodes.number],
  ["processing-instruction", nodes.processingInstruction],
  ["text", nodes.text],
  ["value-of", nodes.textOf],
]);

const LATER_READERS = new Map<string, Read>([
  ...READERS,
  ["analyze-string", analyzeString],
  ["context-item", () => []],
  ["document", nodes.document],
  ["for-each-group", forEachGroup],
  ["namespace", nodes.namespace],
  ["next-match", nextMatch],
  ["perform-sort", performSort],
  ["result-document", resultDocument],
  ["sequence", nodes.sequence],
]);

export function readInstruction(source: Source, reader: Reader): Action | Body {
  const { xsl, site, element } = source;
  const { namespace, localName, name } = element;
  const read = xsl === undefined ? undefined : (site.isLaterXslt ? LATER_READERS : READERS).get(xsl);
  if (read) return read(source, reader);
  if (namespace === EXSLT_FUNCTIONS && localName === "result" && reader.at.template?.kind === "function") {
    return { kind: "result", select: reader.value(source) };
  }
  if (xsl === undefined && !source.extensions.includes(namespace)) return nodes.literalElement(source, reader);
  if (isWriter(namespace, localName, site)) return furtherResult(source, reader);
  if (xsl === "sort" && !site.isLaterXslt) {
    source.ignore("xsl:sort must come first in xsl:for-each", "XTSE0010");
    return [];
  }
  if (
    (site.isLaterXslt ? LATER_ELEMENTS : ELEMENTS).has(xsl ?? "") &&
    !(site.isLaterXslt && source.isForwardsCompatible)
  ) {
    source.fail(`${name} cannot stand here`, "XTSE0010");
  }
  return unknown(source, reader);
}

/** An extension element, or an instruction of a later XSLT (§15). */
function unknown(source: Source, reader: Reader): Action | Body {
  const { xsl, site, element, file } = source;
  const { name } = element;
  const fallbacks = source.children().filter((child) => isXsl(child, "fallback"));
  if (fallbacks.length > 0) {
    source.warn("fallback", `${name} cannot be ported, so its xsl:fallback is used`);
    return fallbacks.flatMap((fallback) => reader.body(fallback));
  }
  const problem = (code: string, reason: string): Action => ({ kind: "unported", problem: { code, reason, site } });
  if (xsl === undefined) return problem("extension-element", `the extension element ${name} is not ported`);
  if (site.isLaterXslt) {
    if (UNPORTED_ELEMENTS.has(xsl)) return problem("not-xslt-1", `${name} of XSLT 3.0 is not ported`);
    return problem("unknown-instruction", `${name} is not an instruction of XSLT (XTDE1450)`);
  }
  const reason = `${name} is not an instruction of XSLT 1.0`;
  if (!file.likeXsltproc) {
    return problem("unknown-instruction", LATER_READERS.has(xsl) ? `${reason}: it needs version="2.0"` : reason);
  }
  source.ignore(reason, "XTSE0010");
  return [];
}

export { prefixesFor } from "./vocabulary.js";
