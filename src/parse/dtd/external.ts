import { codePointName, indexOfForbidden } from "../../tree/names.js";
import { decodeWhole } from "../bytes/decode.js";
import { readXmlDeclaration, seesXmlDeclaration } from "../grammar/markup.js";
import { Lines } from "../lines.js";
import type { ExternalId } from "../options.js";
import { type Inclusion, Scanner } from "../scanner.js";
import { normalizeLineEnds } from "../strings.js";

/** Asks the caller's resolver for an external DTD or entity, and decodes it. */
export function loadExternal(from: Scanner, id: ExternalId, label: string): Inclusion | undefined {
  const found = from.options.resolve?.(id);
  if (!found) {
    if (found === null) from.declined = true;
    else if (from.options.resolve)
      from.warn("unread-entity", `${id.systemId} is left unread: it is missing, or the resolver does not reach it`);
    return undefined;
  }
  const { content, file = id.systemId } = found;
  const s = new Scanner({ ...from.options, file });
  const text = typeof content === "string" ? content : decodeWhole(content, s).text;
  s.text = normalizeLineEnds(text, from.xml11).replace(/^\uFEFF/, "");
  const bad = indexOfForbidden(s.text);
  if (bad !== -1) s.fail("bad-character", `XML does not allow ${codePointName(s.text.charCodeAt(bad))}`, bad);
  if (seesXmlDeclaration(s)) readXmlDeclaration(s, true);
  const lines = new Lines(file, false);
  lines.drop(s.text, s.pos);
  return { label, text: s.text.slice(s.pos), lines, open: false };
}
