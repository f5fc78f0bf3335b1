// AST → builders. Whatever holds no hole is built here, once, and shared by every result.
import {
  type Attributes,
  attributeName,
  attributeNodes,
  comment,
  instruction,
  namespaceDeclaration,
  stringOf,
} from "../../src/tree/build.js";
import { ContentList, mergeAttributes } from "../../src/tree/content.js";
import { BuildError } from "../../src/tree/errors.js";
import { makeAttribute, makeElement, makeText, NONE } from "../../src/tree/make.js";
import { isSpace, type Name, nameKey, qualify } from "../../src/tree/names.js";
import type { Attribute, Child, Content, Element, NamespaceDeclaration, QualifiedName } from "../../src/tree/nodes.js";
import { isXsiType, withValueNamespaces } from "../../src/tree/value-names.js";
import { type Bindings, resolve, type Scope } from "./scope.js";
import type { AttributeSyntax, ElementSyntax, Parts, Syntax, Template } from "./syntax.js";

export type Values = readonly unknown[];
export type Builder<T> = (values: Values) => T;

export interface Compiled<T> {
  readonly build: Builder<T>;
  /** The holes in `xmlns` values, with what they held. Names were resolved by these, so other values need other builders. */
  readonly assumed: readonly (readonly [index: number, value: unknown])[];
}

/** `first` holds the values of the call at hand. With `isFragment`, the result is a list and otherwise an element. */
export function compile(
  { nodes, fail }: Template,
  { outermost, declare }: Bindings,
  first: Values,
  isFragment: boolean,
): Compiled<Child | readonly Child[]> {
  const assumed: [number, unknown][] = [];
  /** Counts the holes that builders read: where it stands still, the part is static. */
  let holes = 0;

  function rethrow(error: unknown, at: number): never {
    if (error instanceof BuildError && !error.place) fail(at, error.reason, error.code);
    throw error;
  }

  function placed<T>(at: number, build: Builder<T>): Builder<T> {
    return (values) => {
      try {
        return build(values);
      } catch (error) {
        return rethrow(error, at);
      }
    };
  }

  /** `build`, or its one result if no hole has been met since the count was `before`. */
  function folded<T>(before: number, build: Builder<T>): Builder<T> {
    if (holes > before) return build;
    const result = build(NONE);
    return () => result;
  }

  function join(parts: Parts, values: Values): string {
    let text = "";
    for (const part of parts) text += typeof part === "string" ? part : stringOf(values[part]);
    return text;
  }

  function counted(parts: Parts): Parts {
    if (parts.some((part) => typeof part === "number")) holes++;
    return parts;
  }

  /** Builds from the one value if `parts` is a hole and nothing else, and otherwise from their text. */
  function whole(parts: Parts): Builder<unknown> {
    const [only] = counted(parts);
    return parts.length === 1 && typeof only === "number" ? (values) => values[only] : (values) => join(parts, values);
  }

  function elementName(parts: Parts, at: number, scope: Scope): Builder<QualifiedName> {
    const before = holes;
    const given = whole(parts);
    // The cast: `qualify` refuses what is not a name.
    const build = (values: Values): QualifiedName => qualify(resolve(given(values) as Name, scope, true));
    return folded(before, placed(at, build));
  }

  function attributes(list: readonly AttributeSyntax[], scope: Scope): Builder<readonly Attribute[]> {
    const before = holes;
    const seen = new Set<string>();
    const builders = list.map((each): Builder<Attribute | readonly Attribute[]> => {
      const start = holes;
      if (each.kind === "hole") {
        holes++;
        return placed(each.at, (values) => {
          const given = values[each.index] ?? false;
          // The cast: `attributeNodes` refuses what is not attributes.
          return typeof given === "boolean" ? NONE : attributeNodes(given as Attributes, (key) => resolve(key, scope));
        });
      }
      const name = placed(each.at, () => attributeName(resolve(each.name, scope)))(NONE);
      if (seen.has(nameKey(name))) fail(each.at, `the attribute ${each.name} is there twice`);
      seen.add(nameKey(name));
      const given = whole(each.value);
      const build: Builder<Attribute | readonly Attribute[]> = (values) => {
        const value = given(values);
        return value === null || value === undefined ? NONE : makeAttribute(name, stringOf(value));
      };
      return folded(start, placed(each.at, build));
    });
    const mayRepeat = seen.size < list.length;
    return folded(before, (values) => {
      const built = builders.map((build) => build(values));
      if (built.every((each) => "kind" in each)) return built;
      return mayRepeat ? mergeAttributes(NONE, built.flat()) : built.flat();
    });
  }

  function element(syntax: ElementSyntax, outer: Scope): Builder<Child> {
    const { at, endName } = syntax;
    const before = holes;
    const namespaces: NamespaceDeclaration[] = [];
    const ordinary = syntax.attributes.filter((each) => {
      if (each.kind === "hole" || !/^xmlns(:.|$)/.test(each.name)) return true;
      const prefix = each.name.slice(6);
      if (namespaces.some((other) => other.prefix === prefix)) fail(each.at, `${each.name} is there twice`);
      for (const part of each.value) if (typeof part === "number") assumed.push([part, first[part]]);
      namespaces.push(placed(each.at, (values) => namespaceDeclaration(prefix, join(each.value, values)))(first));
      return false;
    });
    const scope = namespaces.length > 0 ? [...namespaces, ...outer] : outer;
    if (declare && nodes.includes(syntax)) {
      namespaces.unshift(...outermost.filter(({ prefix }) => !namespaces.some((own) => own.prefix === prefix)));
    }
    let name = elementName(syntax.name, at, scope);
    if (endName) {
      const [opening, closing] = [name, elementName(endName, at, scope)];
      name = (values) => {
        const [start, end] = [opening(values), closing(values)];
        return nameKey(start) === nameKey(end) ? start : fail(at, `<${start.name}> is closed by </${end.name}>`);
      };
    }
    const own = attributes(ordinary, scope);
    const children = syntax.children.map((child) => node(child, scope));
    const make = maker(name, namespaces, scope, ordinary);

    // Without a hole among the children there is nothing to flatten or join.
    if (syntax.children.every((child) => child.kind !== "hole")) {
      // The cast: only a hole gives anything but one child.
      return folded(before, (values) => make(values, own(values), children.map((build) => build(values)) as Child[]));
    }
    const [only] = syntax.children;
    const index = only?.kind === "hole" && children.length === 1 ? only.index : undefined;
    return (values) => {
      const value = index === undefined ? undefined : values[index];
      const plain = plainChildren(value);
      if (plain) return make(values, own(values), plain);
      const list = fill(children, syntax.children, values);
      // The copy sheds the spare room of an array that grew, which a large tree would keep many times over.
      return make(values, mergeAttributes(own(values), list.attributes), list.finish().slice());
    };
  }

  function fill(builders: readonly Builder<Content>[], syntax: readonly Syntax[], values: Values): ContentList {
    const list = new ContentList();
    let i = 0;
    try {
      for (; i < builders.length; i++) list.add(builders[i]?.(values));
    } catch (error) {
      rethrow(error, syntax[i]?.at ?? 0);
    }
    return list;
  }

  function node(syntax: Syntax, scope: Scope): Builder<Content> {
    const before = holes;
    if (syntax.kind === "element") return element(syntax, scope);
    if (syntax.kind === "text") return folded(before, () => makeText(syntax.value, false));
    if (syntax.kind === "hole") {
      holes++;
      // The cast: `ContentList` refuses what is not content.
      return (values) => values[syntax.index] as Content;
    }
    counted(syntax.kind === "instruction" ? [...syntax.target, ...syntax.value] : syntax.value);
    const build: Builder<Child> = (values) => {
      const text = join(syntax.value, values);
      if (syntax.kind === "instruction") return instruction(join(syntax.target, values), text);
      return syntax.kind === "comment" ? comment(text) : makeText(text, true);
    };
    return folded(before, placed(syntax.at, build));
  }

  if (!isFragment) {
    const [root, extra] = nodes.filter((each) => each.kind !== "text" || !isSpace(each.value));
    if (root?.kind === "element" && !extra) return { build: element(root, outermost), assumed };
    fail((root?.kind === "element" ? extra : root)?.at ?? 0, "xml`…` takes one element: for more, use fragment`…`");
  }
  const builders = nodes.map((each) => node(each, outermost));
  const build = folded(0, (values) => {
    const list = fill(builders, nodes, values);
    const stray = list.attributes?.[0];
    if (stray) fail(0, `the attribute ${stray.name} has no element to stand on`, "bad-content");
    return Object.freeze(list.finish());
  });
  return { build, assumed };
}

/** Makes the elements of one tag. One with an `xsi:type` declares the prefix that its value has in the literal. */
function maker(
  name: Builder<QualifiedName>,
  namespaces: readonly NamespaceDeclaration[],
  scope: Scope,
  written: readonly AttributeSyntax[],
): (values: Values, attributes: readonly Attribute[], children: Child[]) => Element {
  const uriOf = (prefix: string): string | undefined => scope.find((each) => each.prefix === prefix)?.uri;
  const isTyped = written.some((each) => each.kind === "attribute" && each.name.endsWith(":type"));
  return (values, attributes, children) => {
    const declared = isTyped ? withValueNamespaces(attributes.filter(isXsiType), namespaces, uriOf) : namespaces;
    return makeElement(name(values), attributes, children, declared);
  };
}

/** The children for the commonest holes, which need no flattening: a text, an element, or an array of elements. */
function plainChildren(value: unknown): Child[] | undefined {
  if (typeof value === "string") return value === "" ? undefined : [makeText(value, false)];
  if (isElement(value)) return [value];
  if (!Array.isArray(value)) return undefined;
  for (let i = 0; i < value.length; i++) if (!isElement(value[i])) return undefined;
  return value.slice();
}

function isElement(value: unknown): value is Element {
  return (value as Partial<Element> | undefined)?.kind === "element"; // Any value can be asked for a property.
}
