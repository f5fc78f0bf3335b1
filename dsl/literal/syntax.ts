// Text → AST. The template's strings are joined with a NUL for each hole, a character that XML forbids.
import { narrow } from "../../src/parse/strings.js";
import { BuildError, placeAt } from "../../src/tree/errors.js";
import { codePointName, indexOfForbidden, isIndentation, PREDEFINED_ENTITIES } from "../../src/tree/names.js";

/** Static text, and the indexes of the holes within it. */
export type Parts = readonly (string | number)[];

/** `at` is an offset in the joined template, for errors. */
export type Syntax =
  | ElementSyntax
  | { readonly kind: "hole"; readonly at: number; readonly index: number }
  | { readonly kind: "text"; readonly at: number; readonly value: string }
  | { readonly kind: "comment" | "cdata"; readonly at: number; readonly value: Parts }
  | { readonly kind: "instruction"; readonly at: number; readonly target: Parts; readonly value: Parts };

export interface ElementSyntax {
  readonly kind: "element";
  readonly at: number;
  readonly name: Parts;
  readonly attributes: AttributeSyntax[];
  readonly children: Syntax[];
  /** The name in the end tag, if a hole keeps it from being checked until the values are known. */
  endName?: Parts;
}

export type AttributeSyntax =
  | { readonly kind: "attribute"; readonly at: number; readonly name: string; readonly value: Parts }
  | { readonly kind: "hole"; readonly at: number; readonly index: number };

/** Throws a `BuildError` that shows a place in the template. */
export type Fail = (at: number, reason: string, code?: string) => never;

export interface Template {
  readonly nodes: readonly Syntax[];
  readonly fail: Fail;
}

const HOLE = "\0";
/** Builders nest as the literal does, so this bounds their use of the stack. */
const MAX_DEPTH = 500;

export function parseTemplate(strings: readonly (string | undefined)[]): Template {
  const source = strings.join(HOLE);
  // biome-ignore lint/suspicious/noTemplateCurlyInString: this is how a hole is shown
  const show = (text: string): string => text.replaceAll(HOLE, "${…}");
  const fail: Fail = (at, reason, code = "bad-literal") => {
    throw new BuildError(code, show(reason), placeAt(show(source), show(source.slice(0, at)).length, "literal"));
  };

  let at = 0;
  for (const text of strings) {
    if (text === undefined) return fail(at, "a backslash starts no valid escape: double it");
    const index = indexOfForbidden(text);
    if (index >= 0) fail(at + index, `XML forbids ${codePointName(text.charCodeAt(index))}`);
    at += text.length + 1;
  }
  at = 0;
  let holes = 0;

  /** Moves past what the sticky `pattern` matches here, and gives it. */
  function read(pattern: RegExp): string {
    pattern.lastIndex = at;
    const text = pattern.exec(source)?.[0] ?? "";
    at += text.length;
    return narrow(text);
  }

  function skip(text: string): boolean {
    const found = source.startsWith(text, at);
    if (found) at += text.length;
    return found;
  }

  function until(end: string): string {
    const start = at;
    const index = source.indexOf(end, at);
    if (index < 0) fail(at, `this is never closed with ${end}`);
    at = index + end.length;
    return narrow(source.slice(start, index));
  }

  const space = (): string => read(/[ \t\r\n]*/y);
  const name = (): string => read(/[^ \t\r\n<>/="'?]*/y);
  const parts = (text: string): Parts =>
    text
      .split(/(\0)/)
      .filter((part) => part !== "")
      .map((part) => (part === HOLE ? holes++ : part));

  /** No reference gives a NUL, so the holes are the same afterwards. */
  function resolve(text: string, start: number): string {
    return text.replace(/&(?:#(\d+|x[\da-fA-F]+);|\w+;)?|</g, (found, digits: string | undefined, index: number) => {
      const code = Number(`0${digits}`);
      const char = code <= 0x10ffff ? String.fromCodePoint(code) : PREDEFINED_ENTITIES.get(found.slice(1, -1));
      if (char !== undefined && indexOfForbidden(char) < 0) return char;
      const advice = found === "<" ? "write &lt;" : "write &amp;, or the character or its number (&#160;)";
      return fail(start + index, digits ? `XML forbids ${found}` : `${found} means nothing here: ${advice}`);
    });
  }

  function attribute(): AttributeSyntax {
    const start = at;
    const key = name();
    if (key === HOLE) return { kind: "hole", at: start, index: holes++ };
    if (key === "" || key.includes(HOLE)) fail(start, "expected an attribute, a hole for attributes, > or />");
    if (!read(/[ \t\r\n]*=[ \t\r\n]*/y)) fail(at, `expected = and a value after ${key}`);
    if (skip(HOLE)) return { kind: "attribute", at: start, name: key, value: [holes++] };
    const quote = read(/["']/y) || fail(at, "expected a value in quotes, or a hole");
    const valueStart = at;
    const value = resolve(until(quote).replace(/[\t\r\n]/g, " "), valueStart);
    return { kind: "attribute", at: start, name: key, value: parts(value) };
  }

  const nodes: Syntax[] = [];
  const open: { element: ElementSyntax; written: string; preserve: boolean }[] = [];
  while (at < source.length) {
    const start = at;
    const parent = open.at(-1);
    const siblings = parent?.element.children ?? nodes;
    if (skip(HOLE)) siblings.push({ kind: "hole", at: start, index: holes++ });
    else if (skip("<!--")) siblings.push({ kind: "comment", at: start, value: parts(until("-->")) });
    else if (skip("<![CDATA[")) siblings.push({ kind: "cdata", at: start, value: parts(until("]]>")) });
    else if (skip("<!")) fail(start, "expected a comment or CDATA; for a doctype, use doctype()");
    else if (read(/<\?xml\s/y)) fail(start, "a literal has no XML declaration: the options of serialize write one");
    else if (skip("<?")) {
      const target = parts(name());
      if (!space() && !source.startsWith("?>", at)) fail(at, "expected a space or ?>");
      siblings.push({ kind: "instruction", at: start, target, value: parts(until("?>")) });
    } else if (skip("</")) {
      const written = name();
      if (!parent) return fail(start, `</${written}> has no start tag`);
      if (written && written !== parent.written) fail(start, `expected </${parent.written}> or </>`);
      if (written.includes(HOLE)) parent.element.endName = parts(written);
      space();
      if (!skip(">")) fail(at, "expected >");
      open.pop();
    } else if (skip("<")) {
      const written = name() || fail(start, "expected a name after <; for the sign itself, write &lt;");
      const element: ElementSyntax = { kind: "element", at: start, name: parts(written), attributes: [], children: [] };
      siblings.push(element);
      let preserve = parent?.preserve ?? false;
      while (space() && !/[/>]/.test(source.charAt(at))) {
        const added = attribute();
        element.attributes.push(added);
        if (added.kind === "attribute" && added.name === "xml:space") preserve = added.value[0] === "preserve";
      }
      if (skip(">")) open.push({ element, written, preserve });
      else if (!skip("/>")) fail(at, "expected a space, > or />");
      if (open.length > MAX_DEPTH) fail(start, `past the limit of ${MAX_DEPTH} levels in one literal`, "limit");
    } else {
      const text = read(/[^<\0]+/y);
      const isLayout = !parent?.preserve && isIndentation(text);
      if (!isLayout) siblings.push({ kind: "text", at: start, value: resolve(text, start) });
    }
  }
  const unclosed = open.pop();
  if (unclosed) fail(unclosed.element.at, `<${unclosed.written}> is never closed`);
  return { nodes, fail };
}
