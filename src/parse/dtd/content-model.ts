import type { Scanner } from "../scanner.js";

/**
 * Checks a contentspec (§3.2). Nothing is kept, since we do not validate. `gap` passes over optional whitespace and
 * parameter entities.
 */
export function skipContentSpec(s: Scanner, gap: () => void): void {
  if (s.eat("EMPTY") || s.eat("ANY")) return;
  s.expect("(", 'or "EMPTY" or "ANY" as the content of the element');
  gap();
  if (s.eat("#PCDATA")) skipMixed(s, gap);
  else skipChildren(s, gap);
}

function skipMixed(s: Scanner, gap: () => void): void {
  let names = 0;
  for (gap(); s.eat("|"); gap()) {
    gap();
    s.name("an element name");
    names++;
  }
  s.expect(names > 0 ? ")*" : ")", "to end mixed content");
  if (names === 0) s.eat("*");
}

function skipChildren(s: Scanner, gap: () => void): void {
  // For each open group, the separator that it uses, once that is known.
  const separators = [""];
  for (;;) {
    for (gap(); s.eat("("); gap()) separators.push("");
    s.name('an element name or "("');
    s.match(/[?*+]/y);
    for (gap(); s.eat(")"); gap()) {
      s.match(/[?*+]/y);
      separators.pop();
      if (separators.length === 0) return;
    }
    const separator = s.match(/[,|]/y) || s.expected('",", "|" or ")"');
    const earlier = separators.pop();
    if (earlier && earlier !== separator) s.fail("syntax", 'one group cannot mix "," and "|"', s.pos - 1);
    separators.push(separator);
  }
}
