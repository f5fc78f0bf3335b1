// Input under --html. It is apart so that nothing else loads the HTML parser.
import { parseHtml } from "../../html/index.js";
import { placeOf } from "../../parse/places.js";
import { LONGEST_STRING } from "../../parse/reader.js";
import { ParseError } from "../../tree/errors.js";
import type { Document } from "../../tree/nodes.js";
import { descendants } from "../../tree/read.js";
import type { Input } from "./input.js";

/** The input, read as a browser reads a page. */
export async function readHtml(input: Input): Promise<Document> {
  const { file, encoding, onWarning, places, maxInputLength = LONGEST_STRING } = input.options;
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of input.bytes()) {
    length += chunk.length;
    if (length > maxInputLength) {
      const reason = `it is longer than the limit of ${maxInputLength}: raise the maxInputLength option if you trust this input`;
      throw new ParseError("limit", reason, undefined, { option: "maxInputLength" });
    }
    chunks.push(Buffer.from(chunk));
  }
  const bytes = Buffer.concat(chunks);
  const document = parseHtml(bytes, { file, encoding, onWarning, places });
  input.origins.addFinder((node) => {
    const index = node.kind === "element" ? descendants(document).indexOf(node) : -1;
    const twin = descendants(parseHtml(bytes, { file, encoding, places: true }))[index];
    return twin && placeOf(twin);
  });
  return document;
}
