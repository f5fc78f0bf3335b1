// Paths that get a name: those that a template repeats, or a predicate would, and those that start at the root.

import { Sharing } from "../../analyze/expression/sharing.js";
import type { Program } from "../../analyze/program.js";
import { operandsIn } from "../../analyze/structure.js";
import { MANY } from "../../analyze/type.js";
import { constantText, type Expr } from "../../xpath/ast.js";
import { assignment, atom, type Code, call } from "../code/code.js";
import { capitalized, identifier, nodeName } from "../names.js";
import type { Project } from "../project.js";
import { Scope } from "../scope.js";
import { resultBody } from "./focus.js";

type Write = (path: Expr, scope: Scope) => Code;

/** A constant that holds a path. `mark` is among the names of the block that declares it, and of no other. */
interface Declaration {
  readonly name: string;
  readonly mark: string;
}

const sharings = new WeakMap<Program, Sharing>();
const declarations = new WeakMap<Expr, Declaration>();
let marks = 0;

export function sharingOf({ program }: Project): Sharing {
  const { types, sheet, calls } = program;
  const sharing = sharings.get(program) ?? new Sharing(types, calls, sheet.globals.values());
  sharings.set(program, sharing);
  return sharing;
}

/** A reference to the nodes of `path`, if it is to have a name. `write` writes any path out in full. */
export function sharedPath(path: Expr, scope: Scope, write: Write): Code | undefined {
  const sharing = sharingOf(scope.project);
  const { firsts, invariants } = sharing;
  const first = firsts.get(path);
  const known = declarations.get(first ?? path);
  if (known && scope.at.block.has(known.mark)) return atom(known.name);
  if (!scope.at.focus.isRoot && sharing.isPerDocument(path)) return perDocument(path, scope, write);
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
  const { project, file } = scope;
  const name = project.constantName(
    `path ${sharingOf(project).likeness.of(path)}`,
    nameFor(path, scope),
    originOf(path),
  );
  const value = (): Code =>
    Scope.write(project, file, scope.at.site, (top) =>
      top.call(
        "perDocument",
        top.rootCallback((inner) => resultBody(path, inner, write)),
      ),
    );
  return call(scope.constant(name, value), scope.node);
}

/** What tells `path` from others that end alike: `OfSupplier` for `//supplier/party/name`. */
function originOf(path: Expr): string {
  const above = path.kind === "union" ? path.operands[0] : "from" in path ? path.from : undefined;
  const outer = above ? originOf(above) : "";
  const isNamed =
    path.kind === "step" && path.test.kind === "name" && path.test.name.localName !== "*" && path.from.kind !== "root";
  return outer || (isNamed ? capitalized(identifier("of", nodeName(path))) : "");
}

/** The word that the last predicate of `path` looks for. */
function wordIn(path: Expr): string | undefined {
  if (path.kind !== "step" && path.kind !== "filter") return undefined;
  const texts = path.predicates
    .flatMap((expr) => operandsIn({ expr, use: "any" }))
    .map(({ expr }) => constantText(expr));
  return texts.find((text) => text && /^[a-z][\w -]{2,15}$/i.test(text)) ?? wordIn(path.from);
}

/** `patient/guardian/code` gives `guardianCodes`, and `part[@type = 'given']` gives `givenParts`. */
function nameFor(path: Expr, scope: Scope): string {
  const last = path.kind === "union" ? (path.operands[0] ?? path) : path;
  const parent =
    last.kind === "step" && last.from.kind === "step" && last.from.test.kind === "name" ? nodeName(last.from) : "";
  const own = nodeName(last).replace(/^each$/, "node");
  const name = identifier(wordIn(last) ?? "", parent.length + own.length > 24 ? "" : parent, own);
  return scope.program.types.of(path) & MANY
    ? name.replace(/(?<=[^aeiou])y$/, "ie").replace(/(?<=[a-rt-z])$/, "s")
    : name;
}
