import { createReadStream } from "node:fs";
import { Readable } from "node:stream";
import { setTimeout } from "node:timers/promises";
import { pattern, rule } from "tomx";
import { events, rewrite, select, through, toText } from "tomx/stream";
import { describe, expect, test } from "vitest";
import { collect } from "./collect.js";

const drop = rule(pattern("<a/>"), () => []);

/** Each kind of source, and whether it has been closed. */
const SOURCES = {
  "a Node stream"() {
    const source = Readable.from(["<a/>"]);
    return [source, () => source.destroyed];
  },
  "a web stream"() {
    let cancelled = false;
    const source = new ReadableStream({
      pull: (controller) => controller.enqueue(" "),
      cancel() {
        cancelled = true;
      },
    });
    return [source, () => cancelled && !source.locked];
  },
  "the events of a stream"() {
    const source = Readable.from(["<a/>"]);
    return [events(source), () => source.destroyed];
  },
};

const REFUSALS = {
  "a pattern that names no element": (source) => select(source, pattern("<_/>")),
  "what is no pattern": (source) => select(source, "<a/>"),
  "a bare function": (source) => rewrite(source, () => []),
  "an output option": (source) => rewrite(source, drop, { output: { encoding: "no such" } }),
  "an option of toText": (source) => toText(source, { encoding: "no such" }),
  "a rule as a filter": (source) => through(source, drop),
};

describe.each(Object.entries(SOURCES))("%s is closed", (_, make) => {
  test.each(Object.entries(REFUSALS))("when %s is refused", async (_, start) => {
    const [source, isClosed] = make();
    await expect((async () => collect(start(source)))()).rejects.toHaveProperty("code");
    await setTimeout();
    expect(isClosed()).toBe(true);
  });

  test("when its results are given up before the first", async () => {
    const [source, isClosed] = make();
    await select(source, pattern("<a/>")).return();
    expect(isClosed()).toBe(true);
  });
});

test("closing a file that could not be opened raises no second error", async () => {
  const source = createReadStream("no such file.xml");
  expect(() => select(source, pattern("<_/>"))).toThrow(/cannot stream/);
  await new Promise((closed) => source.on("close", closed));
});
