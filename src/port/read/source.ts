import type { Located } from "../../parse/located.js";
import type { Place } from "../../tree/errors.js";
import { isQName, isSpace, localNameOf, prefixOf, trimSpace, XML_NAMESPACE } from "../../tree/names.js";
import type { Element, QualifiedName } from "../../tree/nodes.js";
import { attr } from "../../tree/read.js";
import { words } from "../../xslt/strings.js";
import { PortError, type Warnings } from "../errors.js";
import type { Module, Note, Site } from "../model.js";
import { ELEMENTS, LATER_ATTRIBUTES, XSLT } from "./vocabulary.js";

export interface SourceFile {
  readonly module: Module;
  readonly placeOf: Located["placeOf"];
  readonly warnings: Warnings;
}

export type SourceChild = Source | Note | string;

/** An element of a sheet, with all that it inherits from the elements around it. */
export class Source {
  readonly site: Site;
  /** Its local name if it is an XSLT element. */
  readonly xsl: string | undefined;
  /** Anything but 1 turns on forwards-compatible processing (XSLT §2.5). */
  readonly version: number;
  /** The namespaces whose elements are instructions. */
  readonly extensions: readonly string[];
  /** The namespaces that literal result elements do not copy. */
  readonly excluded: readonly string[];
  private readonly preservesSpace: boolean;

  constructor(
    readonly element: Element,
    readonly file: SourceFile,
    parent?: Source,
  ) {
    const inherited = parent?.site.namespaces ?? new Map([["xml", XML_NAMESPACE]]);
    const own = element.namespaces.map(({ prefix, uri }): [string, string] => [prefix, uri]);
    const namespaces = own.length === 0 ? inherited : new Map([...inherited, ...own]);
    this.xsl = element.namespace === XSLT ? element.localName : undefined;
    this.version = Number(this.setting("version") ?? parent?.version ?? 1);
    const isLaterXslt = this.version >= 2 && this.version < 5;
    this.site = {
      module: file.module,
      place: file.placeOf(element),
      namespaces,
      isLaterXslt,
      version: this.version,
      defaultNamespace: "",
      collation: undefined,
      baseUri: file.module.path,
    };
    this.extensions = [...(parent?.extensions ?? []), ...this.namespacesIn("extension-element-prefixes")];
    this.excluded = [...(parent?.excluded ?? [XSLT]), ...this.namespacesIn("exclude-result-prefixes")];
    const space = attr(element, "xml:space");
    this.preservesSpace = space === undefined ? parent?.preservesSpace === true : space === "preserve";
    this.checkAttributes();
  }

  get isSheet(): boolean {
    return this.xsl === "stylesheet" || this.xsl === "transform";
  }

  /** Elements, comments and the text that XSLT §3.4 does not strip. */
  children(): SourceChild[] {
    const children: SourceChild[] = [];
    let text = "";
    // A comment does not part the text around it, so it waits until that text is complete.
    let notes: Note[] = [];
    const flush = (): void => {
      if (text !== "" && (this.preservesSpace || this.xsl === "text" || !isSpace(text))) children.push(text);
      for (const note of notes) children.push(note);
      text = "";
      notes = [];
    };
    for (const child of this.element.children) {
      if (child.kind === "text") text += child.value;
      else if (child.kind === "comment") notes.push(...noteOf(child.value));
      else if (child.kind === "entityRef") this.fail(`&${child.name}; is declared in a DTD that was not read`);
      else if (child.kind === "element") {
        flush();
        children.push(new Source(child, this.file, this));
      }
    }
    flush();
    return children;
  }

  optional(name: string): string | undefined {
    return attr(this.element, name);
  }

  required(name: string): string {
    return this.optional(name) ?? this.fail(`${this.element.name} needs the attribute ${name}`);
  }

  /** The value of an attribute that must be one of `values`. */
  choice<Value extends string>(name: string, values: readonly Value[]): Value | undefined {
    const written = this.optional(name);
    const value = values.find((each) => each === trimSpace(written ?? ""));
    if (written === undefined || value !== undefined) return value;
    const reason = `${name} must be ${values.join(" or ")}, not ${JSON.stringify(written)}`;
    if (this.version === 1) this.fail(reason);
    this.warn("ignored", `${reason}, so it is ignored`);
    return undefined;
  }

  flag(name: string): boolean | undefined {
    const value = this.choice(name, ["yes", "no"]);
    return value === undefined ? undefined : value === "yes";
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
    if (!isQName(name)) {
      if (this.site.isLaterXslt) this.refuseLater(`the name ${JSON.stringify(written)}`);
      this.fail(`${JSON.stringify(written)} is not a name`);
    }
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
    return this.site.namespaces.get(prefix) ?? this.fail(`the prefix ${prefix} is not declared`);
  }

  /** An attribute that is plain on `xsl:stylesheet`, and has the XSLT namespace on a literal result element. */
  setting(name: string): string | undefined {
    if (this.isSheet) return this.optional(name);
    return this.xsl === undefined ? attr(this.element, { name, namespace: XSLT }) : undefined;
  }

  get place(): Place {
    return this.site.place;
  }

  warn(code: string, reason: string): void {
    this.file.warnings.add(code, reason, this.place);
  }

  fail(reason: string): never {
    throw new PortError("bad-sheet", reason, this.place);
  }

  refuseLater(what: string): void {
    this.file.warnings.refuse(`${what} belongs to XSLT 2.0 or later`, this.place);
  }

  private namespacesIn(setting: string): string[] {
    return words(this.setting(setting) ?? "").flatMap((prefix) =>
      prefix === "#all" ? [...this.site.namespaces.values()] : this.namespaceOf(prefix),
    );
  }

  private checkAttributes(): void {
    const known = this.xsl === undefined ? undefined : ELEMENTS.get(this.xsl);
    for (const { name, localName, namespace } of this.element.attributes) {
      const isUnknown = known ? namespace === "" && !known.includes(name) : namespace === XSLT;
      if (!isUnknown) continue;
      if (this.site.isLaterXslt && LATER_ATTRIBUTES.has(localName)) this.refuseLater(`${name} on ${this.element.name}`);
      else if (known)
        this.warn("ignored", `${this.element.name} has no attribute ${name} in XSLT 1.0, so it is ignored`);
    }
  }
}

/** A comment without its margin. One with no words, such as a ruler, gives nothing. */
export function noteOf(comment: string): Note[] {
  if (!/[\p{L}\p{N}]/u.test(comment)) return [];
  const withoutRulers = comment.replace(/([*=#_~-])\1{7,}/g, "");
  const [first = "", ...rest] = withoutRulers.trim().split(/[ \t]*[\n\r\u2028\u2029]/);
  const margin = rest.reduce((least, line) => (line === "" ? least : Math.min(least, line.search(/\S|$/))), Infinity);
  return [{ kind: "note", text: [first, ...rest.map((line) => line.slice(margin))].join("\n") }];
}

export function isXsl(child: SourceChild | undefined, name: string): child is Source & { readonly xsl: string } {
  return child instanceof Source && child.xsl === name;
}

export function camelCase(attribute: string): string {
  return attribute.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}
