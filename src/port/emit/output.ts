// Output settings as the options of `serialize`.
import type { Output, OutputValue } from "../model.js";
import { array, type Code, constant, object } from "./code/code.js";
import { type Doc, property } from "./code/layout.js";
import type { Scope } from "./scope.js";

/** `output`, and then the spreads `computed`, with the habits of the sheet's own kind of processor where those matter. */
export function outputCode(output: Output, scope: Scope, computed: readonly Doc[] = []): Code {
  const { isLaterXslt, likeXsltproc } = scope.program.sheet;
  const { method, encoding = "UTF-8", omitXmlDeclaration = false } = output;
  // XSLT writes a declaration unless told not to, where `serialize` writes none unless told to.
  const settings = {
    method,
    ...output,
    omitXmlDeclaration: method === "html" || method === "text" ? undefined : omitXmlDeclaration,
  };
  const code = object([...outputProperties(settings), ...computed]);
  if (isLaterXslt || likeXsltproc) return scope.call(isLaterXslt ? "xslt2Output" : "xsltprocOutput", code);
  const isPlain = (method === "xml" || method === "text") && /^utf-/i.test(String(encoding)) && computed.length === 0;
  return isPlain ? code : scope.call("xslt1Output", code);
}

export function outputProperties(output: Output): Doc[] {
  return Object.entries(output).flatMap(([name, value]) =>
    value === undefined ? [] : [property(name, valueDoc(value))],
  );
}

function valueDoc(value: OutputValue): Doc {
  if (typeof value !== "object") return constant(value).doc;
  if ("size" in value)
    return object([...value].map(([character, text]) => property(character, constant(text).doc))).doc;
  const names = value.map(({ name, namespace }) =>
    namespace === ""
      ? constant(name).doc
      : object([property("name", constant(name).doc), property("namespace", constant(namespace).doc)]).doc,
  );
  return array(names).doc;
}
