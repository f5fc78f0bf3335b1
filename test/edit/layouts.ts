// Random documents in random layouts, and random rewrites of them, from a seed.
import { attribute, comment, element, instruction, stripSpace, text } from "../../dsl/index.js";
import { unshared } from "./trees.js";

export function randomFrom(seed: number) {
  let state = seed;
  const below = (n: number) => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), 1 | state);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return ((t ^ (t >>> 14)) >>> 0) % n;
  };
  const pick = (...choices) => choices[below(choices.length)];
  const some = (most: number, make) => Array.from({ length: below(most + 1) }, (_, i) => make(i));
  return { below, pick, some };
}

const DOCTYPE = `<!DOCTYPE a [<!ENTITY t "Tide &#38;amp; time"><!ENTITY m "x<c k='1'/> <!--m-->"><!ENTITY e "<b/>">
<!ATTLIST d z CDATA "0">]>`;

/** With `slips`, it needs repair. With `distinct`, no two elements are equal, and each has an `id`. */
export function randomSource({ below, pick, some }, { slips = false, distinct = false } = {}): string {
  const end = pick("\n", "\r\n", "\n", "\r");
  const step = pick("  ", "\t", "    ", "");
  const hasDtd = below(3) === 0;
  const common = [
    "x",
    "word",
    "é",
    "😀",
    " ",
    "  ",
    end,
    "\n",
    "\t",
    ">",
    "&lt;",
    "&amp;",
    "&#233;",
    "&#x1F600;",
    "&#10;",
    "&#13;",
  ];
  if (hasDtd) common.push("&t;");
  if (slips) common.push("& ", "&nbsp;", "\x0B", "&#1;");
  const inText = [...common, "'", '"', "] ", "<![CDATA[<&]]]>", "<![CDATA[]]>", `<![CDATA[a${end}b]]>`];
  if (slips) inText.push("< ", "]]>");
  const space = () => pick("", "", "", " ", end + step);
  let serial = 0;
  const tag = (depth: number, indent: string): string => {
    const name = pick("a", "b", "c", "d", "p:a");
    const value = (written: string) => {
      const quote = pick('"', "'");
      return `${pick("=", "=", " = ")}${quote}${written}${quote}`;
    };
    const attributes = ["k", "l", "p:k"]
      .filter(() => below(3) === 0)
      .map((key) => key + value(some(3, () => pick(...common, "p:n")).join("")));
    if (distinct) attributes.push(`id${value(serial++)}`);
    if (depth === 0 || below(8) === 0) attributes.push(`xmlns:p${value(pick("urn:p", "urn:q"))}`);
    if (below(8) === 0) attributes.push(`xmlns${value(pick("urn:p", "urn:d", ""))}`);
    if (below(15) === 0) attributes.push(`xml:space${value(pick("preserve", "default"))}`);
    const start = `<${name}${attributes.map((each) => pick(" ", " ", "  ", end + indent + step) + each).join("")}${space()}`;
    const other = () =>
      pick("<!-- c -->", `<!--${end}-->`, "<?pi  v?>", hasDtd && !distinct ? pick("&e;", "&m;") : "<?pi?>");
    const child = () => (below(5) === 0 ? other() : tag(depth + 1, indent + step));
    const gap = () => pick("", "", "", "", " ", end) + end + indent;
    const content = pick(
      ...(depth > 0 ? [() => undefined, () => some(4, () => pick(...inText)).join("")] : []),
      ...(depth < 3
        ? [
            () => some(5, () => (below(2) ? pick(...inText) : child())).join(""),
            () => some(3, () => pick("", "", " ") + child()).join(""),
            () => some(5, () => gap() + step + child()).join("") + gap(),
            () => some(5, () => gap() + step + child()).join("") + gap(),
          ]
        : []),
    )();
    return content === undefined ? `${start}/>` : `${start}>${content}</${name}${space()}>`;
  };
  const head = pick("", "\uFEFF") + pick("", `<?xml version='1.0'?>${end}`) + pick("", `<!-- top -->${end}`);
  return head + (hasDtd ? DOCTYPE + end : "") + tag(0, "") + pick("", end, `${end}<?end?>${end}`);
}

/** A copy of `element` with changes here and there, about one in `odds` elements having one. */
export function randomRewrite(random, top, odds: number) {
  const { below, pick, some } = random;
  const pool = [];
  const gather = (node) => node.kind === "element" && pool.push(node) && node.children.forEach(gather);
  gather(top);
  const words = () =>
    some(3, () => pick("x", "amp;", "&", "<", "]]", ">", "]", " ", "\n", "\r", "é", "😁", "'", '"')).join("");
  const newName = () =>
    pick(
      "a",
      "n",
      { name: "p:n", namespace: "urn:p" },
      { name: "n", namespace: "urn:d" },
      { name: "q:a", namespace: "urn:q" },
    );
  const fresh = (depth = 0) =>
    pick(
      () => element(newName(), below(2) ? { k: words() } : {}, depth < 2 ? some(2, () => fresh(depth + 1)) : []),
      () => element("n"),
      () => pick(...pool),
      () => pick(comment("new\nline"), instruction("new")),
      () => pick(words(), text(words(), { cdata: true })),
    )();
  const spliced = (value) => {
    const characters = [...value];
    characters.splice(below(characters.length + 1), below(3), words());
    return characters.join("");
  };
  const rewrite = (node) => {
    if (node.kind === "text" && below(odds) === 0) return spliced(node.value);
    if (node.kind !== "element") return node;
    let children = node.children.map(rewrite);
    let { attributes, namespaces } = node;
    let name = node;
    let finish = (made) => made;
    const at = below(children.length + 1);
    if (below(odds) === 0) {
      pick(
        () => children.splice(at, below(3), ...some(2, () => fresh())),
        () => children.splice(at, 1),
        () => children.push(fresh()),
        () => children.reverse(),
        () => (children = children.filter((child) => child.kind === "element").reverse()),
        () => children.splice(at, 1, children[at]?.children ?? children[at]),
        () => (name = newName()),
        () => (namespaces = pick([], [{ prefix: "p", uri: "urn:new" }])),
        () => (attributes = attributes.filter((each) => each.name === "z" || below(2))),
        () =>
          (attributes = attributes.map((each) =>
            each.name === "xml:space" ? each : attribute(each, spliced(each.value)),
          )),
        () =>
          (attributes = [
            ...attributes,
            attribute(pick("n", { name: "n", namespace: "urn:q" }, { name: "p:n", namespace: "urn:x" }), words()),
          ]),
        () => (finish = (made) => element(newName(), {}, made)),
        () => (finish = pick(stripSpace, unshared)),
      )();
    } else if (children.every((child, i) => child === node.children[i])) return node;
    return finish(element(name, attributes, children, namespaces));
  };
  return rewrite(top);
}
