// Paths that get a name: those that a template repeats, or a predicate would, and those that start at the root.
import type { Program } from "../../analyze/program.js";
import { isAbsolute, Sharing } from "../../analyze/sharing.js";
import { MANY } from "../../analyze/type.js";
import type { Expr } from "../../xpath/ast.js";
import { assignment, atom, type Code, call } from "../code/code.js";
import { identifier, nodeName } from "../names.js";
import { Scope } from "../scope.js";

type Write = (scope: Scope) => Code;

/** A constant that holds a path. `mark` is among the names of the block that declares it, and of no other. */
interface Declaration {
  readonly name: string;
  readonly mark: string;
}

const sharings = new WeakMap<Program, Sharing>();
const declarations = new WeakMap<Expr, Declaration>();
let marks = 0;

export function sharingOf(program: Program): Sharing {
  const { types, sheet, calls } = program;
  const sharing = sharings.get(program) ?? new Sharing(types, sheet.isLaterXslt, calls, sheet.globals.values());
  sharings.set(program, sharing);
  return sharing;
}

/** A reference to the nodes of `path`, if it is to have a name. `write` writes any path out in full. */
export function sharedPath(path: Expr, scope: Scope, write: (path: Expr, scope: Scope) => Code): Code | undefined {
  const { firsts, invariants } = sharingOf(scope.program);
  const first = firsts.get(path);
  const known = declarations.get(first ?? path);
  if (known && scope.at.block.has(known.mark)) return atom(known.name);
  if (!scope.at.focus.isRoot && isAbsolute(path)) return perDocument(path, scope, (inner) => write(path, inner));
  for (const each of invariants.get(path) ?? []) declare(each, write(each, scope), scope);
  return first === path ? declare(path, write(path, scope), scope) : undefined;
}

function declare(path: Expr, value: Code, scope: Scope): Code {
  const declaration = { name: scope.local(nameFor(path, scope), "Nodes"), mark: `path ${marks++}` };
  const annotation = scope.at.annotates ? `: ${scope.library("NodeSet")}` : "";
  scope.add(assignment(`const ${declaration.name}${annotation}`, "=", value));
  scope.at.block.names.add(declaration.mark);
  declarations.set(path, declaration);
  return atom(declaration.name);
}

function perDocument(path: Expr, scope: Scope, write: Write): Code {
  const { project, file, program } = scope;
  const name = project.constantName(`path ${sharingOf(program).likeness.of(path)}`, nameFor(path, scope), "InDocument");
  const site = { ...project.mainSite, place: scope.at.place };
  const value = (): Code => Scope.write(project, file, site, (top) => top.call("perDocument", top.rootCallback(write)));
  return call(scope.constant(name, value), scope.node);
}

/** `patient/guardian/code` gives `guardianCodes`. */
function nameFor(path: Expr, scope: Scope): string {
  const last = path.kind === "union" ? (path.operands[0] ?? path) : path;
  const parent =
    last.kind === "step" && last.from.kind === "step" && last.from.test.kind === "name" ? nodeName(last.from) : "";
  const own = nodeName(last).replace(/^each$/, "node");
  const name = identifier(parent.length + own.length > 24 ? "" : parent, own);
  return scope.program.types.of(path) & MANY ? name.replace(/(?<=[^aeiou])y$/, "ie").replace(/(?<!s)$/, "s") : name;
}
