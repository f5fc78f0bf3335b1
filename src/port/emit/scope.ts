import type { Place } from "../../tree/errors.js";
import type { NamespaceDeclaration } from "../../tree/nodes.js";
import type { Program } from "../analyze/program.js";
import { constantValue } from "../analyze/stock.js";
import type { Site, Template, Variable } from "../model.js";
import type { Bodies } from "./bodies.js";
import { arrow, assignment, atom, type Code, call, constant } from "./code/code.js";
import type { Doc } from "./code/layout.js";
import type { Declared, OutputFile } from "./file.js";
import type { Import } from "./library.js";
import { freeName, implicitNames } from "./names.js";
import type { Project } from "./project.js";

/** XPath's context. The position and size are functions, so that only those that are used get declared. */
export interface Focus {
  /** The context node; or, if there is an `item`, just some node of the run. */
  readonly node: Code;
  /** The context item, if it may be other than a node. */
  readonly item?: Code | undefined;
  readonly position: () => Code;
  readonly last: () => Code;
  /** Whether `node` is known to be the root of its document. */
  readonly isRoot?: boolean;
}

/** A block of statements, with the names that it declares. */
export class Block {
  readonly statements: Doc[] = [];
  readonly names = new Set<string>();

  constructor(private readonly parent?: Block) {}

  has(name: string): boolean {
    return this.names.has(name) || this.parent?.has(name) === true;
  }
}

/** What is known while one top-level declaration is written. */
interface Unit {
  readonly project: Project;
  readonly file: OutputFile;
  /** The top-level names that it uses, which no local name may hide. */
  readonly used: Set<string>;
  readonly locals: Set<string>;
  readonly variables: Map<Variable, Code>;
}

interface Surroundings {
  readonly block: Block;
  readonly site: Site;
  readonly place: Place;
  readonly focus: Focus;
  /** XSLT's `current()`. */
  readonly current: Code;
  /** The template that is being written. */
  readonly template: Template | undefined;
  /** See `Code.pins`. */
  readonly pinned: readonly string[];
  /** The namespaces that an element around this place in the result is sure to declare. */
  readonly declared: readonly NamespaceDeclaration[];
  /** Whether constants need their types written: in a loop, TypeScript cannot always infer them. */
  readonly annotates: boolean;
}

const ONE = (): Code => constant(1);

/** The focus on `node` where it is the only node in its list. */
export function alone(node: Code): Focus {
  return { node, position: ONE, last: ONE };
}

/** A name that tells `onUse` when it gets into the code. */
export function watched(name: string, onUse: () => void): Code {
  return {
    form: "member",
    get doc() {
      onUse();
      return name;
    },
  };
}

/** A place in the code that is being written. */
export class Scope {
  private constructor(
    private readonly unit: Unit,
    readonly at: Surroundings,
  ) {}

  /**
   * Writes a top-level declaration. Local names are the sheet's own wherever they can be, so if one turns out to hide
   * a top-level name that the declaration uses, it is written again with that known.
   */
  static write<T>(project: Project, file: OutputFile, site: Site, write: (scope: Scope) => T): T {
    const used = new Set<string>();
    const node = atom("node");
    const declared = project.program.outermost?.namespaces ?? [];
    for (;;) {
      const unit: Unit = { project, file, used, locals: new Set(), variables: new Map() };
      const start = {
        site,
        place: site.place,
        focus: alone(node),
        current: node,
        template: undefined,
        annotates: false,
      };
      const written = write(new Scope(unit, { ...start, block: new Block(), pinned: [], declared }));
      if (![...unit.locals].some((name) => used.has(name))) return written;
    }
  }

  get project(): Project {
    return this.unit.project;
  }

  get file(): OutputFile {
    return this.unit.file;
  }

  get program(): Program {
    return this.unit.project.program;
  }

  get bodies(): Bodies {
    return this.unit.project.bodies;
  }

  /** The context node. */
  get node(): Code {
    return this.at.focus.node;
  }

  with(changes: Partial<Surroundings>): Scope {
    return new Scope(this.unit, { ...this.at, ...changes });
  }

  /** This scope for the code of what stands at `site`. */
  from(site: Site): Scope {
    return this.with({ site, place: site.place });
  }

  /** A new block inside this one. */
  nested(): Scope {
    return this.with({ block: new Block(this.at.block) });
  }

  /** This scope where `test` is known to be `outcome`. */
  assuming(test: Code, outcome: boolean): Scope {
    const pins = test.pins?.[outcome ? "ifTrue" : "ifFalse"] ?? [];
    return pins.length === 0 ? this : this.with({ pinned: [...this.at.pinned, ...pins] });
  }

  get statements(): Doc[] {
    return this.at.block.statements;
  }

  add(statement: Doc): void {
    this.statements.push(statement);
  }

  /** Declares a local name, as close to `wanted` as it can be. */
  local(wanted: string, suffix = ""): string {
    const { block } = this.at;
    const name = freeName(
      wanted,
      suffix,
      (each) => block.has(each) || this.unit.used.has(each) || implicitNames(this.program.sheet).includes(each),
    );
    block.names.add(name);
    this.unit.locals.add(name);
    return name;
  }

  /** TypeScript narrows by a constant that holds a condition just as by the condition, so `value` lends its pins. */
  bind(variable: Variable, name: Doc, value?: Code): void {
    this.unit.variables.set(variable, value?.pins ? { ...atom(name), pins: value.pins } : atom(name));
  }

  variable(variable: Variable): Code {
    const local = this.unit.variables.get(variable);
    if (local) return local;
    const name = this.refer(this.project.nameOf(variable));
    return constantValue(variable, this.program) ? atom(name) : call(name, this.node);
  }

  /** Makes `variable` stand for `code`, which is read only if the variable is. */
  alias(variable: Variable, code: Code): void {
    this.unit.variables.set(variable, code);
  }

  /** Imports `name`, and gives it back. */
  library(name: Import): string {
    this.file.importLibrary(name);
    return this.use(name);
  }

  /** A call of a function of the library. */
  call(name: Import, ...args: readonly Code[]): Code {
    return call(this.library(name), ...args);
  }

  /** The name of `declared`, imported if need be. */
  refer(declared: Declared): string {
    this.file.importDeclared(declared);
    return this.use(declared.name);
  }

  /** A constant at the top of this file. `name` is from `Project.constantName`. */
  constant(name: string, value: () => Code, type?: Import): string {
    const target = `const ${name}${type ? `: ${this.library(type)}` : ""}`;
    if (!this.file.constants.has(name)) this.file.constants.set(name, assignment(target, "=", value()));
    return this.use(name);
  }

  use(name: string): string {
    this.unit.used.add(name);
    return name;
  }

  /** A callback that takes a node, its position and the size of its list, as far as `body` uses them. */
  callback(wanted: string, body: (inner: Scope) => Code | readonly Doc[], returnType?: string): Code {
    const scope = this.nested();
    const node = scope.local(wanted, scope.at.block.has(wanted) ? "" : "Node");
    // Only the innermost focus can be asked for these, so an inner callback may hide those of an outer one.
    const params: (string | undefined)[] = [];
    const focus: Focus = {
      node: watched(node, () => {
        params[0] = node;
      }),
      position: () => {
        params[1] = "position";
        return atom("position");
      },
      last: () => {
        params[2] = "last";
        return atom("last");
      },
    };
    const result = body(scope.with({ focus }));
    // The result may be the node itself, which counts as used only once it is read.
    const written = "doc" in result ? { ...result } : result;
    return arrow(
      Array.from(params, (name, i) => name ?? (i === 0 ? `_${node}` : "_position")),
      written,
      returnType,
    );
  }

  /** A callback that takes the root of a document, which is its context node and its current node. */
  rootCallback(body: (inner: Scope) => Code | readonly Doc[], returnType?: string): Code {
    const fromRoot = (inner: Scope): Scope => inner.with({ focus: { ...alone(inner.node), isRoot: true } }).asCurrent();
    return this.callback("root", (inner) => body(fromRoot(inner)), returnType);
  }

  /** This scope with its context node as the current node too. */
  asCurrent(): Scope {
    return this.with({ current: this.at.focus.item ?? this.node });
  }
}
