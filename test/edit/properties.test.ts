import { expect, test } from "vitest";
import { attr, bottomUp, comment, elements, parse, root, withAttribute, withChildren } from "../../dsl/index.js";
import { openDraft } from "../../src/edit/draft.js";
import { edit } from "../../src/edit/index.js";
import { randomFrom, randomRewrite, randomSource } from "./layouts.js";
import { meaningOf, unshared } from "./trees.js";

const RUNS = Number(process.env.EDIT_RUNS ?? 300);

function forEachSource(check, kind = {}) {
  for (let seed = 1; seed <= RUNS; seed++) {
    const random = randomFrom(seed);
    const repair = seed % 4 === 0;
    const source = randomSource(random, { ...kind, slips: repair });
    try {
      check(source, random, { repair, namespaces: seed % 5 === 0 ? "exact" : "keep" });
    } catch (error) {
      throw new Error(`seed ${seed}: ${JSON.stringify(source)}\n${error.message}`, { cause: error });
    }
  }
}

test("an equal tree that shares no node gives the same text", () => {
  forEachSource((source, _, options) => expect(edit(source, unshared, options)).toBe(source));
});

test("the edited text parses to what the transform gave, apart from indentation", () => {
  let changed = 0;
  forEachSource((source, random, options) => {
    const draft = openDraft(source, options);
    const made = randomRewrite(random, root(draft.document), random.pick(2, 5, 12));
    const { text } = draft.revise(random.pick(made, unshared(made)));
    expect(meaningOf(root(parse(text, options)))).toEqual(meaningOf(made));
    if (text !== source) changed++;
  });
  expect(changed).toBeGreaterThan(RUNS / 2);
});

test("so does the prolog, in bytes as in a string", () => {
  forEachSource((source, { below, some }, options) => {
    const draft = openDraft(Buffer.from(source), options);
    const kept = draft.document.children.filter(({ kind }) => kind === "element" || kind === "doctype" || below(2));
    const made = [kept.map((child) => [some(1, () => comment("é")), child]), some(1, () => comment("last"))].flat(3);
    const { output, text } = draft.revise(made);
    expect(Buffer.from(output)).toEqual(Buffer.from(text));
    expect(parse(output, options).children).toEqual(made);
  });
});

test("a change inside one element leaves every byte outside it", () => {
  forEachSource(
    (source, random, { repair }) => {
      const draft = openDraft(source, { repair });
      const [target, { start, end }] = random.pick(...draft.spans());
      const content = random.pick([], "new", target.children.toReversed(), [target.children, parse("<n><m/></n>")]);
      const made = bottomUp((node) =>
        node === target ? withAttribute(withChildren(node, content), "k", "<new") : undefined,
      )(draft.document);
      const { text } = draft.revise(random.pick(made, unshared(made)));
      expect(text.slice(0, start)).toBe(source.slice(0, start));
      expect(text.slice(text.length - source.length + end)).toBe(source.slice(end));
      expect(text).not.toBe(source);
    },
    { distinct: true },
  );
});

test("siblings keep their bytes however they are shuffled, thinned and added to", () => {
  forEachSource(
    (source, random, { repair }) => {
      const draft = openDraft(source, { repair });
      const spans = draft.spans();
      const [parent] = random.pick(...spans);
      const kept = elements(parent)
        .filter(() => random.below(4) > 0)
        .sort(() => random.below(3) - 1);
      const content = [kept, random.pick([], parse("<n/>"))];
      const made = bottomUp((node) => (node === parent ? withChildren(node, content) : undefined))(draft.document);
      const { text } = draft.revise(random.pick(made, unshared(made)));
      for (const child of kept) {
        const { start, end } = spans.get(child);
        expect(text, `id ${attr(child, "id")}`).toContain(source.slice(start, end));
      }
    },
    { distinct: true },
  );
});
