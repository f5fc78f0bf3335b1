import { outline } from "../../tree/outline.js";
import { readArguments } from "../arguments.js";
import { eachInput, INPUT_FLAGS, inputsOf } from "../io/input.js";
import { printText } from "../io/output.js";

export async function tree(words: readonly string[]): Promise<number> {
  const given = readArguments(words, INPUT_FLAGS);
  return eachInput(inputsOf(given.operands, given), async (input) => printText(`${outline(await input.document())}\n`));
}
