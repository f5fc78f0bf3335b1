// The built-in atomic types of XML Schema, as XPath 2.0 arranges them (XDM §2.6.7).

const BASES = {
  "xs:anyAtomicType": undefined,
  "xs:untypedAtomic": "xs:anyAtomicType",
  "xs:string": "xs:anyAtomicType",
  "xs:normalizedString": "xs:string",
  "xs:token": "xs:normalizedString",
  "xs:language": "xs:token",
  "xs:NMTOKEN": "xs:token",
  "xs:Name": "xs:token",
  "xs:NCName": "xs:Name",
  "xs:ID": "xs:NCName",
  "xs:IDREF": "xs:NCName",
  "xs:ENTITY": "xs:NCName",
  "xs:anyURI": "xs:anyAtomicType",
  "xs:boolean": "xs:anyAtomicType",
  "xs:double": "xs:anyAtomicType",
  "xs:float": "xs:anyAtomicType",
  "xs:decimal": "xs:anyAtomicType",
  "xs:integer": "xs:decimal",
  "xs:nonPositiveInteger": "xs:integer",
  "xs:negativeInteger": "xs:nonPositiveInteger",
  "xs:long": "xs:integer",
  "xs:int": "xs:long",
  "xs:short": "xs:int",
  "xs:byte": "xs:short",
  "xs:nonNegativeInteger": "xs:integer",
  "xs:positiveInteger": "xs:nonNegativeInteger",
  "xs:unsignedLong": "xs:nonNegativeInteger",
  "xs:unsignedInt": "xs:unsignedLong",
  "xs:unsignedShort": "xs:unsignedInt",
  "xs:unsignedByte": "xs:unsignedShort",
  "xs:duration": "xs:anyAtomicType",
  "xs:yearMonthDuration": "xs:duration",
  "xs:dayTimeDuration": "xs:duration",
  "xs:dateTime": "xs:anyAtomicType",
  "xs:date": "xs:anyAtomicType",
  "xs:time": "xs:anyAtomicType",
  "xs:gYearMonth": "xs:anyAtomicType",
  "xs:gYear": "xs:anyAtomicType",
  "xs:gMonthDay": "xs:anyAtomicType",
  "xs:gMonth": "xs:anyAtomicType",
  "xs:gDay": "xs:anyAtomicType",
  "xs:hexBinary": "xs:anyAtomicType",
  "xs:base64Binary": "xs:anyAtomicType",
  "xs:QName": "xs:anyAtomicType",
  "xs:NOTATION": "xs:anyAtomicType",
} as const;

/** The name of an atomic type, with the prefix `xs`. */
export type AtomicType = keyof typeof BASES;

/** The types that derive from `Base`, and `Base` itself. */
export type DerivedFrom<Base extends AtomicType> = {
  [Type in AtomicType]: Base extends Lineage<Type> ? Type : never;
}[AtomicType];

type Lineage<Type> = Type extends AtomicType ? Type | Lineage<(typeof BASES)[Type]> : never;

/** The types that a value can be cast to: all but the two abstract ones. */
export type ConcreteType = Exclude<AtomicType, "xs:anyAtomicType" | "xs:NOTATION">;

/** Whether `name`, written with the prefix `xs`, is a built-in atomic type. */
export function isAtomicType(name: string): name is AtomicType {
  return Object.hasOwn(BASES, name);
}

/** The type that `type` restricts. Only `xs:anyAtomicType` has none. */
export function baseOf(type: AtomicType): AtomicType | undefined {
  return BASES[type];
}

/** Whether `type` is `base`, or restricts it at any remove. */
export function derivesFrom<Base extends AtomicType>(type: AtomicType, base: Base): type is DerivedFrom<Base> {
  for (let at: AtomicType | undefined = type; at; at = BASES[at]) if (at === base) return true;
  return false;
}
