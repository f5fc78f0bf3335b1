// One file of a port, with its imports.
import { relativePath } from "../paths.js";
import { type Doc, list, quote } from "./code/layout.js";
import { entryPointOf, type Import, isTypeOnly } from "./library.js";

/** Something that is declared at the top level of a file. */
export interface Declared {
  readonly name: string;
  readonly file: OutputFile;
  readonly isType?: boolean;
}

export class OutputFile {
  /** Constants that the declarations use, by name. They come first. */
  readonly constants = new Map<string, Doc>();
  readonly declarations: Doc[] = [];
  private readonly imports = new Map<string, Set<string>>();
  private readonly specifiers = new Map<OutputFile, string>();

  constructor(
    readonly path: string,
    readonly heading: string,
  ) {}

  importLibrary(name: Import): void {
    this.addImport(entryPointOf(name), isTypeOnly(name) ? `type ${name}` : name);
  }

  importDeclared({ name, file, isType }: Declared): void {
    if (file === this) return;
    const from = this.specifiers.get(file) ?? moduleSpecifier(this.path, file.path);
    this.specifiers.set(file, from);
    this.addImport(from, isType ? `type ${name}` : name);
  }

  importLines(): Doc[] {
    // Letter by letter, with a capital just before its small letter, as Biome sorts them.
    const bare = (name: string): string =>
      name.replace("type ", "").replace(/[a-z]/gi, (letter) => letter.toLowerCase() + (letter < "a" ? "0" : "1"));
    const order = (from: string): string => (from.startsWith(".") ? `~${from}` : from);
    return [...this.imports]
      .sort(([a], [b]) => (order(a) < order(b) ? -1 : 1))
      .map(([from, imported]) => {
        const keyed = Array.from(imported, (name) => ({ name, key: bare(name) }));
        const names = keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ name }) => name);
        const typesOnly = names.every((name) => name.startsWith("type "));
        const shown = typesOnly ? names.map((name) => name.slice(5)) : names;
        return [typesOnly ? "import type " : "import ", list("{", shown, "}"), ` from ${quote(from)};`];
      });
  }

  private addImport(from: string, name: string): void {
    this.imports.set(from, (this.imports.get(from) ?? new Set<string>()).add(name));
  }
}

export function moduleSpecifier(from: string, to: string): string {
  return relativePath(from, to).replace(/\.([mc]?)ts$/, ".$1js");
}
