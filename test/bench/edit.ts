// What an edit costs beside a parse, and how that grows. Each job times itself, in a process of its own.
import { feed, saved } from "./inputs.js";
import { ROUNDS, race } from "./measure.js";
import { script } from "./peers.js";
import { table, target } from "./report.js";

const siblings = (count: number) =>
  saved(
    `siblings-${count}.xml`,
    `<list>${Array.from({ length: count }, (_, i) => `\n  <item id='${i}' />`).join("")}\n</list>\n`,
  );

export function editing(): void {
  const jobs = [
    ["one edit", "one", feed(3000), feed(30_000)],
    ["every element changes", "every", feed(3000), feed(30_000)],
    ["100,000 siblings are reversed", "reverse", siblings(10_000), siblings(100_000)],
    ["the same, sharing no node", "reverse-copies", siblings(10_000), siblings(100_000)],
  ];
  const rows = jobs.map(([name, mode, smaller, larger]) => {
    const { parse, small, large } = race(
      {
        parse: script("edit.mjs", "parse", larger),
        small: script("edit.mjs", mode, smaller),
        large: script("edit.mjs", mode, larger),
      },
      { rounds: Math.min(ROUNDS, 5), timesItself: true },
    );
    if (mode === "one") target("One edit in 21 MB ÷ parsing it", large.seconds / parse.seconds, "at most", 2);
    target(`Editing ten times the input, ${name}: time ×`, large.seconds / small.seconds, "at most", 12);
    return [
      name,
      ...[large.seconds, large.seconds / parse.seconds, large.seconds / small.seconds].map((figure) =>
        figure.toFixed(2),
      ),
    ];
  });
  table("Editing", ["Job", "Seconds", "Time ÷ parse", "Time ÷ a tenth of the input"], rows);
}
