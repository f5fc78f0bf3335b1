import { outline } from "../../tree/outline.js";
import { readArguments } from "../arguments.js";
import { eachInput, inputsOf } from "../io/input.js";
import { printText } from "../io/output.js";
import { TREE_FLAGS } from "../io/reading.js";
import { largeInput, supervise } from "../threads/supervise.js";

/** `tomx tree` */
export async function tree(words: readonly string[]): Promise<number> {
  const given = readArguments(words, TREE_FLAGS);
  const inputs = inputsOf(given.operands, given);
  const length = largeInput(inputs);
  if (length > 0) return supervise(length);
  return eachInput(inputs, async (input) => printText(`${outline(await input.document())}\n`));
}
