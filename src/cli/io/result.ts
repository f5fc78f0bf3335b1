// A result on its way to becoming bytes.
import { nodesOf } from "../../match/strategy.js";
import { defaultMethod, type SerializeOptions } from "../../serialize/options.js";
import { encoderFor, Writer } from "../../serialize/writer.js";
import { flatten, isNode } from "../../tree/content.js";
import { SerializeError } from "../../tree/errors.js";
import type { Child, Content } from "../../tree/nodes.js";
import type { Write } from "./output.js";
import { warn } from "./report.js";

/** A result whose method is settled. `Done` is what producing its text gives: for a stream, a promise. */
export interface Result<Done = void | Promise<void>> {
  readonly method: string;
  readonly output: SerializeOptions;
  /** Whether markup is left without a final line break. */
  readonly isBare?: boolean;
  produce(emit: (text: string) => void): Done;
}

/** A result that is all there. */
export interface TreeResult extends Result<void> {
  readonly nodes: readonly Child[];
}

/** `name` is what an error calls it. Unless it `isWhole`, it may refer to entities that it does not declare. */
export function resultOf(given: Content, output: SerializeOptions, name: string, isWhole = true): TreeResult {
  // A generator can be read only once.
  const content = isNode(given) ? given : nodesOf(given);
  const nodes = flatten(content).finish();
  return {
    method: output.method ?? defaultMethod(nodes.find((node) => node.kind === "element")),
    output,
    nodes,
    produce(emit) {
      const writer = new Writer({ onWarning: (message) => warn(message), ...output }, emit, isWhole);
      try {
        writer.write(content);
        writer.finish();
      } catch (cause) {
        if (!(cause instanceof SerializeError)) throw cause;
        throw new SerializeError(cause.code, `${name} cannot be written: ${cause.reason}`, undefined, {
          cause,
          node: cause.node,
          option: cause.option,
        });
      }
    },
  };
}

/** Encodes a result. Markup ends with a line break. */
export function writeResult({ method, output, isBare, produce }: Result, write: Write): void | Promise<void> {
  const encode = encoderFor(output);
  let last = "\n";
  const finish = (): void => {
    if (method !== "text" && !isBare && !last.endsWith("\n")) write(encode("\n"));
  };
  const pending = produce((text) => {
    if (text === "") return;
    last = text;
    write(encode(text));
  });
  return pending ? pending.then(finish) : finish();
}
