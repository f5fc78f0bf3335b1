// Ports a batch of small sheets at once, because starting tsc and esbuild costs more than all else.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll } from "vitest";
import { port } from "../../src/port/index.js";
import { importPorts, scratchFolder, typeErrors, writeFiles } from "./harness.js";

export const XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';

export function sheet(content: string, attributes = 'version="1.0"'): string {
  return `<xsl:stylesheet ${XSL} ${attributes}>${content}</xsl:stylesheet>`;
}

/** A template for the root. */
export function atRoot(body: string): string {
  return `<xsl:template match="/">${body}</xsl:template>`;
}

/**
 * Writes `files`, and ports those that are named in `entries`. A file is its text, or that as `source` among the
 * options to port it with. Call it at the top level of a test file.
 */
export async function portAll(files: Record<string, string | object>, entries = Object.keys(files)) {
  const folder = scratchFolder();
  afterAll(() => rmSync(folder, { recursive: true }));
  writeFiles(Object.entries(files).map(([name, file]) => ({ path: join(folder, name), code: file.source ?? file })));
  const results = {};
  const modules = new Map<string, string>();
  for (const [i, name] of entries.entries()) {
    results[name] = await port(join(folder, name), {
      ...(files[name].source && files[name]),
      outFile: join(folder, "out", `port${i}.ts`),
    });
    writeFiles(results[name].files);
    modules.set(name, results[name].files[0].path);
  }
  const { ports, library } = await importPorts(folder, modules);
  return {
    folder,
    library,
    results,
    typeErrors: typeErrors(folder),
    load: (name: string) => ports[name](),
    code: (name: string): string => results[name].files.map(({ code }) => code).join("\n"),
    async run(name: string, input = "<doc/>", params = {}, host = {}): Promise<string> {
      const { default: transform, output } = await ports[name]();
      const result = transform(library.parse(input, { file: join(folder, "input.xml") }), params, host);
      return library.serialize(result, { ...output, omitXmlDeclaration: true });
    },
  };
}
