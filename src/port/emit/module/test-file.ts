import type { Program } from "../../analyze/program.js";
import { PortError } from "../../errors.js";
import type { SheetLoader } from "../../options.js";
import { folderOf, relativeUrl } from "../../paths.js";
import { object } from "../code/code.js";
import { print, property, quote } from "../code/layout.js";
import { moduleSpecifier } from "../file.js";
import type { PortedFile } from "./files.js";

/** The paths of an input, and of the output that the sheet gave for it. */
export interface PinnedCase {
  readonly input: string;
  readonly expected: string;
  /** The parameters that the sheet was given. */
  readonly params?: Readonly<Record<string, string>> | undefined;
}

/** A Vitest file that checks the port at `outFile` against the sheet's own output. */
export function testFile({ sheet, calls, types }: Program, outFile: string, pinned: PinnedCase): PortedFile {
  const [main] = sheet.modules;
  const path = outFile.replace(/(\.[mc]?ts)?$/, ".test.ts");
  const pathTo = (file: string): string => `pathOf(${quote(relativeUrl(path, file))})`;
  const mayCall = (names: RegExp): boolean =>
    types.operands.some(({ expr }) => (expr.kind === "call" || expr.kind === "function") && names.test(expr.name));
  const loads = mayCall(/^(document|doc|doc-available|dyn:.*)$/);
  const folders = [...new Set([pinned.input, ...(loads ? [main.path] : [])].map((file) => pathTo(folderOf(file))))];
  const given = Object.entries(pinned.params ?? {}).filter(([name]) => !sheet.staticParameters.includes(name));
  const params = print(object(given.map(([name, value]) => property(name, quote(value)))).doc, Infinity);
  const host = [
    ...(loads ? ["load: localLoader(folders, { catalog, resolve })"] : []),
    ...(calls.instructions.some(({ kind }) => kind === "result-document") ? ["write: () => {}"] : []),
    "onMessage: console.warn",
  ];
  const imports: [names: string, from: string][] = [
    ["{ readFileSync }", "node:fs"],
    ["{ fileURLToPath }", "node:url"],
    ["{ serializeToBytes }", "tomx"],
    [`{ ${loads ? "localLoader, " : ""}localResolver, readXml, xmlCatalog }`, "tomx/node"],
    ["{ diffOutput }", "tomx/testing"],
    ["{ expect, test }", "vitest"],
    [`transform, { output }`, moduleSpecifier(path, outFile)],
  ];
  const code = `${imports.map(([names, from]) => `import ${names} from ${quote(from)};`).join("\n")}

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

test(${quote(`the port gives what ${main.label} gave`)}, async () => {
  const folders = [${folders.join(", ")}];
  const catalog = xmlCatalog();
  const resolve = localResolver(folders, { catalog });
  const input = await readXml(${pathTo(pinned.input)}, { resolve });
${given.length > 0 ? `  // As the command gives them, whatever their types.\n  const params: object = ${params};\n` : ""}\
  const host = { ${host.join(", ")} };
  const result = transform(input, ${given.length > 0 ? "params" : "{}"}, host);
  const expected = readFileSync(${pathTo(pinned.expected)});
  expect(diffOutput(serializeToBytes(result, output), expected, output)).toBeUndefined();
});
`;
  return { path, code };
}

/** Throws unless the files that the test is to use can be read. */
export function checkReadable({ input, expected }: PinnedCase, load: SheetLoader): void {
  for (const path of [input, expected]) {
    let cause: unknown;
    try {
      if (load(path, { kind: "sheet" }) !== undefined) continue;
    } catch (error) {
      cause = error;
    }
    throw new PortError("unreadable", `cannot read ${path}, which the test is to use`, undefined, { cause });
  }
}
