// Tells whether a token has arrived whole. The tokenizer reads only whole tokens, so it has no half-read state, and
// where a chunk ends cannot change a result.

/** `undefined` if the markup at `at` is all there (or already wrong); otherwise a string that must come first. */
export function awaited(text: string, at: number): string | undefined {
  const start = text.slice(at, at + 9);
  const closedBy = (close: string, from: number): string | undefined =>
    text.includes(close, at + from) ? undefined : close;
  if (start.startsWith("<!--")) return closedBy("-->", 4);
  if (start.startsWith("<?")) return closedBy("?>", 2);
  if (start === "<![CDATA[") return closedBy("]]>", 9);
  if (start === "<!DOCTYPE") return doctypeIsWhole(text, at + 9) ? undefined : ">";
  if (start.startsWith("<!")) return start.length < 9 ? "" : undefined;
  return tagIsWhole(text, at + 1) ? undefined : ">";
}

function tagIsWhole(text: string, from: number): boolean {
  // No tag can hold "<", so one that runs into it is wrong already.
  if (text.includes("<", from)) return true;
  const marks = /["'>]/g;
  marks.lastIndex = from;
  for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
    if (mark[0] === ">") return true;
    if (!skipPast(text, marks, mark[0])) break;
  }
  return false;
}

function doctypeIsWhole(text: string, from: number): boolean {
  const marks = /["'[\]>]|<!--|<\?/g;
  marks.lastIndex = from;
  let inSubset = false;
  for (let found = marks.exec(text); found; found = marks.exec(text)) {
    const [mark] = found;
    if (mark === "[" || mark === "]") inSubset = mark === "[";
    else if (mark === ">") {
      if (!inSubset) return true;
    } else if (!skipPast(text, marks, mark === "<!--" ? "-->" : mark === "<?" ? "?>" : mark)) break;
  }
  return false;
}

function skipPast(text: string, marks: RegExp, close: string): boolean {
  const end = text.indexOf(close, marks.lastIndex);
  marks.lastIndex = end + close.length;
  return end !== -1;
}
