import { openDraft } from "../../../edit/draft.js";
import { nodesOf } from "../../../match/strategy.js";
import { readStored, type Stored, writeStored } from "../../../node/edit.js";
import { isNode } from "../../../tree/content.js";
import { type Arguments, readArguments, UsageError } from "../../arguments.js";
import { eachInput, INPUT_FLAGS, type Input, inputsOf } from "../../io/input.js";
import { printBytes, printText } from "../../io/output.js";
import { isPipe } from "../../io/pipes.js";
import { warn } from "../../io/report.js";
import { printable, printMessage } from "../../io/terminal.js";
import { isSheet } from "../../load/load.js";
import { largeInput, supervise } from "../../threads/supervise.js";
import { type Change, patternChange, transformChange } from "./change.js";
import { filesOf } from "./files.js";
import { printPatch, type Version } from "./patch.js";
import { warnOfStrays } from "./strays.js";

const FLAGS = {
  ...INPUT_FLAGS,
  pattern: ["PATTERN"],
  replacement: ["REPLACEMENT"],
  write: [],
  check: [],
  param: ["NAME=VALUE"],
  stringparam: ["NAME", "VALUE"],
  like: ["PROCESSOR"],
  namespaces: ["keep|exact"],
};

/** `tomx edit` */
export async function edit(words: readonly string[]): Promise<number> {
  const given = readArguments(words, FLAGS);
  const isPattern = given.has("pattern") || given.has("replacement");
  const transform = isPattern ? undefined : given.operands[0];
  const operands = given.operands.slice(isPattern ? 0 : 1);
  if (!isPattern && transform === undefined) {
    throw new UsageError("edit needs a transform, or a pattern: tomx edit -p PATTERN -r REPLACEMENT [FILE...]");
  }
  const isFilter = operands.every((operand) => operand === "-");
  const action = actionOf(given, isFilter, operands.includes("-"));
  const namespaces = given.one("namespaces") ?? "keep";
  if (namespaces !== "keep" && namespaces !== "exact") {
    throw new UsageError(`--namespaces takes keep or exact, not "${namespaces}"`);
  }

  const paths = isFilter ? ["-"] : filesOf(operands);
  const inputs = paths.length === 0 ? [] : inputsOf(paths, given, isSheet(transform ?? ""));
  const length = largeInput(inputs);
  if (length > 0) return supervise(length);
  const change = transform === undefined ? patternChange(given) : await transformChange(transform, given);

  let [read, changed] = [0, 0];
  const status = await eachInput(inputs, async (input) => {
    const stored = await contentOf(input);
    const [before, after] = versionsOf(stored.bytes, input, change, namespaces);
    if (action === "filter") printBytes((after ?? before).bytes);
    else if (after && action === "diff") printPatch(input.path, before, after);
    else if (after && action === "check") printText(`${printable(input.name)}\n`);
    else if (after) writeStored(input.path, { ...stored, bytes: after.bytes });
    read++;
    if (after) changed++;
  });

  if (read > 0 && changed === 0) for (const reason of change.whyNothing()) warn(reason);
  if (!isFilter) {
    const failed = status === 0 ? "" : `; ${inputs.length - read} could not be edited`;
    const files = `${changed} of ${inputs.length} ${inputs.length === 1 ? "file" : "files"}`;
    printMessage(`tomx: ${files} ${action === "write" ? "changed" : "would change"}${failed}`);
  }
  return action === "check" && changed > 0 ? 1 : status;
}

function actionOf(
  given: Arguments,
  isFilter: boolean,
  namesStandardInput: boolean,
): "diff" | "write" | "check" | "filter" {
  if (given.has("write") && given.has("check")) throw new UsageError("give --write or --check, not both");
  if (namesStandardInput && !isFilter) throw new UsageError("standard input cannot be edited together with files");
  if (given.has("write") && isFilter) throw new UsageError("--write needs a FILE");
  return given.has("check") ? "check" : isFilter ? "filter" : given.has("write") ? "write" : "diff";
}

async function contentOf(input: Input): Promise<Stored> {
  if (!isPipe(input.path)) return readStored(input.path, input.options.maxInputLength);
  const chunks: Uint8Array[] = [];
  for await (const chunk of input.bytes()) chunks.push(Buffer.from(chunk));
  return { bytes: Buffer.concat(chunks), isGzip: false };
}

/** There is no second version if nothing changes. */
function versionsOf(
  bytes: Uint8Array,
  input: Input,
  change: Change,
  namespaces: "keep" | "exact",
): [Version, Version?] {
  const { document, text, revise } = openDraft(bytes, { ...input.options, namespaces });
  input.origins.add(document, input.options, () => bytes);
  const content = change.apply(document, input);
  // A generator can be read only once.
  const result = content === undefined || isNode(content) ? content : nodesOf(content);
  const revision = revise(result);
  if (!revision.changed) return [{ bytes, text }];
  warnOfStrays(input.name, document, nodesOf(result));
  // The cast: bytes come back as bytes.
  return [
    { bytes, text },
    { bytes: revision.output as Uint8Array, text: revision.text },
  ];
}
