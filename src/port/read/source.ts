import type { Located } from "../../parse/located.js";
import type { Place } from "../../tree/errors.js";
import { isQName, isSpace, localNameOf, prefixOf, trimSpace, XML_NAMESPACE } from "../../tree/names.js";
import type { Element, QualifiedName } from "../../tree/nodes.js";
import { attr } from "../../tree/read.js";
import { resolveReference } from "../../xslt/documents.js";
import { words } from "../../xslt/strings.js";
import { PortError, type Warnings } from "../errors.js";
import type { ModeName, Module, Note, Site } from "../model.js";
import { noteOf } from "./notes.js";
import type { Statics } from "./statics.js";
import { ELEMENTS, LATER_ELEMENTS, STANDARD_ATTRIBUTES, UNPORTED_ATTRIBUTES, XSLT } from "./vocabulary.js";

const CODEPOINT_COLLATION = "http://www.w3.org/2005/xpath-functions/collation/codepoint";

export interface SourceFile {
  readonly module: Module;
  readonly placeOf: Located["placeOf"];
  readonly warnings: Warnings;
  readonly likeXsltproc: boolean;
  /** Only a sheet that is read as XSLT 2.0 has these. */
  readonly statics: Statics | undefined;
}

export type SourceChild = Source | Note | string;

/** An element of a sheet, with all that it inherits from the elements around it. */
export class Source {
  readonly site: Site;
  /** Its local name if it is an XSLT element. */
  readonly xsl: string | undefined;
  /** The namespaces whose elements are instructions. */
  readonly extensions: readonly string[];
  /** The namespaces that literal result elements do not copy. */
  readonly excluded: readonly string[];
  /** Whether `use-when` leaves it in the sheet. */
  readonly isUsed: boolean;
  private readonly preservesSpace: boolean;
  private known: SourceChild[] | undefined;

  constructor(
    readonly element: Element,
    readonly file: SourceFile,
    readonly parent?: Source,
  ) {
    this.xsl = element.namespace === XSLT ? element.localName : undefined;
    this.site = this.siteIn(parent?.site);
    // A shadow attribute is evaluated in that site, and may then change it.
    if (file.statics && element.attributes.some(({ name }) => name.startsWith("_")))
      this.site = this.siteIn(parent?.site);
    const condition = this.setting("use-when");
    this.isUsed = condition === undefined || !file.statics || file.statics.holds(condition, this);
    this.extensions = this.namespacesIn("extension-element-prefixes", parent?.extensions ?? []);
    this.excluded = this.namespacesIn("exclude-result-prefixes", parent?.excluded ?? [XSLT]);
    const space = attr(element, "xml:space");
    this.preservesSpace = space === undefined ? parent?.preservesSpace === true : space === "preserve";
    if (this.isUsed) this.checkAttributes();
  }

  get isSheet(): boolean {
    return this.xsl === "stylesheet" || this.xsl === "transform";
  }

  /** Whether what is unknown is an error only if it is reached (XSLT §2.5). */
  get isForwardsCompatible(): boolean {
    const { isLaterXslt, version } = this.site;
    return isLaterXslt ? version > 3 : version !== 1;
  }

  /** Whether braces in its text hold expressions. */
  get expandsText(): boolean {
    const own = this.site.isLaterXslt ? this.setting("expand-text") : undefined;
    return own === undefined ? this.parent?.expandsText === true : /^(yes|true|1)$/.test(trimSpace(own));
  }

  get defaultMode(): ModeName {
    const own = this.site.isLaterXslt ? this.setting("default-mode") : undefined;
    return own === undefined ? this.parent?.defaultMode : trimSpace(own) === "#unnamed" ? undefined : this.qualify(own);
  }

  /** Elements, comments and the text that XSLT §3.4 does not strip. */
  children(): readonly SourceChild[] {
    this.known ??= [...this.eachChild()];
    return this.known;
  }

  /** `children`, each made only when its turn comes, since a static variable bears on the elements after it. */
  *eachChild(): Generator<SourceChild> {
    let text = "";
    // A comment does not part the text around it, so it waits until that text is complete.
    let notes: Note[] = [];
    let noteEnd = 0;
    const isKept = (): boolean => text !== "" && (this.preservesSpace || this.xsl === "text" || !isSpace(text));
    for (const child of this.element.children) {
      if (child.kind === "text") text += child.value;
      else if (child.kind === "comment" || child.kind === "instruction") {
        const [note] = child.kind === "comment" ? noteOf(child.value) : [];
        // Comments on lines that follow each other are one.
        const before = note && /^[ \t]*\n?[ \t]*$/.test(text.slice(noteEnd)) ? notes.pop() : undefined;
        if (note) notes.push(before ? { ...note, text: `${before.text}\n${note.text}` } : note);
        noteEnd = text.length;
        if (!this.file.likeXsltproc) continue;
        // libxslt strips the text on each side by itself.
        if (isKept()) yield text;
        text = "";
        noteEnd = 0;
      } else if (child.kind === "entityRef") this.fail(`&${child.name}; is declared in a DTD that was not read`);
      else if (child.kind === "element") {
        const source = new Source(child, this.file, this);
        if (isKept()) yield text;
        yield* notes;
        if (source.isUsed) yield source;
        text = "";
        notes = [];
      }
    }
    if (isKept()) yield text;
    yield* notes;
  }

  /** Whether it holds more than comments and fallbacks. */
  get hasContent(): boolean {
    return this.children().some((child) => !isNote(child) && !isXsl(child, "fallback"));
  }

  optional(name: string): string | undefined {
    const { statics } = this.file;
    const shadow = statics && this.xsl !== undefined ? attr(this.element, `_${name}`) : undefined;
    return shadow === undefined ? attr(this.element, name) : statics?.text(shadow, this);
  }

  has(name: string): boolean {
    return this.optional(name) !== undefined;
  }

  required(name: string): string {
    return this.optional(name) ?? this.fail(`${this.element.name} needs the attribute ${name}`, "XTSE0010");
  }

  /** The value of an attribute that must be one of `values`. */
  choice<Value extends string>(name: string, values: readonly Value[]): Value | undefined {
    const written = this.optional(name);
    const value = values.find((each) => each === trimSpace(written ?? ""));
    if (written === undefined || value !== undefined) return value;
    this.ignore(`${name} must be ${values.join(" or ")}, not ${JSON.stringify(written)}`, "XTSE0020");
    return undefined;
  }

  flag(name: string): boolean | undefined {
    const value = this.choice(name, this.site.isLaterXslt ? ["yes", "no", "true", "false", "1", "0"] : ["yes", "no"]);
    return value === undefined ? undefined : ["yes", "true", "1"].includes(value);
  }

  optionalName(attribute: string): QualifiedName | undefined {
    const written = this.optional(attribute);
    return written === undefined ? undefined : this.qualify(written);
  }

  requiredName(): QualifiedName {
    return this.qualify(this.required("name"));
  }

  qualify(written: string, defaultNamespace = ""): QualifiedName {
    const name = trimSpace(written);
    const [, uri, local] = (this.site.isLaterXslt && /^Q\{([^{}]*)\}([^:]+)$/.exec(name)) || [];
    if (uri !== undefined && local !== undefined && isQName(local))
      return { name: local, localName: local, namespace: uri };
    if (!isQName(name)) this.fail(`${JSON.stringify(written)} is not a name`, "XTSE0020");
    const prefix = prefixOf(name);
    return {
      name,
      localName: localNameOf(name),
      namespace: prefix === "" ? defaultNamespace : this.namespaceOf(prefix),
    };
  }

  /** The URI of a prefix, or of `#default`. */
  namespaceOf(prefix: string): string {
    if (prefix === "#default") return this.site.namespaces.get("") ?? "";
    return this.site.namespaces.get(prefix) ?? this.fail(`the prefix ${prefix} is not declared`, "XTSE0280");
  }

  /** An attribute that is plain on an XSLT element, and has the XSLT namespace on any other. */
  setting(name: string): string | undefined {
    if (this.xsl === undefined) return attr(this.element, { name, namespace: XSLT });
    if (!this.isSheet && !this.file.statics) return undefined;
    return this.site ? this.optional(name) : attr(this.element, name);
  }

  get place(): Place {
    return this.site.place;
  }

  warn(code: string, reason: string): void {
    this.file.warnings.add(code, reason, this.place);
  }

  /** A fault that libxslt passes over, so that working sheets of XSLT 1.0 have it. */
  ignore(reason: string, errorCode: string): void {
    if (this.site.isLaterXslt && !this.isForwardsCompatible) this.fail(reason, errorCode);
    this.warn("ignored", `${reason}, so it is ignored`);
  }

  /** `errorCode` is that of XSLT 2.0. */
  fail(reason: string, errorCode?: string): never {
    throw new PortError(
      "bad-sheet",
      errorCode && this.site.isLaterXslt ? `${reason} (${errorCode})` : reason,
      this.place,
    );
  }

  refuse(what: string): void {
    this.file.warnings.refuse(`${what} is not ported`, this.place);
  }

  private siteIn(outer: Site | undefined): Site {
    const { element, file } = this;
    const inherited = outer?.namespaces ?? new Map([["xml", XML_NAMESPACE]]);
    const own = element.namespaces.map(({ prefix, uri }): [string, string] => [prefix, uri]);
    const later = (name: string): string | undefined => (file.statics ? this.setting(name)?.trim() : undefined);
    const [collation = outer?.collation] = words(later("default-collation") ?? "");
    const place = file.placeOf(element);
    // What comes from an external entity is relative to that.
    const baseUri = outer && outer.place.file === place.file ? outer.baseUri : (place.file ?? file.module.path);
    const base = attr(element, "xml:base");
    return {
      module: file.module,
      place,
      namespaces: own.length === 0 ? inherited : new Map([...inherited, ...own]),
      isLaterXslt: file.statics !== undefined,
      likeXsltproc: file.likeXsltproc,
      version: Number((this.xsl === "output" ? undefined : this.setting("version")) ?? outer?.version ?? 1),
      defaultNamespace: later("xpath-default-namespace") ?? outer?.defaultNamespace ?? "",
      collation: collation === CODEPOINT_COLLATION ? undefined : collation,
      baseUri: base === undefined ? baseUri : resolveReference(base, baseUri),
    };
  }

  private namespacesIn(setting: string, inherited: readonly string[]): readonly string[] {
    const written = this.isUsed ? this.setting(setting) : undefined;
    if (written === undefined) return inherited;
    const { namespaces } = this.site;
    const own = words(written).flatMap((prefix) => {
      if (prefix === "#all") return [...namespaces.values()];
      if (prefix === "#default" || namespaces.has(prefix)) return this.namespaceOf(prefix);
      this.ignore(`the prefix ${prefix} in ${setting} is not declared`, "XTSE0808");
      return [];
    });
    return [...inherited, ...own];
  }

  private checkAttributes(): void {
    const { isLaterXslt } = this.site;
    const known = this.xsl === undefined ? undefined : (isLaterXslt ? LATER_ELEMENTS : ELEMENTS).get(this.xsl);
    for (const { name, namespace } of known ? this.element.attributes : []) {
      if (namespace !== "" || known?.includes(name)) continue;
      const what = `${this.element.name} has no attribute ${name}`;
      if (!isLaterXslt) this.warn("ignored", `${what} in XSLT 1.0, so it is ignored`);
      else if (UNPORTED_ATTRIBUTES.has(name)) this.refuse(`${name} on ${this.element.name}`);
      else if (!STANDARD_ATTRIBUTES.includes(name) && !name.startsWith("_"))
        this.warn("ignored", `${what}, so it is ignored`);
    }
  }
}

export function isNote(child: SourceChild): child is Note {
  return typeof child !== "string" && !(child instanceof Source);
}

export function isXsl(child: SourceChild | undefined, name: string): child is Source & { readonly xsl: string } {
  return child instanceof Source && child.xsl === name;
}

export function camelCase(attribute: string): string {
  return attribute.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}
