// The layout of a start tag that the parser has accepted.

/** An attribute or a namespace declaration. Its parts, in this order and with a second quote, are its text. */
export interface WrittenAttribute {
  /** The whitespace before it. */
  readonly lead: string;
  readonly name: string;
  /** The equals sign, with any whitespace around it. */
  readonly equals: string;
  readonly quote: string;
  readonly value: string;
}

export interface WrittenTag {
  readonly attributes: readonly WrittenAttribute[];
  /** The whitespace before the closing `>` or `/>`. */
  readonly trail: string;
}

/** Whitespace, and the control characters that repair drops. */
const SPACE = "\\0- \\x85\\u2028";
const ATTRIBUTE = new RegExp(`([${SPACE}]+)([^${SPACE}=]+)([${SPACE}]*=[${SPACE}]*)(?:"([^"]*)"|'([^']*)')`, "y");
const NAME = new RegExp(`<[^${SPACE}/>]*`);

/** `undefined` if a dropped character inside a name hides the layout. */
export function readStartTag(tag: string): WrittenTag | undefined {
  const attributes: WrittenAttribute[] = [];
  let at = NAME.exec(tag)?.[0].length ?? 0;
  for (;;) {
    ATTRIBUTE.lastIndex = at;
    const found = ATTRIBUTE.exec(tag);
    if (!found) break;
    const [, lead = "", name = "", equals = "", double, single = ""] = found;
    attributes.push({ lead, name, equals, quote: double === undefined ? "'" : '"', value: double ?? single });
    at = ATTRIBUTE.lastIndex;
  }
  const trail = tag.slice(at, tag.endsWith("/>") ? -2 : -1);
  return /[!-~]/.test(trail) ? undefined : { attributes, trail };
}

export function attributeText({ lead, name, equals, quote, value }: WrittenAttribute): string {
  return `${lead}${name}${equals}${quote}${value}${quote}`;
}
