// The Edit view: what `tomx edit -p … -r …` would do to the input.
import { recipe } from "../../../dsl/recipe.js";
import { unifiedDiff } from "../../../src/edit/unified-diff.js";
import { PatternError } from "../../../src/tree/errors.js";
import { counted, serve } from "./job.js";
import { missed } from "./miss.js";

serve((job) => {
  const { pattern: source, replacement, input } = job.fields;
  if (source.trim() === "") return { status: "nothing", summary: 'Type a pattern, such as <version>^"1.0"</version>' };
  try {
    const { result, miss } = recipe(source, replacement).apply(job.document);
    job.kept = { command: `npx tomx edit -p ${quoted(source)} -r ${quoted(replacement)} file.xml --write` };
    if (miss)
      return "node" in miss ? missed(job, miss) : { status: "nothing", summary: "No match", details: miss.message };
    const { changed, text } = job.draft.revise(result);
    if (!changed) return { status: "nothing", summary: "It matches, and there is nothing to change" };
    const diff = unifiedDiff("file.xml", input, text);
    const count = (sign: string): number => diff.split(`\n${sign}`).length - 1;
    // One of the plus signs is the header's.
    return { status: "good", summary: `${counted(count("+") - 1, "line")} added, ${count("-")} removed`, diff };
  } catch (error) {
    job.at = error instanceof PatternError ? "pattern" : "replacement";
    throw error;
  }
});

/** For a POSIX shell. */
function quoted(word: string): string {
  return /^[\w.:/-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
