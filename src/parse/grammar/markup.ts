// The productions that the document, the DTD and external entities have in common.
import { makeComment, makeInstruction } from "../../tree/make.js";
import type { Comment, Instruction, XmlDeclaration } from "../../tree/nodes.js";
import type { Scanner } from "../scanner.js";
import { detach } from "../strings.js";

/** Comment (§2.5), at `<!--`. */
export function readComment(s: Scanner): Comment {
  const start = s.pos;
  s.pos += 4;
  const value = s.until("--", "a comment", start);
  if (s.atEnd) s.endedEarly("a comment", start);
  if (!s.eat(">")) s.fail("syntax", 'a comment cannot hold "--"', s.pos - 2);
  return makeComment(detach(value));
}

/** PI (§2.6), at `<?`. */
export function readInstruction(s: Scanner): Instruction {
  const start = s.pos;
  s.pos += 2;
  const target = s.colonFreeName("the target of a processing instruction");
  if (target.toLowerCase() === "xml") {
    s.fail("syntax", 'an XML declaration is written "<?xml version=…", and only at the very start of a file', start);
  }
  if (!s.skipSpace() && !s.sees("?>")) s.expected('whitespace or "?>" after the target');
  return makeInstruction(detach(target), detach(s.until("?>", "a processing instruction", start)));
}

export function seesXmlDeclaration(s: Scanner): boolean {
  return /^<\?xml[ \t\n]/.test(s.text.slice(s.pos, s.pos + 6));
}

/** XMLDecl (§2.8), or in an external entity TextDecl (§4.3.1), at `<?xml`. */
export function readXmlDeclaration(s: Scanner, external: boolean): XmlDeclaration {
  s.pos += 5;
  let spaced = s.skipSpace();
  const field = (name: string, allowed: RegExp, required: boolean): string | undefined => {
    if (!spaced || !s.eat(name)) return required ? s.expected(`"${name}" in the XML declaration`) : undefined;
    s.skipSpace();
    s.expect("=", `after ${name}`);
    s.skipSpace();
    const quote = s.quote(`the ${name}`);
    const start = s.pos;
    const value = s.match(/[\w.:-]*/y);
    s.expect(quote, `to end the ${name}`);
    if (!allowed.test(value)) s.fail("syntax", `"${value}" is not allowed as the ${name}`, start);
    spaced = s.skipSpace();
    return detach(value);
  };
  const version = field("version", /^1\.\d+$/, !external) ?? "1.0";
  const encoding = field("encoding", /^[A-Za-z][\w.-]*$/, external);
  const standalone = external ? undefined : field("standalone", /^(yes|no)$/, false);
  s.expect("?>", "to end the XML declaration, which holds version, encoding and standalone in that order");
  return Object.freeze({ version, encoding, standalone: standalone === undefined ? undefined : standalone === "yes" });
}
