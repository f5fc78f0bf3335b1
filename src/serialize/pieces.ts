// The pieces of output that depend on the format, and not on what was written before.
import { commentFault, instructionFault, isNcName, isSpace } from "../tree/names.js";
import type { Comment, EntityRef, Instruction, Tag } from "../tree/nodes.js";
import { type Escapes, fail } from "./escape.js";
import type { Dialect, Format } from "./format.js";
import { breakout, FOREIGN, type Span, XHTML_NAMESPACE } from "./html.js";
import type { Spelling } from "./tags.js";

const RAW_ADVICE = "write trusted markup with raw() (in XSLT, disable-output-escaping)";

/** Throws if there is a `fault` in the content. */
export function refuse(fault: string | undefined | false): void {
  if (fault) fail("bad-content", fault);
}

function tolerate({ dialect }: Format, ...[fault, reason]: Parameters<Dialect["tolerate"]>): void {
  if (dialect) dialect.tolerate(fault, reason);
  else refuse(reason);
}

/** Whether HTML has a tag of this name. Unless the dialect tolerates it, any other throws. */
export function isTagName({ name, lower }: Spelling, format: Format): boolean {
  const first = lower.charCodeAt(0);
  if (first >= 97 && first <= 122) return true;
  tolerate(format, "name", `HTML would read <${name}> as text: start its name with a letter`);
  return false;
}

/** How an empty element ends. An HTML parser takes `<script/>` for a start tag, and what follows for its content. */
export function emptyEnd({ namespace }: Tag, spelling: Spelling, { options, method, isPage }: Format): string {
  const endTag = `>${spelling.endTag}`;
  if (method === "html") {
    const isForeign = spelling.prefix === "" && FOREIGN.test(namespace);
    return spelling.isVoid || (isForeign && !spelling.isEnclosing && !options.endTags) ? "/>" : endTag;
  }
  if (!isPage || (namespace !== XHTML_NAMESPACE && namespace !== "")) return options.endTags ? endTag : "/>";
  return !spelling.isVoid ? endTag : method === "xhtml" ? " />" : "/>";
}

/** What a page's content-type `<meta>` says. */
export function contentType({ options, encoding }: Format): string {
  return `${options.mediaType ?? "text/html"}; charset=${encoding.label}`;
}

/** That `<meta>`, for a `<head>` that has none. */
export function metaText(format: Format): string {
  const content = format.escapes.attribute(contentType(format));
  return `<meta http-equiv="Content-Type" content="${content}"${format.method === "html" ? ">" : " />"}`;
}

/** `text`, if an HTML parser would read all of it as one comment or, when `raws` is given, as one script or style. */
export function contained(text: string, { dialect }: Format, enclosing: string, raws?: readonly Span[]): string {
  const found = breakout(text, enclosing, !!raws, raws);
  if (!found) return text;
  const advice = raws ? `in a string, write "<\\/" for "</" or use the language's own escapes` : "take it out";
  const reason = `HTML would read "${found}" as markup, and has no escape for it here: ${advice}, or ${RAW_ADVICE}`;
  return dialect?.defuse(text, enclosing) ?? fail("bad-content", reason);
}

/** A comment, instruction or entity reference. For `enclosing`, see `breakout`. */
export function leafText(
  node: Comment | Instruction | EntityRef,
  format: Format,
  escapes: Escapes,
  enclosing: string,
): string {
  const html = format.method === "html";
  let written: string;
  if (node.kind === "comment") {
    const value = escapes.clean(node.value);
    refuse(commentFault(value));
    const endsAtOnce = html && /^-?>/.test(value);
    if (endsAtOnce) tolerate(format, "comment", 'an HTML comment cannot start with ">" or "->"');
    written = `<!--${endsAtOnce ? " " : ""}${value}-->`;
  } else if (node.kind === "instruction") {
    const value = escapes.clean(node.value);
    refuse(instructionFault(node.target, value));
    refuse(value !== "" && isSpace(value.charAt(0)) && "a processing instruction cannot start with whitespace");
    if (html && value.includes(">")) {
      tolerate(format, "instruction", `an HTML processing instruction ends at ">": ${RAW_ADVICE}`);
    }
    written = `<?${node.target}${value && ` ${value}`}${html ? ">" : "?>"}`;
  } else {
    const isDeclared = format.hasEntities && isNcName(node.name);
    refuse(!isDeclared && `&${node.name}; needs a doctype that declares it (see doctypeSystem)`);
    written = `&${node.name};`;
  }
  return escapes.verbatim(contained(written, format, enclosing));
}
