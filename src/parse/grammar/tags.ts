// Start tags and end tags (§3.1), with attribute defaults and namespaces.
import { makeAttribute, makeNamespace, NONE, withUnread } from "../../tree/make.js";
import { bindingFault } from "../../tree/names.js";
import type { Attribute, AttributeDeclaration, NamespaceDeclaration, QualifiedName } from "../../tree/nodes.js";
import { withValueNamespaces } from "../../tree/value-names.js";
import { normalizeTokens } from "../dtd/dtd.js";
import type { Entities } from "../dtd/entities.js";
import type { Scanner } from "../scanner.js";
import type { Sink } from "../sink.js";
import { detach, intern } from "../strings.js";
import { usualNamespace } from "./known-prefixes.js";
import { type KnownName, NameTable } from "./name-table.js";
import { Scope } from "./scope.js";

const DEFAULT_MAX_DEPTH = 10_000;
const DEFAULT_MAX_ATTRIBUTES = 10_000;
const PLAIN_VALUE = /"[^"&<\t\n\r]*"|'[^'&<\t\n\r]*'/y;

/** What the DTD says about the attributes of one element, as far as it changes what is read. */
interface AttributeList {
  readonly tokenized: Set<string>;
  readonly defaults: { readonly name: string; readonly value: string }[];
}

/** An attribute as written, before namespaces are known. These objects are reused from tag to tag. */
interface Written {
  name: KnownName;
  value: string;
  at: number;
}

export class TagReader {
  /** The names of the open elements. */
  readonly open: KnownName[] = [];
  readonly names: NameTable;
  readonly scope = new Scope();
  readonly #attributeLists = new Map<string, AttributeList>();
  private readonly written: Written[] = [];
  /** The unread entities in this tag's attributes, if there are any. */
  #unread: Map<KnownName, string[]> | undefined;
  /** The declarations of this tag, with any that repair adds. */
  #namespaces: readonly NamespaceDeclaration[] = NONE;
  #count = 0;
  #serial = 0;
  readonly #maxDepth: number;
  readonly maxAttributes: number;

  constructor(
    private readonly s: Scanner,
    private readonly entities: Entities,
    private readonly sink: Sink,
    private readonly detaching: boolean,
  ) {
    this.names = new NameTable(s);
    this.#maxDepth = s.options.maxDepth ?? DEFAULT_MAX_DEPTH;
    this.maxAttributes = s.options.maxAttributes ?? DEFAULT_MAX_ATTRIBUTES;
  }

  declare(declarations: readonly AttributeDeclaration[]): void {
    this.#attributeLists.clear();
    for (const { element, name, type, defaultValue } of declarations) {
      if (type === "CDATA" && defaultValue === undefined) continue;
      const list = this.#attributeLists.get(element) ?? { tokenized: new Set(), defaults: [] };
      this.#attributeLists.set(element, list);
      if (type !== "CDATA") list.tokenized.add(name);
      const applies = this.s.options.attributeDefaults !== false || /^xmlns(:|$)/.test(name);
      if (defaultValue !== undefined && applies) list.defaults.push({ name, value: defaultValue });
    }
  }

  /** STag or EmptyElemTag, at `<`. Gives its name. */
  startTag(): string {
    const { s } = this;
    const start = s.pos++;
    this.#count = 0;
    this.#unread = undefined;
    this.#serial = this.names.nextTag();
    this.names.trim();
    const known = this.names.read('an element name after "<" (write "&lt;" for the sign itself)');
    if (this.open.length >= this.#maxDepth) s.limit("maxDepth", "elements nest deeper", this.#maxDepth, start);
    const empty = this.#attributesAndSlash();
    s.pos++;
    this.#applyDeclarations(known.name);

    const namespaces = this.#namespaceDeclarations();
    if (namespaces.length > 0) this.scope.open(namespaces, this.open.length);
    this.#namespaces = namespaces;
    const name = this.#resolve(known, start + 1);
    const attributes = this.#attributeNodes();
    this.enter(known, name, attributes, this.#namespaces);
    if (empty) this.close();
    return known.name;
  }

  /** Whether a start tag of this name would be within the limit on depth, and the DTD has nothing to add to it. */
  isUsual({ name }: KnownName): boolean {
    return this.open.length < this.#maxDepth && (this.#attributeLists.size === 0 || !this.#attributeLists.has(name));
  }

  /** Opens an element whose `namespaces` are in scope already. */
  enter(
    known: KnownName,
    name: QualifiedName,
    attributes: readonly Attribute[],
    namespaces: readonly NamespaceDeclaration[],
  ): void {
    const mayNameInValues = attributes.length > 0 && this.scope.hasPrefixes;
    this.sink.startElement(
      name,
      attributes,
      mayNameInValues ? withValueNamespaces(attributes, namespaces, this.scope.uriOf) : namespaces,
    );
    this.open.push(known);
  }

  /** ETag, at `</`. */
  endTag(): void {
    const { s } = this;
    const start = s.pos;
    const wanted = this.open[this.open.length - 1] as KnownName; // The tokenizer reads an end tag only inside an element.
    s.pos += 2;
    const found = s.name('an element name after "</"');
    if (s.atEnd) s.endedEarly("an end tag", start);
    if (found !== wanted.name)
      s.fail("mismatched-tag", `</${found}> does not close the open element <${wanted.name}>`, start);
    s.skipSpace();
    s.expect(">", "to close the end tag");
    this.close();
  }

  close(): void {
    this.open.pop();
    this.scope.close(this.open.length);
    this.sink.endElement();
  }

  /** Reads up to the closing `>`, and gives whether the tag is an empty one. */
  #attributesAndSlash(): boolean {
    const { s } = this;
    for (;;) {
      const spaced = s.skipSpace();
      const next = s.peek();
      if (next === 0x3e) return false;
      if (next === 0x2f) {
        s.pos++;
        return s.peek() === 0x3e || s.expected('">" after "/"');
      }
      if (!spaced) s.expected('whitespace, ">" or "/>" in the tag');
      const at = s.pos;
      const name = this.names.read('an attribute name, ">" or "/>"');
      s.skipSpace();
      if (s.peek() !== 0x3d) s.expected(`"=" and a value for ${name.name}`);
      s.pos++;
      if (name.lastTag === this.#serial) s.fail("duplicate-attribute", `the attribute ${name.name} is given twice`, at);
      this.#add(name, this.#attributeValue(name), at);
    }
  }

  #attributeValue(name: KnownName): string {
    const { s } = this;
    const { text, pos } = s;
    // Most values have nothing to replace, and are one slice of the input.
    PLAIN_VALUE.lastIndex = pos;
    if (PLAIN_VALUE.test(text)) {
      s.pos = PLAIN_VALUE.lastIndex;
      return text.slice(pos + 1, s.pos - 1);
    }
    s.skipSpace();
    const unread: string[] = [];
    const value = this.entities.attributeValue(s.quote(`the value of ${name.name}`), unread);
    if (unread.length > 0) this.#unread = (this.#unread ?? new Map()).set(name, unread);
    return value;
  }

  #add(name: KnownName, value: string, at: number): void {
    const { written, maxAttributes } = this;
    if (this.#count >= maxAttributes)
      this.s.limit("maxAttributes", "an element has more attributes", maxAttributes, at);
    name.lastTag = this.#serial;
    if (this.#count === written.length) written.push({ name, value, at });
    const slot = this.#slot(this.#count++);
    slot.name = name;
    slot.value = value;
    slot.at = at;
  }

  #slot(index: number): Written {
    return this.written[index] as Written; // Callers stay below `count`.
  }

  #applyDeclarations(element: string): void {
    const list = this.#attributeLists.get(element);
    if (!list) return;
    for (let i = 0; i < this.#count; i++) {
      const slot = this.#slot(i);
      if (list.tokenized.has(slot.name.name)) slot.value = normalizeTokens(slot.value);
    }
    for (const { name, value } of list.defaults) {
      const known = this.names.get(name, this.s.start);
      if (known.lastTag === this.#serial) continue;
      this.entities.charge(name.length + value.length, this.s.start);
      this.#add(known, value, this.s.start);
    }
  }

  #namespaceDeclarations(): readonly NamespaceDeclaration[] {
    let found: NamespaceDeclaration[] | undefined;
    for (let i = 0; i < this.#count; i++) {
      const { name, value, at } = this.#slot(i);
      if (name.declares === undefined) continue;
      this.s.checkNameLength(value, at);
      const fault = bindingFault(name.declares, value);
      if (fault) this.s.fail("bad-namespace", fault, at);
      found ??= [];
      found.push(makeNamespace(name.declares, intern(value)));
    }
    return found ?? NONE;
  }

  #attributeNodes(): readonly Attribute[] {
    const nodes: Attribute[] = [];
    let prefixed = 0;
    for (let i = 0; i < this.#count; i++) {
      const { name, value, at } = this.#slot(i);
      if (name.declares !== undefined) continue;
      if (name.prefix !== "") prefixed++;
      const node = this.attributeNode(name, name.prefix === "" ? name.plain : this.#resolve(name, at), value);
      const unread = this.#unread?.get(name);
      nodes.push(unread ? withUnread(node, unread) : node);
    }
    if (prefixed > 1) this.#checkDistinct(nodes);
    // A list that has been pushed to keeps room for 16 more, which a tree would hold on to.
    return nodes.slice();
  }

  attributeNode(known: KnownName, name: QualifiedName, value: string): Attribute {
    const last = known.lastAttribute;
    if (last !== undefined && last.value === value && last.namespace === name.namespace) return last;
    known.lastAttribute = makeAttribute(name, this.detaching ? detach(value) : value);
    return known.lastAttribute;
  }

  /** Two prefixes may stand for one namespace (Namespaces in XML §6.3). */
  #checkDistinct(attributes: readonly Attribute[]): void {
    const seen = new Map<string, Map<string, string>>();
    for (const { name, localName, namespace } of attributes) {
      const names = seen.get(namespace) ?? new Map<string, string>();
      const twin = names.get(localName);
      if (twin) this.s.fail("duplicate-attribute", `${twin} and ${name} are the same attribute`, this.s.start);
      seen.set(namespace, names.set(localName, name));
    }
  }

  #resolve(known: KnownName, at: number): QualifiedName {
    return this.scope.resolve(known) ?? this.#assumeUsual(known, at);
  }

  #assumeUsual(known: KnownName, at: number): QualifiedName {
    const { prefix, name } = known;
    const problem = `the prefix of ${name} is not declared`;
    const uri =
      usualNamespace(prefix) ?? this.s.fail("unbound-prefix", `${problem}: add xmlns:${prefix}="…" here or above`, at);
    this.s.slip("unbound-prefix", problem, `add xmlns:${prefix}="${uri}"`, at);
    const added = [makeNamespace(prefix, uri)];
    this.scope.open(added, this.open.length);
    this.#namespaces = [...this.#namespaces, ...added];
    return this.#resolve(known, at);
  }
}
