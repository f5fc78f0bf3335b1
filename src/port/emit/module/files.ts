import type { Program } from "../../analyze/program.js";
import type { Warnings } from "../../errors.js";
import type { Bodies } from "../bodies.js";
import { type Doc, hardline, join, lineComment, print } from "../code/layout.js";
import type { OutputFile } from "../file.js";
import { callFunction } from "../instruction/function.js";
import { bodyText } from "../instruction/instructions.js";
import { itemsCode } from "../instruction/items.js";
import { contentValue } from "../instruction/statements.js";
import { Project } from "../project.js";
import { writeModule } from "./declarations.js";
import { writeInterface, writeTransform } from "./entry.js";
import { writeModes } from "./modes.js";

/** A file of a port. */
export interface PortedFile {
  readonly path: string;
  readonly code: string;
}

const BODIES: Bodies = { content: contentValue, text: bodyText, items: itemsCode, callFunction };

export function emit(program: Program, warnings: Warnings, outFile: string, format: boolean): PortedFile[] {
  const project = new Project(program, warnings, BODIES, outFile, format);
  writeInterface(project);
  for (const module of program.sheet.modules) writeModule(module, project);
  writeModes(project);
  writeTransform(project);
  return project.files
    .filter((file) => file.declarations.length > 0 || file.constants.size > 0)
    .map((file) => ({ path: file.path, code: print(fileDoc(file), format ? undefined : Infinity) }));
}

function fileDoc(file: OutputFile): Doc {
  const head = join(hardline, [lineComment(file.heading), ...file.importLines()]);
  return [join([hardline, hardline], [head, ...file.constants.values(), ...file.declarations]), hardline];
}
