/** A whole document. Its children are the root element and what stands around it, the doctype included. */
export interface Document {
  readonly kind: "document";
  readonly children: readonly (Child | Doctype)[];
  /** The XML declaration, if the source had one. */
  readonly declaration: XmlDeclaration | undefined;
  /** Where the document was read from (the `file` option of `parse`): the base for its relative references. */
  readonly file: string | undefined;
}

/** What `<?xml … ?>` says. */
export interface XmlDeclaration {
  readonly version: string;
  readonly encoding: string | undefined;
  readonly standalone: boolean | undefined;
}

/** The name of an element or attribute. Two names are the same when `localName` and `namespace` are. */
export interface QualifiedName {
  /** The name as written, with its prefix. */
  readonly name: string;
  readonly localName: string;
  /** The namespace URI, or `""` for none. */
  readonly namespace: string;
}

/** All that a start tag says: an element without its children. */
export interface Tag extends QualifiedName {
  /** In source order. `xmlns` declarations are not attributes: see `namespaces`. */
  readonly attributes: readonly Attribute[];
  /**
   * The `xmlns` declarations written on this element, and any inherited one that a value such as `xsi:type="xs:int"`
   * relies on. The serializer adds the others that are needed.
   */
  readonly namespaces: readonly NamespaceDeclaration[];
}

/** An element. It does not know its parent, so it can sit in any number of trees. */
export interface Element extends Tag {
  readonly kind: "element";
  readonly children: readonly Child[];
}

/** One `xmlns:prefix="uri"`. The prefix of the default namespace is `""`. */
export interface NamespaceDeclaration {
  readonly prefix: string;
  readonly uri: string;
}

/** An attribute, with its references resolved and its value normalized. */
export interface Attribute extends QualifiedName {
  readonly kind: "attribute";
  readonly value: string;
  /** Present only if `value` holds `&name;` for entities that were not read. Those are written back as references. */
  readonly unread?: readonly string[];
}

/** Character data. */
export interface Text {
  readonly kind: "text";
  readonly value: string;
  /** Whether it is written as a CDATA section. */
  readonly cdata: boolean;
  /** Present only on what `raw` makes: the serializer writes the value unescaped. */
  readonly raw?: true;
}

/** `<!--value-->` */
export interface Comment {
  readonly kind: "comment";
  readonly value: string;
}

/** A processing instruction: `<?target value?>` */
export interface Instruction {
  readonly kind: "instruction";
  readonly target: string;
  readonly value: string;
}

/** `&name;` where the declaration was not read, so the replacement is unknown. */
export interface EntityRef {
  readonly kind: "entityRef";
  readonly name: string;
}

/** `<!DOCTYPE …>`, with the declarations that were read. */
export interface Doctype {
  readonly kind: "doctype";
  readonly name: string;
  readonly publicId: string | undefined;
  readonly systemId: string | undefined;
  /** The source between `[` and `]`. */
  readonly internalSubset: string | undefined;
  /** The general entities. */
  readonly entities: readonly EntityDeclaration[];
  readonly notations: readonly NotationDeclaration[];
  readonly attributeDeclarations: readonly AttributeDeclaration[];
  /** The processing instructions inside the DTD. */
  readonly instructions: readonly Instruction[];
}

/** `<!ENTITY …>`. An internal entity has a `value`, an external one a `systemId`, an unparsed one a `notation` too. */
export interface EntityDeclaration {
  readonly name: string;
  readonly value: string | undefined;
  readonly publicId: string | undefined;
  readonly systemId: string | undefined;
  readonly notation: string | undefined;
}

/** `<!NOTATION …>` */
export interface NotationDeclaration {
  readonly name: string;
  readonly publicId: string | undefined;
  readonly systemId: string | undefined;
}

/** One attribute of an `<!ATTLIST …>`. Names are as written, since a DTD knows nothing of namespaces. */
export interface AttributeDeclaration {
  readonly element: string;
  readonly name: string;
  /** `"CDATA"`, `"ID"`, `"IDREF"` and so on; `"ENUMERATION"` for a list of choices. */
  readonly type: string;
  readonly defaultValue: string | undefined;
}

/** What an element can hold. */
export type Child = Element | Text | Comment | Instruction | EntityRef;

/** Any node. Tell them apart by `kind`. */
export type Node = Document | Doctype | Attribute | Child;

/**
 * What can be put into an element or returned from a transform. Strings and numbers are text; `null`, `undefined`
 * and booleans add nothing; a document adds its children; an attribute node goes onto the enclosing element.
 */
export type Content = Node | string | number | boolean | null | undefined | Iterable<Content>;
