// References (§4.1): what `&…;` stands for, in content and in attribute values.
import { codePointName, indexOfForbidden, isSpaceCode, PREDEFINED_ENTITIES } from "../../tree/names.js";
import type { EntityDeclaration } from "../../tree/nodes.js";
import { htmlEntity } from "../html-entities.js";
import type { Inclusion, Scanner } from "../scanner.js";
import { detach } from "../strings.js";
import { loadExternal } from "./external.js";

export interface Entity extends EntityDeclaration {
  readonly label: string;
  /** The file that declared it. */
  readonly base: string | undefined;
  /** Declared in an external DTD or through a parameter entity, which a standalone document may not rely on. */
  readonly indirect: boolean;
  /** Its text once it has been asked for; `null` if the resolver has none. */
  inclusion?: Inclusion | null;
}

/** A reference whose declaration or text was not read. */
export interface Unread {
  readonly name: string;
}

const CHARACTER_REFERENCE = /&#(?:\d+|x[\da-fA-F]+);/y;
const ATTRIBUTE_TEXT = /[^<&"'\t\n\r]+/y;
const FREE_EXPANSION = 1_000_000;
const EXPANSION_PER_CHARACTER = 10;

export class Entities {
  readonly general = new Map<string, Entity>();
  readonly parameter = new Map<string, Entity>();
  standalone = false;
  /** With an external DTD or a parameter entity, an undeclared name is a matter of validity (WFC: Entity Declared). */
  mayBeUndeclared = false;
  /** Whether some part of the DTD was left unread. */
  incomplete = false;
  htmlDeclared = false;
  #declaring = false;
  #doubted: { readonly name: string; readonly at: number } | undefined;
  #expansion = 0;
  #externalLength = 0;

  constructor(private readonly s: Scanner) {}

  /** Forgets the DTD, since another document begins. */
  reset(): void {
    this.general.clear();
    this.parameter.clear();
    this.standalone = this.mayBeUndeclared = this.incomplete = this.htmlDeclared = false;
    this.#doubted = undefined;
  }

  /** Counts characters that the DTD adds to the document, which is what stops a "billion laughs". */
  charge(length: number, at: number): void {
    this.#expansion += length;
    const { s } = this;
    const limit =
      s.options.maxEntityExpansion ?? FREE_EXPANSION + EXPANSION_PER_CHARACTER * (s.offset + this.#externalLength);
    if (this.#expansion > limit) s.limit("maxEntityExpansion", "entities and defaults add more characters", limit, at);
  }

  /** Starts reading the text of `entity`, unless it is external and cannot be had. */
  enter(entity: Entity, at: number): boolean {
    const { name, label, value, systemId = "", publicId, base } = entity;
    if (entity.inclusion === undefined) {
      entity.inclusion =
        value === undefined
          ? (loadExternal(this.s, { systemId, publicId, base, entity: name }, label) ?? null)
          : { label, text: value, lines: undefined, open: false };
      if (value === undefined) this.#externalLength += entity.inclusion?.text.length ?? 0;
    }
    if (!entity.inclusion) return false;
    this.charge(entity.inclusion.text.length, at);
    this.s.enter(entity.inclusion, at);
    return true;
  }

  /** At `&`. Gives the text that the reference stands for, or `""` having entered an entity. */
  reference(inAttribute: boolean): string | Unread {
    const { s } = this;
    const at = s.pos;
    if (s.eat("&amp;")) return "&";
    const character = this.characterReference();
    if (character !== undefined) return character;
    s.pos++;
    const name = s.optionalName();
    if (name === "" || !s.eat(";")) {
      if (s.atEnd && !s.options.repair) s.endedEarly("a reference", at);
      s.slip("bare-ampersand", 'this "&" starts no reference, and should be written "&amp;"', "keep it as text", at);
      s.pos = at + 1;
      return "&";
    }
    const predefined = PREDEFINED_ENTITIES.get(name);
    if (predefined) return predefined;

    const entity = this.general.get(name);
    if (!entity) return this.#undeclared(name, at);
    if (entity.notation !== undefined) s.fail("bad-reference", `&${name}; is an unparsed entity, not text`, at);
    if (inAttribute && entity.value === undefined) {
      s.fail("bad-reference", `an attribute value cannot refer to the external entity &${name};`, at);
    }
    if (this.standalone && entity.indirect && !s.suspended.some(({ by }) => by.label[0] !== "&")) {
      s.fail("undeclared-entity", `a standalone document must declare &${name}; in its own internal subset`, at);
    }
    return this.enter(entity, at) ? "" : this.#unread(name, at);
  }

  /** CharRef, if one stands here. */
  characterReference(): string | undefined {
    const { s } = this;
    const at = s.pos;
    const code = this.#characterCode();
    if (code === undefined) return undefined;
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : "\0";
    if ((code >= (s.xml11 ? 1 : 0x20) && code < 0xd800) || indexOfForbidden(character) === -1) return character;

    const after = s.pos;
    const pair = character + String.fromCharCode(Math.min(this.#characterCode() ?? 0, 0xffff));
    if (indexOfForbidden(pair) === -1) {
      s.slip("split-character", "one character is written as two UTF-16 references", "join them", at);
      return pair;
    }
    s.pos = after;
    const problem = `${s.text.slice(at, after)} stands for a character that XML does not allow`;
    // Half a character, or a number out of range, was something else before it was damaged.
    if (code >= 0x20 && code !== 0xfffe && code !== 0xffff) s.fail("bad-character", problem, at);
    s.slip("bad-character", `${problem} (${codePointName(code)})`, "drop it", at);
    return "";
  }

  /** AttValue, normalized as for CDATA (§3.3.3), from just after its opening quote. It notes `unread` names. */
  attributeValue(quote: string, unread: string[] = []): string {
    const { s } = this;
    const start = s.pos - 1;
    const depth = s.suspended.length;
    let value = "";
    for (;;) {
      value += s.match(ATTRIBUTE_TEXT);
      const at = s.pos;
      const nested = s.suspended.length > depth;
      const next = s.text[at];
      if (next === undefined) {
        if (!nested) s.endedEarly("an attribute value", start);
        s.leave();
      } else if (next === "<") {
        s.fail("syntax", 'an attribute value cannot hold "<": write "&lt;", or add the quote that is missing');
      } else if (next === "&") {
        const found = this.reference(true);
        if (typeof found !== "string") unread.push(found.name);
        value += typeof found === "string" ? found : `&${found.name};`;
      } else {
        s.pos++;
        if (next === quote && !nested) return value;
        value += isSpaceCode(next.charCodeAt(0)) ? " " : next;
      }
    }
  }

  /** Runs `read` over the internal subset, and then settles whether its defaults may name undeclared entities. */
  whileDeclaring(read: () => void): void {
    this.#declaring = true;
    read();
    this.#declaring = false;
    if (this.#doubted && !this.mayBeUndeclared) this.#refuse(this.#doubted.name, this.#doubted.at);
  }

  #unread(name: string, at: number): Unread {
    const option = this.s.options.resolve && !this.s.declined ? undefined : "resolve";
    const advice = option ? ": to read external DTDs and entities, give the resolve option" : "";
    this.s.warn("unread-entity", `what &${name}; stands for was not read, so it is left as it is${advice}`, at, option);
    return { name: detach(name) };
  }

  #refuse(name: string, at: number): never {
    this.s.fail("undeclared-entity", `the entity &${name}; is not declared: declare it, or write "&amp;" for "&"`, at);
  }

  #characterCode(): number | undefined {
    const written = this.s.match(CHARACTER_REFERENCE);
    return written === "" ? undefined : Number(`0${written.slice(2, -1)}`);
  }

  #undeclared(name: string, at: number): string | Unread {
    const { s } = this;
    if (name.includes(":")) s.fail("bad-name", "the name of an entity cannot hold a colon", at);
    const allowed = this.mayBeUndeclared && !this.standalone;
    // An unread DTD may give the name a meaning of its own, so there the HTML one is not the only reading.
    if (allowed && !this.htmlDeclared && (this.incomplete || !s.options.repair)) return this.#unread(name, at);
    const html = htmlEntity(name);
    if (html === undefined) {
      if (allowed) return this.#unread(name, at);
      if (!this.#declaring || this.standalone) this.#refuse(name, at);
      this.#doubted ??= { name, at: s.suspended[0]?.at ?? at };
      return this.#unread(name, at);
    }
    if (!allowed || !this.htmlDeclared) {
      s.slip("html-entity", `&${name}; is an HTML entity, which XML does not declare`, "read it as HTML does", at);
    }
    return html;
  }
}
