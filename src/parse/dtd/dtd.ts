// The document type declaration (§2.8) and the markup declarations in it.
import { makeDoctype } from "../../tree/make.js";
import type { AttributeDeclaration, Doctype, Instruction, NotationDeclaration } from "../../tree/nodes.js";
import { readComment, readInstruction } from "../grammar/markup.js";
import { declaresHtmlEntities } from "../html-entities.js";
import type { Scanner } from "../scanner.js";
import { skipContentSpec } from "./content-model.js";
import type { Entities } from "./entities.js";
import { loadExternal } from "./external.js";

interface Identifiers {
  readonly publicId: string | undefined;
  readonly systemId: string | undefined;
}

const NO_IDENTIFIERS: Identifiers = { publicId: undefined, systemId: undefined };
const ATTRIBUTE_TYPE = /CDATA|IDREFS?|ID|ENTITY|ENTITIES|NMTOKENS?|NOTATION/y;
const ENTITY_TEXT = /[^%&"']+/y;

/** The further normalization of an attribute whose type is not CDATA (§3.3.3). */
export function normalizeTokens(value: string): string {
  return value.replace(/ +/g, " ").replace(/^ | $/g, "");
}

export class DtdReader {
  readonly #attributes = new Map<string, AttributeDeclaration>();
  readonly #notations = new Map<string, NotationDeclaration>();
  readonly #instructions: Instruction[] = [];
  /** How many texts were suspended when the current declaration began: it must end in the text where it began. */
  #floor = 0;
  /** After an unread parameter entity, later declarations might have been overridden, and are not used (§5.1). */
  #ignoring = false;

  constructor(
    private readonly s: Scanner,
    private readonly entities: Entities,
  ) {}

  /** doctypedecl, at `<!DOCTYPE`. */
  read(): Doctype {
    const { s, entities } = this;
    const start = s.pos;
    s.pos += "<!DOCTYPE".length;
    this.#space();
    const name = s.name("the name of the root element");
    const { publicId, systemId } =
      this.#gap() && /[PS]/.test(s.text[s.pos] ?? "") ? this.#externalId() : NO_IDENTIFIERS;
    entities.mayBeUndeclared = systemId !== undefined;
    entities.htmlDeclared = declaresHtmlEntities(publicId) || declaresHtmlEntities(systemId);
    this.#gap();
    let internalSubset: string | undefined;
    if (s.eat("[")) {
      const from = s.pos;
      entities.whileDeclaring(() => this.#subset());
      internalSubset = s.text.slice(from, s.pos);
      s.expect("]", "to end the internal subset");
      s.skipSpace();
    }
    s.expect(">", "to end the doctype");
    if (systemId !== undefined) this.#externalSubset(systemId, publicId, start);
    return makeDoctype({
      name,
      publicId,
      systemId,
      internalSubset,
      entities: [...entities.general.values()].map(({ name, value, publicId, systemId, notation }) => ({
        name,
        value,
        publicId,
        systemId,
        notation,
      })),
      notations: [...this.#notations.values()],
      attributeDeclarations: [...this.#attributes.values()],
      instructions: this.#instructions,
    });
  }

  #externalSubset(systemId: string, publicId: string | undefined, at: number): void {
    const { s } = this;
    const subset = loadExternal(s, { systemId, publicId, base: s.options.file }, systemId);
    if (!subset) {
      this.entities.incomplete = true;
      return;
    }
    s.enter(subset, at);
    this.#subset();
    s.leave();
  }

  /** intSubset or extSubsetDecl. */
  #subset(): void {
    const { s } = this;
    const depth = s.suspended.length;
    let openSections = 0;
    for (;;) {
      s.skipSpace();
      this.#floor = s.suspended.length;
      if (s.atEnd && this.#floor > depth) s.leave();
      else if (s.atEnd || (this.#floor === 0 && s.sees("]"))) break;
      else if (s.sees("%")) this.#parameterReference();
      else if (s.sees("<!--")) readComment(s);
      else if (s.sees("<?")) this.#instructions.push(readInstruction(s));
      else if (s.sees("<![") && this.#inExternal()) openSections += this.#conditionalSection();
      else if (openSections > 0 && s.eat("]]>")) openSections--;
      else this.#markupDeclaration();
    }
    if (openSections > 0) s.endedEarly("a conditional section", s.pos);
  }

  #markupDeclaration(): void {
    const { s } = this;
    const keyword = s.match(/<!(ELEMENT|ATTLIST|ENTITY|NOTATION)/y) || s.expected("a declaration in the DTD");
    this.#space();
    if (keyword === "<!ENTITY") this.#entityDeclaration();
    else if (keyword === "<!ATTLIST") this.#attributeListDeclaration();
    else if (keyword === "<!NOTATION") this.#notationDeclaration();
    else {
      s.name("an element name");
      this.#space();
      skipContentSpec(s, () => this.#gap());
    }
    this.#gap();
    s.expect(">", "to end the declaration");
  }

  /** AttlistDecl (§3.3) */
  #attributeListDeclaration(): void {
    const { s } = this;
    const element = s.name("an element name");
    while (this.#gap() && !s.sees(">")) {
      const name = s.name("an attribute name");
      this.#space();
      const type = s.sees("(") ? "ENUMERATION" : s.match(ATTRIBUTE_TYPE) || s.expected("an attribute type");
      if (type === "NOTATION") this.#space();
      if (type === "NOTATION" || type === "ENUMERATION") this.#choices(type === "NOTATION");
      this.#space();
      let defaultValue: string | undefined;
      if (!s.eat("#REQUIRED") && !s.eat("#IMPLIED")) {
        if (s.eat("#FIXED")) this.#space();
        defaultValue = this.entities.attributeValue(s.quote("#REQUIRED, #IMPLIED or a default value"));
        if (type !== "CDATA") defaultValue = normalizeTokens(defaultValue);
      }
      const key = `${element} ${name}`;
      if (!this.#ignoring && !this.#attributes.has(key))
        this.#attributes.set(key, { element, name, type, defaultValue });
    }
  }

  #choices(ofNotations: boolean): void {
    const { s } = this;
    s.expect("(", "to start the choices");
    do {
      this.#gap();
      if (ofNotations) s.name("a notation name");
      else s.nameToken("a choice");
      this.#gap();
    } while (s.eat("|"));
    s.expect(")", "to end the choices");
  }

  /** EntityDecl (§4.2) */
  #entityDeclaration(): void {
    const { s, entities } = this;
    const isParameter = s.eat("%");
    if (isParameter) this.#space();
    const name = s.colonFreeName("the name of an entity");
    this.#space();
    const value = s.sees('"') || s.sees("'") ? this.#entityValue() : undefined;
    const identifiers = value === undefined ? this.#externalId() : NO_IDENTIFIERS;
    let notation: string | undefined;
    if (value === undefined && !isParameter && this.#gap() && s.eat("NDATA")) {
      this.#space();
      notation = s.name("a notation name");
    }
    const table = isParameter ? entities.parameter : entities.general;
    if (this.#ignoring || table.has(name)) return;
    const label = `${isParameter ? "%" : "&"}${name};`;
    const base = (s.suspended.findLast(({ by }) => by.lines)?.by.lines ?? s.lines).file;
    table.set(name, { name, value, ...identifiers, notation, label, base, indirect: this.#floor > 0 });
  }

  /** EntityValue: character and parameter references are replaced now, general ones when it is used (§4.5). */
  #entityValue(): string {
    const { s } = this;
    const start = s.pos;
    const quote = s.quote("a value");
    const depth = s.suspended.length;
    let value = "";
    for (;;) {
      value += s.match(ENTITY_TEXT);
      const nested = s.suspended.length > depth;
      if (s.atEnd) {
        if (!nested) s.endedEarly("the value of an entity", start);
        s.leave();
      } else if (s.sees("%")) this.#referenceInDeclaration();
      else if (s.sees("&")) value += this.entities.characterReference() ?? this.#bypassedReference();
      else if (!nested && s.eat(quote)) return value;
      else value += s.text[s.pos++];
    }
  }

  #bypassedReference(): string {
    const { s } = this;
    s.pos++;
    const name = s.colonFreeName('the name of an entity after "&"');
    s.expect(";", "to end the reference");
    return `&${name};`;
  }

  /** NotationDecl (§4.7) */
  #notationDeclaration(): void {
    const name = this.s.colonFreeName("the name of a notation");
    this.#space();
    const identifiers = this.#externalId(true);
    if (!this.#notations.has(name)) this.#notations.set(name, { name, ...identifiers });
  }

  /** ExternalID, or for a notation also PublicID. */
  #externalId(publicAlone = false): Identifiers {
    const { s } = this;
    let publicId: string | undefined;
    if (s.eat("PUBLIC")) {
      this.#space();
      const start = s.pos + 1;
      publicId = s.quoted("a public identifier");
      const bad = publicId.search(/[^-\w \r\n'()+,./:=?;!*#@$%]/);
      if (bad !== -1) s.fail("syntax", "a public identifier cannot hold this character", start + bad);
      const spaced = this.#gap();
      if (publicAlone && s.sees(">")) return { publicId, systemId: undefined };
      if (!spaced) s.expected("whitespace and a system identifier");
    } else {
      s.expect("SYSTEM", 'or "PUBLIC"');
      this.#space();
    }
    return { publicId, systemId: s.quoted("a system identifier") };
  }

  /** conditionalSect (§3.4), at `<![`. Gives how many sections it leaves open. */
  #conditionalSection(): number {
    const { s } = this;
    s.pos += 3;
    this.#gap();
    const keyword = s.match(/INCLUDE|IGNORE/y) || s.expected('"INCLUDE" or "IGNORE"');
    this.#gap();
    s.expect("[", `after ${keyword}`);
    if (keyword === "INCLUDE") return 1;
    for (let open = 1; open > 0; ) {
      const upToMark = s.match(/.*?(<!\[|\]\]>)/sy) || s.endedEarly("an ignored section", s.pos);
      open += upToMark.endsWith("[") ? 1 : -1;
    }
    return 0;
  }

  /** PEReference, at `%`. Gives whether its text could be had. */
  #parameterReference(): boolean {
    const { s, entities } = this;
    const at = s.pos++;
    const name = s.colonFreeName('the name of a parameter entity after "%"');
    s.expect(";", "to end the reference");
    entities.mayBeUndeclared = true;
    const entity = entities.parameter.get(name);
    if (entity && entities.enter(entity, at)) return true;
    if (!entity && entities.standalone) s.fail("undeclared-entity", `the entity %${name}; is not declared`, at);
    entities.incomplete = true;
    entities.htmlDeclared ||= /ENTITIES .* for X?HTML/.test(entity?.publicId ?? "");
    this.#ignoring = !entities.standalone;
    return false;
  }

  #referenceInDeclaration(): void {
    const { s } = this;
    const at = s.pos;
    if (!this.#inExternal()) {
      s.fail("syntax", 'in the internal subset, a "%" reference may stand only between declarations');
    }
    if (!this.#parameterReference()) s.warn("unread-entity", `${s.text.slice(at, s.pos)} could not be read`, at);
  }

  #inExternal(): boolean {
    return this.s.suspended.some(({ by }) => by.lines);
  }

  /** S? inside a declaration. The start and end of a parameter entity count as whitespace (§4.4.8). */
  #gap(): boolean {
    const { s } = this;
    for (let found = false; ; found = true) {
      if (s.skipSpace()) continue;
      if (s.atEnd && s.suspended.length > this.#floor) s.leave();
      else if (/^%\S/.test(s.text.slice(s.pos, s.pos + 2))) this.#referenceInDeclaration();
      else return found;
    }
  }

  #space(): void {
    if (!this.#gap()) this.s.expected("whitespace");
  }
}
