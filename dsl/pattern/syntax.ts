// Pattern text → AST. dsl/types/bindings.ts reads the same syntax in the type system.
import type { AttributeTerm, ElementTerm, Item, NameTest, Span, Term, Value, Whole } from "../../src/match/ast.js";
import { chainsOf, holdsMark, isRepeat } from "../../src/match/ast.js";
import { intern } from "../../src/parse/strings.js";
import { bindingFault, isQName, localNameOf, prefixOf, trimSpace, XML_NAMESPACE } from "../../src/tree/names.js";
import { Reader } from "./reader.js";
import type { Types } from "./types.js";

type Prefixes = ReadonlyMap<string, string>;

/** The parser and the compiler recurse over the pattern, so its depth has a limit. */
const DEEPEST = 200;
const NAME = /^(\*:)?[^\s<>/=|(){},"'$*?!@]+/;

/** It throws a `PatternError` at the first mistake. */
export function parsePattern(source: string, namespaces: Readonly<Record<string, string>>, types: Types): Whole {
  const reader: Reader = new Reader(source, types);
  let depth = 0;
  let openElements = 0;
  const sees = (token: RegExp) => reader.peek(token) !== null;
  const refuseMark = (where: string) => reader.fail(`a mark cannot stand ${where}`, reader.markAt);

  /** Whether the mark is on the node that `term` matches, and not below it. */
  function isMarked(term: Term): boolean {
    return holdsMark(term) && ((reader.markAt ?? 0) < term.at || (term.kind === "bind" && isMarked(term.term)));
  }

  function negated(prefixes: Prefixes): Term {
    const inner = term(prefixes);
    return holdsMark(inner) ? refuseMark("under ! or #none, which match nothing to replace") : inner;
  }

  function item(prefixes: Prefixes): Item {
    const { at } = reader;
    if (sees(reader.tokens.run)) return reader.marked(run);
    if (reader.take(/^#none\s*\(/)) {
      const inner = negated(prefixes);
      reader.expect(")");
      return reader.node(at, { kind: "none", term: inner });
    }
    const inner = term(prefixes);
    const kind = (["?", "*", "+"] as const).find((sign) => reader.eat(sign));
    if (kind && holdsMark(inner) && !isMarked(inner)) refuseMark(`inside a part with ${kind}: leave out the ${kind}`);
    return kind ? reader.node(at, { kind, term: inner }) : inner;
  }

  function run(): Item {
    const { at } = reader;
    reader.declare(reader.variable(), "a run", at);
    reader.take(/^[^*]*\*/);
    return reader.node(at, { kind: "run" });
  }

  /** The items up to the end of an element's content. */
  function itemsIn(bracket: string, prefixes: Prefixes): Item[] {
    const items: Item[] = [];
    openElements++;
    while (!sees(/^([)}]|<\/|$)/)) {
      const { at } = reader;
      const before = items.at(-1);
      const hasComma = before !== undefined && reader.eat(",");
      if (hasComma && bracket === "{") reader.fail("a comma means the very next child, but { } has no order", at);
      const next = item(prefixes);
      const kinds = [before?.kind, next.kind];
      if (hasComma && kinds.includes("none")) reader.fail("#none takes no child, so it has no neighbour", at);
      // Inside ( ), and beside a run, there is no gap for a comma to close.
      items.push(hasComma && !bracket && !kinds.includes("run") ? { ...next, follows: true } : next);
    }
    openElements--;
    const adrift = chainsOf(items).find((chain) => chain.length > 1 && chain.every(isRepeat));
    return adrift ? reader.fail("of parts that commas tie together, one must have no ?, * or +", adrift[0]?.at) : items;
  }

  function term(prefixes: Prefixes): Term {
    if (++depth > DEEPEST) reader.fail(`the pattern passes the limit of ${DEEPEST} levels`);
    const result = reader.marked(() => unlimitedTerm(prefixes));
    depth--;
    return result;
  }

  function unlimitedTerm(prefixes: Prefixes): Term {
    const { at } = reader;
    const name = reader.variable();
    if (name && reader.eat(":")) {
      const [holds, target] = reader.type();
      if (typeof target !== "function") {
        reader.fail(`typed text must be all of an element's content: here, use #text($${name}:${holds})`, at);
      }
      if (holds === "self" && !openElements) reader.fail("self needs an element around it, or it never ends", at);
      reader.declare(name, `a ${holds}`, at);
      return reader.node(at, { kind: "record", isSelf: holds === "self", target });
    }
    if (name) {
      reader.declare(name, "a node", at);
      const inner = reader.eat("@") ? term(prefixes) : reader.node(at, { kind: "any" });
      return reader.node(at, { kind: "bind", term: inner.at === at ? { ...inner, variables: [] } : inner });
    }
    if (reader.eat("...")) {
      const inner = term(prefixes);
      return inner.kind === "deep" && !holdsMark(inner) ? inner : reader.node(at, { kind: "deep", term: inner });
    }
    if (reader.eat("!")) return reader.node(at, { kind: "not", term: negated(prefixes) });
    if (reader.take(/^_(?!\w)/)) return reader.node(at, { kind: "any" });
    if (sees(/^["']/)) return reader.node(at, { kind: "text", value: textValue() });
    const call = reader.take(/^#(text|comment|pi)\b/);
    if (call) {
      reader.expect("(");
      const target = call === "#pi" ? piTarget() : undefined;
      const value = textValue();
      reader.expect(")");
      return reader.node(at, { kind: target ? "instruction" : call === "#text" ? "text" : "comment", target, value });
    }
    if (sees(/^<[^/!?]/)) return element(prefixes);
    if (sees(reader.tokens.word)) reader.fail('text goes in quotes ("hi"), and a variable starts with $');
    return reader.expected(
      sees(/^(#|<[!?])/)
        ? "#text(…), #comment(…), #pi(target, …) or a child #none(…)"
        : 'an <element/>, "text", $x or _',
    );
  }

  function textValue(): Value {
    const value = reader.value();
    return value.literal === undefined ? value : { ...value, literal: trimSpace(value.literal) };
  }

  function piTarget(): Value {
    const target = sees(/^([$"'!]|_\s*,)/) ? reader.value() : reader.node(reader.at, { literal: name().text });
    reader.expect(",");
    return target;
  }

  function name(what = "a name"): { text: string; at: number } {
    const { at } = reader;
    const text = reader.take(NAME) ?? reader.expected(what);
    if (!isQName(text.replace("*", "_"))) reader.fail(`${JSON.stringify(text)} is not an XML name`, at);
    return { text, at };
  }

  function resolve({ text, at }: { text: string; at: number }, prefixes: Prefixes, unprefixed = ""): NameTest {
    const prefix = prefixOf(text);
    const namespace = prefix ? prefixes.get(prefix) : unprefixed;
    if (namespace === undefined && prefix !== "*") {
      reader.fail(`the prefix ${prefix} is not bound: add xmlns:${prefix}="…", or use withNamespaces`, at);
    }
    // The parser interns its names too, so that comparing two is comparing their addresses.
    return { name: text, localName: intern(localNameOf(text)), namespace: namespace && intern(namespace) };
  }

  function element(inherited: Prefixes): ElementTerm {
    const { at } = reader;
    reader.eat("<");
    const nameAt = reader.at;
    const anyName = sees(/^(\$|_[\s/>])/) ? reader.value() : undefined;
    const names = [];
    if (reader.eat("(")) {
      do names.push(name());
      while (reader.eat("|"));
      reader.expect(")", "| or )");
    } else if (!anyName) names.push(name("a name, or _ for any name"));
    const written = source.slice(nameAt, reader.at).replace(/\s/g, "");

    // A declaration holds for the names before it in the tag too, so these are resolved at its end.
    const prefixes = new Map(inherited);
    const unresolved: (() => AttributeTerm)[] = [];
    let rest: Span | undefined;
    while (!reader.sees(">") && !reader.sees("/>")) {
      const start = reader.at;
      const variable = reader.variable();
      if (variable && !rest && reader.eat("*")) {
        reader.declare(variable, "attributes", start);
        rest = reader.node(start, {});
        continue;
      }
      reader.declare(variable, "a string", start);
      const key = variable ? reader.node(start, {}) : name("an attribute, > or />");
      reader.expect("=", '= and a value (k="v", k=$v, or k=_ for any)');
      if ("text" in key && /^xmlns(:|$)/.test(key.text)) {
        const prefix = key.text.slice(6);
        const uri = reader.quoted() ?? reader.expected("a namespace URI in quotes");
        const fault = bindingFault(prefix, uri);
        if (fault) reader.fail(fault, start);
        prefixes.set(prefix, uri);
        continue;
      }
      const fields = reader.node(start, {
        value: reader.marked(() => reader.value()),
        optional: !variable && reader.eat("?"),
      });
      unresolved.push(() => ({ ...fields, name: "text" in key ? resolve(key, prefixes) : key }));
    }
    const tag = {
      kind: "element",
      name: anyName ?? names.map((each) => resolve(each, prefixes, prefixes.get(""))),
      attributes: unresolved.map((attribute) => attribute()),
      rest,
    } as const;

    let items: Item[] = [];
    let bracket = "";
    let text: Value | undefined;
    if (!reader.eat("/>")) {
      reader.eat(">");
      if (reader.seesTypedText()) text = reader.marked(() => reader.value());
      else {
        bracket = reader.take(/^[({]/) ?? "";
        items = itemsIn(bracket, prefixes);
        if (bracket) reader.expect(bracket === "(" ? ")" : "}");
      }
      const endAt = reader.at;
      const alone = text || bracket ? `, since ${text ? "a typed variable" : "a bracket"} takes all the content` : "";
      reader.expect("</", `</${written}>${alone}`);
      const closed = reader.take(/^[^<>]+/)?.replace(/\s/g, "") ?? written;
      if (closed !== written) reader.fail(`expected </${written}> or </>, but found </${closed}>`, endAt);
      reader.expect(">");
    }
    return reader.node(at, { ...tag, bracket, items, text });
  }

  const whole = item(new Map([...Object.entries(namespaces), ["xml", XML_NAMESPACE]]));
  if (reader.at < source.length) reader.expected("the end of the pattern, which describes one node");
  if (whole.kind === "run" || whole.kind === "none" || (isRepeat(whole) && whole.term.kind !== "deep")) {
    reader.fail("this describes children, so it needs an element around it", whole.at);
  }
  if (isMarked(isRepeat(whole) ? whole.term : whole)) refuseMark("on the whole pattern, which a rule replaces anyway");
  // The cast: the other kinds were refused just above.
  return whole as Whole;
}
