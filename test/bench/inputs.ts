// The inputs, made when first needed in a folder that goes at the end.
import { execFileSync } from "node:child_process";
import { closeSync, existsSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export const work = mkdtempSync(join(tmpdir(), "tomx-bench-"));
process.on("exit", () => rmSync(work, { recursive: true }));

export const shared = (path: string) => resolve("..", "shared", path);
if (!existsSync(shared("bench"))) {
  console.error("The benchmark needs the folder ../shared beside this checkout: see docs/development.md");
  process.exit(1);
}

export const MIME = "/usr/share/mime/packages/freedesktop.org.xml";

const times = (count: number, make: (i: number) => string) => Array.from({ length: count }, (_, i) => make(i)).join("");

export function feed(items: number): string {
  const file = join(work, `feed-${items}.xml`);
  if (existsSync(file)) return file;
  const fd = openSync(file, "w");
  execFileSync(process.execPath, [shared("bench/make-feed.mjs"), String(items)], { stdio: ["ignore", fd, "inherit"] });
  closeSync(fd);
  return file;
}

export function saved(name: string, text: string): string {
  writeFileSync(join(work, name), text);
  return join(work, name);
}

/** freedesktop.org.xml with its content repeated. */
export function mime(copies: number): string {
  const [, head, body, tail] = /^(.*?<mime-info [^>]*>)(.*)(<\/mime-info>.*)$/s.exec(readFileSync(MIME, "utf8"));
  return saved(`mime-${copies}.xml`, head + body.repeat(copies) + tail);
}

export function book(chapters: number): string {
  const prose = "The tide sets north past the <emphasis>outer mark</emphasis>, and <literal>VHF 12</literal> is kept. ";
  const row = (i: number) => `<row><entry>Berth ${i}</entry><entry>${i * 3} m</entry></row>`;
  const section = (c: number, s: number) => `<section id="s${c}-${s}"><title>Approach ${s}</title>
    <para>${prose.repeat(3)}See <xref linkend="c${(c + 1) % chapters}"/>.<footnote id="f${c}-${s}"><para>${prose}</para></footnote></para>
    <itemizedlist>${times(4, () => `<listitem><para>${prose}</para></listitem>`)}</itemizedlist>
    <table id="t${c}-${s}"><title>Depths</title><tgroup cols="2"><tbody>${times(5, row)}</tbody></tgroup></table></section>`;
  const chapter = (c: number) =>
    `<chapter id="c${c}"><title>Harbour ${c}</title>${times(5, (s) => section(c, s))}</chapter>`;
  return saved(`book-${chapters}.xml`, `<book id="b"><title>Pilot</title>${times(chapters, chapter)}</book>`);
}

/** Documents that are extreme in one way, at `size` 1 or 10. That way grows with the size, up to the default limits. */
export const SHAPES: Record<string, (size: number) => string> = {
  wide: (size) => `<a>${'<b c="1">x</b>'.repeat(100_000 * size)}</a>`,
  deep: (size) => `<a>${`${"<b>".repeat(999 * size)}x${"</b>".repeat(999 * size)}`.repeat(100)}</a>`,
  "attribute-heavy": (size) => `<a>${`<b${times(1000 * size, (i) => ` a${i}="${i}"`)}/>`.repeat(100)}</a>`,
  "namespace-heavy": (size) => {
    const depth = 999 * size;
    const nest =
      times(depth, (i) => `<p${i}:b xmlns:p${i}="urn:${i}" p0:k="">`) + times(depth, (i) => `</p${depth - 1 - i}:b>`);
    return `<a>${nest.repeat(30)}</a>`;
  },
  "entity-heavy": (size) => {
    const entities = times(1000 * size, (i) => `<!ENTITY e${i} "<b>${i}</b>&amp;">`);
    return `<!DOCTYPE a [${entities}]><a>${times(1000 * size, (i) => `&e${i}; `).repeat(50)}</a>`;
  },
};
