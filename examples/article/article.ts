// An article as a web page, with numbered sections and figures, contents, cross-references and footnotes.
//   tomx run examples/article/article.ts examples/article/article.xml --param notes=Remarks
import { type Cursor, pattern, rule, templates, xml } from "tomx";
import { counter, key } from "tomx/xslt";

const byId = key({ nodes: (root) => root.descendants("*"), use: (node) => node.attribute("id") });
const inOutline = counter({ level: "multiple" });
const inArticle = counter({ level: "any" });
const numberOf = (node: Cursor) => (node.is("section") ? inOutline : inArticle)(node).join(".");
const anchorOf = (node: Cursor) => `${node.name}-${numberOf(node)}`;
const labelOf = (node: Cursor) => `${node.is("section") ? "Section" : "Figure"} ${numberOf(node)}`;

export const article = rule(pattern(`<article lang=$lang/>`), ({ lang }, _, { cursor, params, apply }) => {
  const entry = (part: Cursor) =>
    xml`<li><a href="#${anchorOf(part)}">${numberOf(part)} ${apply(part.child("title").children())}</a></li>`;
  const notes = cursor
    .descendants("footnote")
    .map((note) => xml`<li id=${anchorOf(note)}>${apply(note.children())}</li>`);
  return xml`<html lang=${lang}>
    <head><title>${cursor.child("title").text}</title></head>
    <body>
      <nav><ul>${cursor.descendants("section").map(entry)}</ul></nav>
      <main>${apply()}</main>
      ${notes.length > 0 && xml`<footer><h2>${params.notes ?? "Notes"}</h2><ol>${notes}</ol></footer>`}
    </body>
  </html>`;
});

export const section = rule(
  pattern(`<section/>`),
  (_, __, { cursor, apply }) => xml`<section id=${anchorOf(cursor)}>${apply()}</section>`,
);

export const title = rule(pattern(`<title/>`), (_, __, { cursor, apply }) => {
  const number = cursor.parent("section").map((part) => `${numberOf(part)} `);
  return xml`<h${cursor.ancestors("section").count + 1}>${number}${apply()}</>`;
});

export const figure = rule(
  pattern(`<figure src=$src/>`),
  ({ src }, _, { cursor, apply }) => xml`<figure id=${anchorOf(cursor)}>
    <img src=${src} alt=${cursor.text}/>
    <figcaption>${labelOf(cursor)}: ${apply()}</figcaption>
  </figure>`,
);

export const xref = rule(pattern(`<xref to=$to/>`), ({ to }, _, { cursor }) => {
  const [target] = byId(cursor, to).toArray();
  if (!target) throw new Error(`nothing has the id "${to}"`);
  return xml`<a href="#${anchorOf(target)}">${labelOf(target)}</a>`;
});

export const footnote = rule(
  pattern(`<footnote/>`),
  (_, __, { cursor }) => xml`<sup><a href="#${anchorOf(cursor)}">${numberOf(cursor)}</a></sup>`,
);

export const para = rule(pattern(`<para/>`), (_, __, { apply }) => xml`<p>${apply()}</p>`);

export const em = rule(pattern(`<em/>`), (_, __, { apply }) => xml`<em>${apply()}</em>`);

export default templates(article, section, title, figure, xref, footnote, para, em);
