import type {} from "vitest";
import { isSignificant } from "../match/children.js";
import { parse } from "../parse/index.js";
import { describeValue, isNode } from "../tree/content.js";
import { PatternError } from "../tree/errors.js";
import type { Node } from "../tree/nodes.js";
import { outline } from "../tree/outline.js";
import { type DiffOptions, diff } from "./diff.js";
import { isBytes, nodesOf, type Xml } from "./subject.js";

/** What `toMatchXml` needs of a pattern. */
interface Explains {
  test(node: Node): boolean;
  explain(node: Node): string;
}

/** The matchers, as `expect(…)` offers them. Importing `tomx/testing` adds these to the types of Vitest and Jest. */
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

// Vitest 2 to 4 and @types/jest read this interface.
declare global {
  namespace jest {
    interface Matchers<R> extends XmlMatchers<R> {}
  }
}

// Vitest 5 reads this one. Its type parameters differ from version to version, and may all be left out.
declare module "vitest" {
  interface Matchers extends XmlMatchers {}
}

// @ts-expect-error: this is the module behind @jest/globals, which is not installed here.
declare module "expect" {
  interface Matchers<R> extends XmlMatchers<R> {}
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
    const subject = typeof actual === "string" || isBytes(actual) ? parse(actual) : actual;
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
