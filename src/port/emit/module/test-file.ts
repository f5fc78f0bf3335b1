import { PortError } from "../../errors.js";
import type { Sheet } from "../../model.js";
import type { SheetLoader } from "../../options.js";
import { folderOf, relativeUrl } from "../../paths.js";
import { quote } from "../code/layout.js";
import { moduleSpecifier } from "../file.js";
import type { PortedFile } from "./files.js";

/** The paths of an input, and of the output that the sheet gave for it. */
export interface PinnedCase {
  readonly input: string;
  readonly expected: string;
}

/** A Vitest file that checks the port at `outFile` against the sheet's own output. */
export function testFile({ modules: [main] }: Sheet, outFile: string, pinned: PinnedCase): PortedFile {
  const path = outFile.replace(/(\.[mc]?ts)?$/, ".test.ts");
  const pathTo = (file: string): string => `pathOf(${quote(relativeUrl(path, file))})`;
  const folders = [...new Set([pinned.input, main.path].map((file) => pathTo(folderOf(file))))];
  const imports: [names: string, from: string][] = [
    ["{ readFileSync }", "node:fs"],
    ["{ fileURLToPath }", "node:url"],
    ["{ serializeToBytes }", "tomx"],
    ["{ localLoader, localResolver, readXml }", "tomx/node"],
    ["{ diffOutput }", "tomx/testing"],
    ["{ expect, test }", "vitest"],
    ["transform, { output }", moduleSpecifier(path, outFile)],
  ];
  const code = `${imports.map(([names, from]) => `import ${names} from ${quote(from)};`).join("\n")}

const pathOf = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));

test(${quote(`the port gives what ${main.label} gave`)}, async () => {
  const folders = [${folders.join(", ")}];
  const input = await readXml(${pathTo(pinned.input)}, { resolve: localResolver(folders) });
  const result = transform(input, {}, { load: localLoader(folders), onMessage: console.warn });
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
