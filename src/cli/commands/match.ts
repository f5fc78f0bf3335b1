import { patternAnywhere } from "../../../dsl/pattern/pattern.js";
import type { BoundValue, LooseBindings, Pattern } from "../../match/pattern.js";
import { type Selector, selectorOf } from "../../match/streaming.js";
import { serialize } from "../../serialize/index.js";
import { selectWith } from "../../stream/select.js";
import { PatternError } from "../../tree/errors.js";
import type { QualifiedName } from "../../tree/nodes.js";
import { readArguments, UsageError } from "../arguments.js";
import { eachInput, INPUT_FLAGS, type Input, inputsOf } from "../io/input.js";
import { printText } from "../io/output.js";
import { warn } from "../io/report.js";

export async function match(words: readonly string[]): Promise<number> {
  const given = readArguments(words, INPUT_FLAGS);
  const [source, ...paths] = given.operands;
  if (source === undefined) throw new UsageError("match needs a pattern: tomx match PATTERN [INPUT...]");
  const pattern = compile(source);
  const selector = streamable(pattern);
  return eachInput(inputsOf(paths, given), (input) =>
    selector ? matchStream(pattern, selector, input) : matchTree(pattern, input),
  );
}

async function matchTree(pattern: Pattern, input: Input): Promise<void> {
  const document = await input.document();
  const lines = new Lines();
  for (const bindings of pattern.each(document)) lines.add(bindings);
  lines.flush();
  if (lines.count === 0) warn(`${input.name}: ${pattern.explain(document)}`);
}

async function matchStream(pattern: Pattern, selector: Selector, input: Input): Promise<void> {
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
  const solve = (element: Parameters<Pattern["all"]>[0]): LooseBindings[] => {
    const solutions = pattern.all(element);
    if (solutions.length === 0) miss ??= pattern.explain(element);
    return solutions;
  };
  try {
    for await (const bindings of selectWith(chunks(), accepts, solve, input.options)) lines.add(bindings);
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

  add(bindings: LooseBindings): void {
    const plain = Object.entries(bindings).map(([name, value]) => [name, plainValue(value)]);
    this.text += `${JSON.stringify(Object.fromEntries(plain))}\n`;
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
function plainValue(value: BoundValue): unknown {
  if (typeof value !== "object") return value ?? null;
  if (!("kind" in value)) return value.map(plainValue);
  return value.kind === "attribute" ? { name: value.name, value: value.value } : serialize(value, { method: "xml" });
}

function compile(source: string): Pattern {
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
