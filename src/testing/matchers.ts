import type {} from "vitest";
import { isSignificant } from "../match/children.js";
import { parse } from "../parse/index.js";
import { describeValue, isNode } from "../tree/content.js";
import { PatternError } from "../tree/errors.js";
import type { Node } from "../tree/nodes.js";
import { outline } from "../tree/outline.js";
import { type DiffOptions, diff } from "./diff.js";
import { nodesOf, type Xml } from "./subject.js";

/** What `toMatchXml` needs of a pattern. */
interface Explains {
  test(node: Node): boolean;
  explain(node: Node): string;
}

/** The matchers, as `expect(…)` offers them. Importing `tomx/testing` adds these to Vitest's types. */
export interface XmlMatchers<Result = void> {
  /**
   * Checks that two trees say the same thing, indentation aside. A string is read as XML.
   * @example expect(row(item)).toEqualXml("<tr><td>Hello</td></tr>")
   */
  toEqualXml(expected: Xml, options?: DiffOptions): Result;
  /**
   * Checks that a pattern matches, and explains the closest miss if it does not. A string is read as XML.
   * @example expect(page).toMatchXml(pattern(`...<td>"Hello"</td>`))
   */
  toMatchXml(pattern: Explains): Result;
}

declare module "vitest" {
  interface Matchers<T> extends XmlMatchers {}
}

interface Verdict {
  readonly pass: boolean;
  readonly message: () => string;
}

/**
 * `toEqualXml` and `toMatchXml`, for `expect.extend`.
 * @example expect.extend(matchers)
 */
export const matchers = {
  toEqualXml(actual: Xml, expected: Xml, options?: DiffOptions): Verdict {
    const difference = diff(actual, expected, options);
    return {
      pass: difference === undefined,
      message: () => (difference ? `the XML differs ${difference}` : "expected the XML to differ, but it is equal"),
    };
  },

  toMatchXml(actual: Xml, pattern: Explains): Verdict {
    if (typeof pattern?.explain !== "function") {
      throw new PatternError(
        "bad-pattern",
        `toMatchXml takes what pattern(…) gives, but got ${describeValue(pattern)}`,
      );
    }
    const subject = typeof actual === "string" || actual instanceof Uint8Array ? parse(actual) : actual;
    const all = isNode(subject) ? [subject] : nodesOf(subject);
    // A list that could be a document, such as `[doctype("html"), page]`, is matched as one is: at its root element.
    const nodes = all.some((each) => each.kind === "element") ? all.filter(isSignificant) : all;
    const [node] = nodes;
    if (!node || nodes.length > 1) {
      return { pass: false, message: () => `a pattern matches one node, but there are ${nodes.length}` };
    }
    const pass = pattern.test(node);
    const start = (): string => outline(node).split("\n", 20).join("\n");
    return {
      pass,
      message: () => (pass ? `expected the pattern not to match, but it does:\n${start()}` : pattern.explain(node)),
    };
  },
};
