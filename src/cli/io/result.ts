// A result on its way to becoming bytes.
import { nodesOf } from "../../match/strategy.js";
import { defaultMethod, type SerializeOptions } from "../../serialize/options.js";
import { encoderFor, Writer } from "../../serialize/writer.js";
import { flatten, isNode } from "../../tree/content.js";
import { SerializeError } from "../../tree/errors.js";
import type { Child, Content } from "../../tree/nodes.js";
import type { Write } from "./output.js";

/** A result whose method is settled. `Done` is what producing its text gives: for a stream, a promise. */
export interface Result<Done = void | Promise<void>> {
  readonly method: string;
  readonly output: SerializeOptions;
  produce(emit: (text: string) => void): Done;
}

/** `name` is what an error calls it. */
export function resultOf(
  given: Content,
  output: SerializeOptions,
  name: string,
): Result<void> & { readonly nodes: readonly Child[] } {
  // A generator can be read only once.
  const content = isNode(given) ? given : nodesOf(given);
  const nodes = flatten(content).finish();
  return {
    method: output.method ?? defaultMethod(nodes.find((node) => node.kind === "element")),
    output,
    nodes,
    produce(emit) {
      const writer = new Writer(output, emit, true);
      try {
        writer.write(content);
        writer.finish();
      } catch (cause) {
        if (!(cause instanceof SerializeError)) throw cause;
        throw new SerializeError(cause.code, `${name} cannot be written: ${cause.reason}`, undefined, { cause });
      }
    },
  };
}

/** Encodes a result. Markup ends with a line break. */
export function writeResult({ method, output, produce }: Result, write: Write): void | Promise<void> {
  const encode = encoderFor(output);
  let last = "\n";
  const finish = (): void => {
    if (method !== "text" && !last.endsWith("\n")) write(encode("\n"));
  };
  const pending = produce((text) => {
    if (text === "") return;
    last = text;
    write(encode(text));
  });
  return pending ? pending.then(finish) : finish();
}
