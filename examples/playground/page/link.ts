// The state of the page, kept after the # of its address, which a browser does not send to the server.
import { type Fields, NO_FIELDS } from "../protocol.js";
import { VIEWS, type View } from "./views.js";

/** Longer links do not get through mail and chat programs, or every browser. */
const LONGEST_LINK = 60_000;
/** A link is compressed, so a short one could hold more than the page can. */
const LONGEST_STATE = 2_000_000;

export interface Shared {
  readonly view: View;
  readonly fields: Fields;
}

/** What follows the #, or `undefined` if it would be too long. */
export async function toHash({ view, fields }: Shared): Promise<string | undefined> {
  const state = new Blob([JSON.stringify(view.fields.map((name) => fields[name]))]);
  if (state.size > LONGEST_STATE) return undefined;
  const packed = await new Response(state.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  const hash = `${view.name}/${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
  return hash.length > LONGEST_LINK ? undefined : hash;
}

export function viewOf(hash: string): View {
  return VIEWS.find(({ name }) => name === hash.split("/")[0]) ?? VIEWS[0];
}

/** The texts in a link, if it has any. It rejects if the link is damaged. */
export async function fieldsOf(hash: string): Promise<Fields | undefined> {
  const [, base64] = hash.split("/");
  if (!base64) return undefined;
  const packed = Uint8Array.from(atob(base64.replaceAll("-", "+").replaceAll("_", "/")), (char) => char.charCodeAt(0));
  const state = new Blob([packed]).stream().pipeThrough(new DecompressionStream("deflate"));
  const texts: unknown[] = await new Response(state.pipeThrough(atMost(LONGEST_STATE))).json();
  const entries = viewOf(hash).fields.map((name, index) => [name, texts[index]]);
  if (entries.some(([, text]) => typeof text !== "string")) throw new Error("a text is missing");
  return { ...NO_FIELDS, ...Object.fromEntries(entries) };
}

function atMost(bytes: number): TransformStream<Uint8Array, Uint8Array> {
  let left = bytes;
  return new TransformStream({
    transform(chunk, controller) {
      left -= chunk.length;
      if (left < 0) throw new Error("it holds too much");
      controller.enqueue(chunk);
    },
  });
}
