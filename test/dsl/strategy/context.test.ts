import fc from "fast-check";
import {
  all,
  attempt,
  bottomUp,
  type Context,
  choice,
  descendants,
  element,
  innermost,
  namespace,
  onceBottomUp,
  onceTopDown,
  one,
  outermost,
  parse,
  pattern,
  pipe,
  repeat,
  root,
  rule,
  sequence,
  serialize,
  templates,
  topDown,
  xml,
} from "tomx";
import { contextAt } from "tomx/testing";
import { counter, cursor as cursorOf, key, mode, parameter, sorted } from "tomx/xslt";
import { describe, expect, it } from "vitest";
import { browserBundle } from "../../browser-bundle.js";
import { repository } from "../../scratch.js";

const text = (content) => serialize([content]);
const pathOf = (cursor) =>
  cursor
    .ancestorsOrSelf()
    .map((each) => (each.is("#document") ? "" : `${each.name || "#"}${each.countPrecedingSiblings() || ""}`))
    .join("/");

/** A rule that never applies, and notes the path of each node that it matches. */
function spy(source) {
  const paths = [];
  return { paths, rule: rule(pattern(source), (_, __, { cursor }) => void paths.push(pathOf(cursor))) };
}

const rename = (from, to) => rule(pattern(`<${from}/>`), (_, node) => element(to, node.attributes, node.children));

describe("cursor", () => {
  const doc = parse("<a><b><x/></b><b>t<x/></b></a>");

  it.each(Object.entries({ topDown, bottomUp, innermost, outermost, onceTopDown, onceBottomUp, templates }))(
    "is the node's place under %s",
    (_, traversal) => {
      const x = spy("<x/>");
      traversal(x.rule)(doc);
      expect(x.paths).toEqual(["/a/b/x", "/a/b1/x1"]);
    },
  );

  it("is the node's place under all, one, sequence, repeat and attempt", () => {
    const x = spy("<x/>");
    all(all(all(repeat(sequence(attempt(one(x.rule)), x.rule)))))(doc);
    one(one(one(x.rule)))(doc);
    expect(x.paths).toEqual(["/a/b/x", "/a/b1/x1", "/a/b/x", "/a/b1/x1"]);
  });

  it("tells apart the places of a node that stands in several", () => {
    const shared = xml`<x/>`;
    const x = spy("<x/>");
    const tree = xml`<a>${shared}<b>${shared}</b>${shared}</a>`;
    topDown(x.rule)(tree);
    topDown(choice(rename("a", "c"), x.rule))(tree);
    expect(x.paths).toEqual(["a/x", "a/b1/x", "a/x2", "a/x", "a/b1/x", "a/x2"]);
  });

  it("is in the input for what a rule kept, and a root for what it made", () => {
    const any = spy("<(x|new|inner)/>");
    const wrap = rule(pattern("<b>$content*</b>"), ({ content }) => xml`<c><new><inner/>${content}</new></c>`);
    topDown(choice(wrap, any.rule))(parse("<a><b><x/></b></a>"));
    expect(any.paths).toEqual(["new", "inner", "/a/b/x"]);
  });

  it("still has the old children under bottomUp", () => {
    const both = rule(pattern("<b/>"), (_, node, { cursor }) => `${node.children[0].name}${cursor.child("*").name}`);
    expect(text(bottomUp(choice(rename("x", "y"), both))(parse("<a><b><x/></b></a>")))).toBe("<a>yx</a>");
  });

  it.each(Object.entries({ innermost, outermost }))("outlasts new children under %s", (_, traversal) => {
    const seen = spy("<(a|b)/>");
    traversal(choice(rename("x", "y"), seen.rule))(parse("<a><b><x/></b></a>"));
    expect(new Set(seen.paths)).toEqual(new Set(["/a", "/a/b"]));
  });

  it("is in the result of the traversal before it", () => {
    const x = spy("<x/>");
    const both = sequence(topDown(rename("b", "c")), topDown(x.rule));
    both(doc);
    both(root(doc));
    expect(x.paths).toEqual(["/a/c/x", "/a/c1/x1", "a/c/x", "a/c1/x1"]);
  });

  it("counts adjacent text and CDATA as one node", () => {
    const any = spy("_");
    topDown(any.rule)(root(parse("<a>one<![CDATA[two]]><x/><![CDATA[three]]></a>")));
    expect(any.paths).toEqual(["a", "a/#", "a/x1", "a/#2"]);
  });

  it("is a root when the rule is called alone, and the root element of a document", () => {
    const roots = [];
    const note = rule(pattern("<a/>"), (_, __, { cursor }) => roots.push(cursor.root.node) && []);
    note(root(doc));
    [root(doc)].map(note);
    note(doc);
    expect(roots).toEqual([root(doc), root(doc), doc]);
  });

  it("reaches a rule that a bare function calls on its node, and no other", () => {
    const x = spy("<x/>");
    const counts = [];
    topDown((...given) => {
      counts.push(given.length);
      x.rule(xml`<x/>`);
      return x.rule(given[0]);
    })(parse("<a><x/></a>"));
    expect(counts).toEqual([1, 1]);
    expect(x.paths).toEqual(["x", "x", "/a/x"]);
  });

  it("can be read after the traversal has ended, or has thrown", () => {
    const kept = [];
    topDown(rule(pattern("<x/>"), (_, __, context) => void kept.push(context)))(doc);
    expect(kept.map(({ cursor }) => pathOf(cursor))).toEqual(["/a/b/x", "/a/b1/x1"]);

    const x = spy("<x/>");
    expect(() => topDown(rule(pattern("<x/>"), () => JSON.parse("")))(doc)).toThrow(SyntaxError);
    x.rule(kept[0].cursor.node);
    expect(x.paths).toEqual(["x"]);
  });

  it("is found in a tree of any depth", () => {
    let tree = xml`<x/>`;
    for (let i = 0; i < 30_000; i++) tree = xml`<a>${tree}</a>`;
    const depth = rule(pattern("<x/>"), (_, __, { cursor }) => cursor.ancestors().count);
    expect(text(templates(depth)(tree))).toBe("30000");
    expect(descendants(bottomUp(depth)(tree)).at(-1).value).toBe("30000");
  });

  it("takes names from namespace", () => {
    const n = namespace("n", "urn:n");
    const parent = rule(pattern("<x/>"), (_, __, { cursor }) => cursor.parent(n("a")).name);
    expect(text(templates(parent)(parse('<p:a xmlns:p="urn:n"><x/></p:a>')))).toBe("p:a");
  });

  it("takes a name with a prefix as it is written, and refuses a path", () => {
    const input = parse('<a xmlns:x="urn:x" x:k="1"><x:b>2</x:b></a>');
    const step = (take) => text(rule(pattern("<a/>"), (_, __, { cursor }) => take(cursor).text)(input));
    expect([step((a) => a.attribute("x:k")), step((a) => a.children("x:b"))]).toEqual(["1", "2"]);
    for (const method of ["child", "children", "attribute", "descendant", "descendants", "ancestor"]) {
      for (const name of ["b/c", "@k", "text()"]) expect(() => step((a) => a[method](name))).toThrow(/chain the steps/);
    }
  });

  it("agrees with a walk of the cursors, whatever the rules rebuild", () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc
        .tuple(
          fc.constantFrom("a", "b"),
          fc.array(fc.oneof({ maxDepth: 4 }, fc.constantFrom("x", "y"), tie("tree")), { maxLength: 4 }),
        )
        .map(([name, children]) => `<${name}>${children.join("<!---->")}</${name}>`),
    }));
    const property = fc.property(tree, (source) => {
      const input = parse(source);
      const wanted = cursorOf(input)
        .descendants()
        .filter((each) => !each.is("#comment"))
        .map(pathOf);
      const passOn = rule(pattern("<a>$content*</a>"), ({ content }, _, { apply }) => apply(content));
      for (const make of [(note) => topDown(choice(note, rename("a", "c"))), (note) => templates(note, passOn)]) {
        const any = spy("_");
        make(any.rule)(input);
        expect(any.paths).toEqual(wanted);
      }
    });
    fc.assert(property, { seed: 11, numRuns: 200 });
  });
});

describe("params", () => {
  const greet = rule(pattern("<x/>"), (_, __, { params }) => `${params.word ?? "none"}`);
  const doc = parse("<a><x/></a>");

  it("are the second argument of any strategy", () => {
    const params = { word: "hi" };
    for (const transform of [topDown(greet), sequence(bottomUp(greet)), pipe(innermost(greet)), all(all(greet))]) {
      expect(text(transform(doc, params))).toBe("<a>hi</a>");
    }
    expect(text(templates(greet)(doc, params))).toBe("hi");
    expect(choice(greet)(xml`<x/>`, params)).toBe("hi");
    expect([xml`<x/>`].map(greet)).toEqual(["none"]);
  });

  it("reach a rule that is given a node which another made", () => {
    expect(text(sequence(rename("y", "x"), greet)(xml`<y/>`, { word: "hi" }))).toBe("hi");
  });

  it("are passed down by apply, through the default rules, and not back up", () => {
    const loud = rule(pattern("<b/>"), (_, __, { apply }) => apply(undefined, { word: "HI" }));
    const rest = rule(pattern("<y/>"), (_, __, { params }) => `${params.end}`);
    const input = parse("<a><b><c><x/><y/></c></b><x/></a>");
    expect(text(templates(loud, greet, rest)(input, { word: "hi", end: "!" }))).toBe("HI!hi");
  });

  it("are not given to a third parameter that has a default", () => {
    expect(text(topDown(rule(pattern("<x/>"), (_, __, n = 7) => n))(doc))).toBe("<a>7</a>");
  });
});

describe("apply", () => {
  const doc = parse('<a><s n="2"><t>two</t></s><s n="1"><t>one</t></s><toc/></a>');
  const title = rule(pattern("<t/>"), (_, __, { cursor, apply }) => [cursor.parent().attribute("n").text, apply()]);
  const skip = rule(pattern("<s/>"), () => []);
  const withToc = (handler) => text(templates(title, skip, rule(pattern("<toc/>"), handler))(doc));

  it("takes a set, a sorted set or an array of cursors", () => {
    expect(withToc((_, __, { cursor, apply }) => apply(cursor.root.descendants("t")))).toBe("2two1one");
    const by = (each) => each.text;
    expect(withToc((_, __, { cursor, apply }) => apply(sorted(cursor.root.descendants("t"), { by })))).toBe("1one2two");
    expect(withToc((_, __, { cursor, apply }) => apply([cursor.root.descendant("t"), "."]))).toBe("2two.");
  });

  it("finds a plain node in the tree", () => {
    const second = rule(pattern('<a><s n="1">$t</s></a>'), ({ t }, _, { apply }) => apply(t));
    expect(text(templates(second, title)(doc))).toBe("1one");
  });

  it("finds the document itself", () => {
    const same = rule(pattern("<s/>"), (_, __, { cursor, params }) => String(cursor.root === params.top));
    const again = rule(pattern("<toc/>"), (_, __, { cursor, params, apply }) =>
      params.top ? [] : apply(doc, { top: cursor.root }),
    );
    expect(text(templates(same, again)(doc))).toBe("falsefalsetruetrue");
  });

  it("gives nothing for an optional part that is missing", () => {
    const optional = rule(pattern("<a>$z@<z/>?</a>"), ({ z }, _, { apply }) => apply(z));
    expect(text(templates(optional)(doc))).toBe("");
  });

  it("gives what a rule made a tree of its own", () => {
    expect(withToc((_, __, { apply }) => apply(xml`<new n="3"><t>three</t></new>`))).toBe("3three");
  });

  it("has only the default rules outside templates", () => {
    const plain = rule(pattern("<s/>"), (_, __, { apply }) => apply());
    expect(text(topDown(choice(plain, title))(doc))).toBe("<a>twoone<toc/></a>");
  });

  it("keeps the context when a handler calls the templates by name", () => {
    const apply = templates(
      title,
      rule(pattern("<s>$content*</s>"), ({ content }) => apply(content)),
    );
    expect(text(apply(doc))).toBe("2two1one");
  });

  it("lets other templates go on from a context, as another mode would", () => {
    const brief = templates(title);
    expect(withToc((_, __, context) => brief(context.cursor.parent().node.children, context))).toBe("2two1one");
  });

  it("is what takes a cursor: a rule says so", () => {
    expect(() => cursorOf(doc).descendants("t").map(title)).toThrow("takes a node, not a cursor: give that to apply");
  });

  it("names a rule that applies the templates to its own node", () => {
    const loop = rule(pattern("<a/>"), (_, __, { cursor, apply }) => apply(cursor));
    expect(() => templates(loop)(doc)).toThrow(/the rule for <a> keeps applying/);
  });
});

describe("with ported code", () => {
  const doc = parse('<a><s id="p"><s id="q"/></s><ref to="q"/></a>');

  it("key, counter and parameter work on a rule's cursor", () => {
    const byId = key({ nodes: (top) => top.descendants("s"), use: (each) => each.attribute("id") });
    const number = counter({ level: "multiple" });
    const label = parameter("label", "?");
    const ref = rule(pattern("<ref to=$to/>"), ({ to }, _, { cursor }) =>
      byId(cursor, to).map((target) => `${label(cursor)} ${number(target).join(".")}`),
    );
    expect(text(templates(ref)(doc, { label: "Section" }))).toBe("Section 1.1");
  });

  it("a counter counts what a name, a pattern or a function says", () => {
    const input = parse('<a><c><n/><n k=""/></c><c><n k=""/><n/><n k=""/></c></a>');
    const numbers = (options) => {
      const number = counter({ level: "any", ...options });
      return text(templates(rule(pattern("<n/>"), (_, __, { cursor }) => number(cursor)))(input));
    };
    expect(numbers({ count: "n", from: pattern("<c/>") })).toBe("12123");
    expect(numbers({ count: pattern("<n k=_/>") })).toBe("01223");
    expect(numbers({ count: (node) => node.is("c") })).toBe("11222");
  });

  it("a mode takes rules, which it tries in their turn, and is their apply", () => {
    const outer = rule(
      pattern('<s id="p"/>'),
      (_, __, { apply, params }) => xml`<p n=${params.n}>${apply(undefined, { to: "!" })}</p>`,
    );
    const declines = rule(pattern("<s/>"), () => undefined);
    const template = (node, { to, n = "no n" }) => `${node.parent().name}${to} ${n}`;
    const apply = mode(() => [outer, declines, { match: "s", template }]);
    expect(text(apply(cursorOf(doc, { params: { n: 1 } })))).toBe('<p n="1">s! no n</p>');
  });

  it("rules in a mode nest deeper than the engine's stack", () => {
    let tree = xml`<a>x</a>`;
    for (let i = 1; i < 5000; i++) tree = xml`<a>${tree}</a>`;
    const apply = mode(() => [rule(pattern("<a/>"), (_, __, { apply }) => ["(", apply()])]);
    expect(text(apply(cursorOf(tree)))).toBe(`${"(".repeat(5000)}x`);
    expect(() => apply(cursorOf(tree, { host: { maxDepth: 300 } }))).toThrow("nested 300 deep");
  });

  it("a pattern takes a cursor, or a set of them", () => {
    const ids = rule(pattern("<ref/>"), (_, __, { cursor }) =>
      pattern("<s id=$id/>")
        .all(cursor.root.descendants("s"))
        .map(({ id }) => id),
    );
    expect(text(templates(ids)(doc))).toBe("pq");
  });
});

describe("contextAt", () => {
  const doc = parse("<a><s><t>Tides</t></s></a>");
  const title = descendants(doc).find((node) => node.name === "t");
  const heading = rule(pattern("<t/>"), (_, __, { cursor, apply, params }: Context<{ top?: number }>) =>
    cursor.parent("s").exists ? xml`<h${cursor.ancestors("s").count + (params.top ?? 1)}>${apply()}</>` : undefined,
  );

  it("lets a rule be tested alone", () => {
    expect(text(heading(title, contextAt(doc, title)))).toBe("<h2>Tides</h2>");
    expect(text(heading(title, contextAt(root(doc), title, { top: 3 })))).toBe("<h4>Tides</h4>");
    expect(text(choice(heading)(title, contextAt(doc, doc)))).toBe("<h2>Tides</h2>");
    expect(heading(title)).toBeUndefined();
  });

  it("refuses a node that is not in the tree", () => {
    expect(() => contextAt(doc, xml`<t>Tides</t>`)).toThrow(/did not find the node/);
    expect(() => contextAt(doc, undefined)).toThrow(/not undefined/);
  });
});

it("a program with rules carries none of XSLT's machinery", () => {
  const { inputs } = browserBundle('export { rule, templates, topDown } from "./dsl/index.ts";', repository);
  expect(inputs).toContain("src/cursor/cursor.ts");
  expect(inputs.filter((file) => file.startsWith("src/xslt/"))).toEqual([]);
});
