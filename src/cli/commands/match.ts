import { patternAnywhere } from "../../../dsl/pattern/pattern.js";
import { compile, internalsOf } from "../../match/compile.js";
import { isTreeNode } from "../../match/engine/guard.js";
import type { Pattern } from "../../match/pattern.js";
import { type Selector, selectorOf } from "../../match/streaming.js";
import { placeOf } from "../../parse/places.js";
import { serialize } from "../../serialize/index.js";
import { selectWith } from "../../stream/select.js";
import { formatPlace, PatternError, SerializeError } from "../../tree/errors.js";
import type { Document, Element, Node, QualifiedName } from "../../tree/nodes.js";
import { descendants } from "../../tree/read.js";
import { readArguments, UsageError } from "../arguments.js";
import { eachInput, type Input, inputsOf } from "../io/input.js";
import { printText } from "../io/output.js";
import { needsTree, TREE_FLAGS } from "../io/reading.js";
import { warn } from "../io/report.js";
import { largeInput, supervise } from "../threads/supervise.js";

/** The solutions in a node and below it. */
type Solve = (node: Document | Element) => Iterable<object>;

/** `tomx match` */
export async function match(words: readonly string[]): Promise<number> {
  const given = readArguments(words, { ...TREE_FLAGS, places: [] });
  const [source, ...paths] = given.operands;
  if (source === undefined) throw new UsageError("match needs a pattern: tomx match PATTERN [INPUT...]");
  const pattern = compileAnywhere(source);
  const solve: Solve = given.has("places") ? withPlaces(pattern) : (node) => pattern.each(node);
  const selector = needsTree(given) ? undefined : streamable(pattern);
  const inputs = inputsOf(paths, given);
  const length = selector ? 0 : largeInput(inputs);
  if (length > 0) return supervise(length);
  return eachInput(inputs, (input) =>
    selector ? matchStream(pattern, solve, selector, input) : matchTree(pattern, solve, input),
  );
}

/** Tries each node in turn, to know which one matched. No variable can have the name `@place`. */
function withPlaces(anywhere: Pattern): Solve {
  const { ast } = internalsOf(anywhere);
  if (ast.kind !== "deep")
    throw new UsageError("this pattern gathers its matches into one, which has no place for --places");
  const here = compile(anywhere.source, ast.term);
  return function* (top) {
    for (const node of top.kind === "element" ? [top, ...descendants(top)] : descendants(top)) {
      for (const bindings of here.each(node)) {
        const place = placeOf(node);
        yield { "@place": place && formatPlace(place), ...bindings };
      }
    }
  };
}

async function matchTree(pattern: Pattern, solve: Solve, input: Input): Promise<void> {
  const document = await input.document();
  const lines = new Lines();
  for (const bindings of solve(document)) lines.add(bindings);
  lines.flush();
  if (lines.count === 0) warn(`${input.name}: ${pattern.explain(document)}`);
}

async function matchStream(pattern: Pattern, solve: Solve, selector: Selector, input: Input): Promise<void> {
  const lines = new Lines();
  // Why nothing matched: the first element that was tried, or else one that only its namespace kept out.
  let miss: string | undefined;
  let stranger: QualifiedName | undefined;
  const accepts = (name: QualifiedName): boolean => {
    if (selector(name)) return true;
    if (!stranger && name.namespace !== "" && selector({ ...name, namespace: "" })) stranger = name;
    return false;
  };
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for await (const chunk of input.bytes()) {
      yield chunk;
      lines.flush();
    }
  }
  const solutionsIn = (element: Element): object[] => {
    const solutions = [...solve(element)];
    if (solutions.length === 0) miss ??= pattern.explain(element);
    return solutions;
  };
  try {
    for await (const bindings of selectWith(chunks(), accepts, solutionsIn, input.options)) lines.add(bindings);
  } finally {
    lines.flush();
  }
  if (lines.count > 0) return;
  const hint = stranger
    ? `, but <${stranger.name}> is in a namespace: add xmlns="${stranger.namespace}" to the pattern`
    : "";
  warn(`${input.name}: ${miss ?? `no element has the pattern's name${hint}`}`);
}

/** Lines of JSON, written many at a time. */
class Lines {
  count = 0;
  private text = "";

  add(bindings: object): void {
    this.text += `${JSON.stringify(plainValue(bindings))}\n`;
    this.count++;
    if (this.text.length > 65536) this.flush();
  }

  flush(): void {
    const { text } = this;
    this.text = "";
    if (text !== "") printText(text);
  }
}

/** A node becomes its XML, an attribute its name and value, and what is absent `null`. */
function plainValue(value: unknown): unknown {
  if (typeof value !== "object" || value === null || value instanceof Date) return value ?? null;
  if (Array.isArray(value)) return value.map(plainValue);
  if (!isTreeNode(value))
    return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, plainValue(each)]));
  return value.kind === "attribute" ? { name: value.name, value: value.value } : xmlOf(value);
}

/** A node with a control character is only XML 1.1, and says so in a declaration. */
function xmlOf(node: Node): string {
  try {
    return serialize(node, { method: "xml" });
  } catch (error) {
    if (!(error instanceof SerializeError)) throw error;
    return serialize(node, { method: "xml", version: "1.1" });
  }
}

function compileAnywhere(source: string): Pattern {
  try {
    return patternAnywhere(source);
  } catch (error) {
    throw error instanceof PatternError ? new UsageError(`in the pattern, ${error.message}`) : error;
  }
}

function streamable(pattern: Pattern): Selector | undefined {
  try {
    return selectorOf(pattern);
  } catch (error) {
    if (error instanceof PatternError) return undefined;
    throw error;
  }
}
