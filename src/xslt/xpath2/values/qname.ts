import { isQName, localNameOf, prefixOf, sameName, trimSpace, XML_NAMESPACE } from "../../../tree/names.js";
import { dynamicError, quoted } from "../errors.js";

/** The URIs of prefixes. The default namespace is under `""`. */
export type Namespaces = Readonly<Record<string, string>>;

/**
 * An `xs:QName`. It can stand wherever tomx takes a name.
 * @example QName.of("http://www.w3.org/2005/Atom", "atom:feed").localName // "feed"
 */
export class QName {
  /** As it is written, with its prefix. */
  readonly name: string;
  /** The part after the prefix. */
  readonly localName: string;
  /** The URI, or `""`. */
  readonly namespace: string;

  private constructor(namespace: string, name: string) {
    this.name = name;
    this.localName = localNameOf(name);
    this.namespace = namespace;
    Object.freeze(this);
  }

  /** XPath's `QName()`. It throws if `name` is no name, or has a prefix and no namespace. */
  static of(namespace: string, name: string): QName {
    if (!isQName(name)) throw dynamicError("FOCA0002", `${quoted(name)} is not an xs:QName`);
    if (namespace === "" && name.includes(":"))
      throw dynamicError("FOCA0002", `${name} has a prefix, but no namespace`);
    return new QName(namespace, name);
  }

  /** @internal `undefined` if `text` is no name. It throws if the prefix is not among `namespaces`. */
  static parse(text: string, namespaces: Namespaces): QName | undefined {
    const name = trimSpace(text);
    if (!isQName(name)) return undefined;
    const prefix = prefixOf(name);
    const namespace = Object.hasOwn(namespaces, prefix) ? namespaces[prefix] : prefix === "xml" ? XML_NAMESPACE : "";
    if (prefix && !namespace) throw dynamicError("FONS0004", `the prefix of ${name} is not declared`);
    return new QName(namespace ?? "", name);
  }

  /** The prefix, if there is one. */
  get prefix(): string | undefined {
    return prefixOf(this.name) || undefined;
  }

  /** `eq`: the prefix does not count. */
  eq(other: QName): boolean;
  eq(other: QName | undefined): boolean | undefined;
  eq(other: QName | undefined): boolean | undefined {
    return other && sameName(this, other);
  }

  /** `ne` */
  ne(other: QName): boolean;
  ne(other: QName | undefined): boolean | undefined;
  ne(other: QName | undefined): boolean | undefined {
    return other && !sameName(this, other);
  }

  /** The same as `name`. */
  toString(): string {
    return this.name;
  }
}
