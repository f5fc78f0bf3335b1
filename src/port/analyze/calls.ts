// Who calls whom, and what follows from that for each template.
import { nameKey } from "../../tree/names.js";
import { PortError } from "../errors.js";
import type { Body, Instruction, InstructionOf, Sheet, Template } from "../model.js";
import type { Expr } from "../xpath/ast.js";
import {
  contentsOf,
  expressionsIn,
  expressionsOf,
  instructionsIn,
  isLoop,
  isStatement,
  topLevelOf,
  waysOf,
} from "./instructions.js";
import type { Modes } from "./modes.js";
import { namespaceMakers } from "./namespace-nodes.js";
import { inSameContext } from "./structure.js";
import { type Targets, Trait } from "./trait.js";

/** What a template may need from its caller besides a node and its parameters. */
export type Need = "position" | "last" | "applyImports" | "rule" | "tunnel";

type Call = InstructionOf<"call">;

const NONE: readonly never[] = [];

export class CallGraph {
  /** The templates, the attribute sets and the functions. */
  readonly templates: readonly Template[];
  /** Every instruction of the sheet. */
  readonly instructions: readonly Instruction[];
  /** Whether any template reaches the rules that are imported through the current rule. */
  readonly asksForImports: boolean;
  private readonly escapes: boolean;
  private readonly rules: readonly Template[];
  private readonly needing: ReadonlyMap<Need, Trait>;
  /** The instructions whose results may be kept as separate items, and not made the content of a node. */
  private readonly itemMakers = new Set<Instruction>();
  private readonly makesNodes: Trait;
  private readonly makesAttributes: Trait;
  private readonly makesNamespaces: Trait | undefined;
  private readonly makesValues: Trait | undefined;
  private readonly sendsMessages: Trait;
  private readonly reached = new Map<Template, ReadonlySet<Template>>();
  /** The same list each time, so that a trait has it only once. */
  private readonly alone = remembered((template) => [template]);
  private readonly called: (template: Template) => readonly Template[];

  constructor(
    private readonly sheet: Sheet,
    private readonly modes: Modes,
  ) {
    this.templates = [...sheet.templates, ...sheet.attributeSets.values(), ...sheet.functions];
    this.rules = sheet.templates.filter(({ match }) => match);
    const everything = remembered((template) => instructionsIn(wholeOf(template)));
    const inOwnFocus = remembered((template) => instructionsIn(wholeOf(template), (each) => !isLoop(each)));
    const output = remembered(({ body }) => topLevelOf(body));
    const inKeys = [...sheet.keys.values()].flatMap((key) => key.definitions.flatMap(({ use }) => contentsOf(use)));
    this.instructions = [
      ...instructionsIn([...sheet.globals.values(), ...inKeys.flatMap(({ body }) => body)]),
      ...this.templates.flatMap(everything),
    ];
    this.escapes = sheet.output.method !== "text" || this.instructions.some(({ kind }) => kind === "result-document");
    this.asksForImports = this.instructions.some((each) => each.kind === "next-rule" && each.among === "imports");
    const calls: Targets = (instruction) => (instruction.kind === "call" ? this.targets(instruction) : NONE);
    const any: Targets = (instruction) => this.targets(instruction);
    const trait = (within: typeof everything, isDirect: (each: Instruction) => boolean, leadsTo: Targets): Trait =>
      new Trait(this.templates, within, isDirect, leadsTo);
    const focusUsers = usersOfFocus(this.instructions);
    const usesFocus = (name: "position" | "last") => (instruction: Instruction) => focusUsers[name].has(instruction);

    this.called = remembered((template) =>
      everything(template).flatMap((each) => [
        ...calls(each),
        ...(sheet.functions.length > 0 ? functionsIn(each) : NONE),
      ]),
    );
    const importing = trait(inOwnFocus, ({ kind }) => kind === "apply-imports", calls);
    // A rule hands its focus on to the rules that it imports, so it needs whatever they do.
    const withImported = remembered((template) => {
      const imported = template.match && importing.holders.has(template) ? modes.importedBy(template) : [];
      return [template, ...imported.map((rule) => rule.template)].flatMap(inOwnFocus);
    });
    this.needing = new Map([
      ["position", trait(withImported, usesFocus("position"), calls)],
      ["last", trait(withImported, usesFocus("last"), calls)],
      ["applyImports", importing],
      ["rule", trait(everything, usesCurrentRule, calls)],
      ["tunnel", trait(everything, (each) => each.kind === "variable" && each.isTunnel === true, any)],
    ]);
    if (sheet.isLaterXslt) this.findItemMakers(output);
    this.makesNodes = trait(output, (each) => this.isRaw(each) || makesNodes(each, this.itemMakers.has(each)), calls);
    this.makesAttributes = trait(output, makesAttributes, any);
    this.makesNamespaces = sheet.isLaterXslt
      ? trait(
          output,
          namespaceMakers(this.instructions, (each) => this.itemMakers.has(each)),
          any,
        )
      : undefined;
    this.makesValues = sheet.isLaterXslt ? trait(output, makesValues, any) : undefined;
    this.sendsMessages = trait(everything, ({ kind }) => kind === "message" || kind === "result-document", any);
    for (const set of sheet.attributeSets.values()) this.refuseCircularSet(set, []);
  }

  target({ of, name, site }: Call): Template {
    const found = (of === "template" ? this.sheet.namedTemplates : this.sheet.attributeSets).get(nameKey(name));
    if (!found) throw new PortError("bad-sheet", `there is no xsl:${of} named ${name.name}`, site.place);
    return found;
  }

  /** The templates to which `instruction` may pass its arguments. */
  targets(instruction: Instruction): readonly Template[] {
    switch (instruction.kind) {
      case "call":
        return this.alone(this.target(instruction));
      case "apply-templates":
        return instruction.mode === "current" ? this.rules : this.modes.get(instruction.mode).templates;
      case "apply-imports":
      case "next-rule":
        return this.rules;
      default:
        return NONE;
    }
  }

  needs(template: Template): Need[] {
    if (template.kind === "function") return [];
    const needs = [...this.needing].flatMap(([need, trait]) => (trait.holders.has(template) ? need : []));
    // Only a template that is called by name can run under another template's rule.
    return template.name ? needs : needs.filter((need) => need !== "applyImports");
  }

  takesTunnel(templates: readonly Template[]): boolean {
    return this.needing.get("tunnel")?.isAmong(templates) === true;
  }

  /** Whether `instruction` turns escaping off, where there is any. */
  isRaw(instruction: Instruction): boolean {
    return "raw" in instruction && instruction.raw && this.escapes;
  }

  /** Whether the nodes that `instruction` makes must stay apart from those beside them. */
  makesItems(instruction: Instruction): boolean {
    return this.itemMakers.has(instruction);
  }

  /** Whether `body` gives nothing but text, so that a string can stand for its result. */
  isText(body: Body): boolean {
    return !this.makesNodes.isIn(topLevelOf(body));
  }

  mayMakeAttributes(body: Body): boolean {
    return this.makesAttributes.isIn(topLevelOf(body));
  }

  mayMakeValues(body: Body): boolean {
    return this.makesValues?.isIn(topLevelOf(body)) === true;
  }

  mayMakeNamespaces(body: Body): boolean {
    return this.makesNamespaces?.isIn(topLevelOf(body)) === true;
  }

  /** Whether `body` may send a message or write a further result. */
  maySendMessages(body: Body): boolean {
    return this.sendsMessages.isIn(instructionsIn(body));
  }

  /** Whether a call of `target`, made by `caller`, can lead back to it by name. */
  isRecursive(target: Template, caller: Template): boolean {
    let reached = this.reached.get(target);
    if (!reached) {
      const found = new Set([target]);
      for (const template of found) for (const next of this.called(template)) found.add(next);
      reached = found;
      this.reached.set(target, reached);
    }
    return reached.has(caller);
  }

  /** How many of the calls in `template` can lead back to it by name. */
  recursiveCallsIn(template: Template): number {
    return this.called(template).filter((next) => this.isRecursive(next, template)).length;
  }

  /** Whether the last thing that `body` does may be to call `template`. */
  endsInCallOf(template: Template, body: Body): boolean {
    const last = body.at(-1);
    if (last?.kind === "call") return this.target(last) === template;
    if (last?.kind !== "choose") return false;
    return waysOf(last).some((each) => this.endsInCallOf(template, each));
  }

  private findItemMakers(output: (template: Template) => readonly Instruction[]): void {
    const values = this.instructions.flatMap(expressionsOf).flatMap(({ expr }) => contentsOf(expr));
    for (const { kind, body } of values) {
      if (kind === "constructed") for (const each of topLevelOf(body)) this.itemMakers.add(each);
    }
    const entered = new Set<readonly Template[]>();
    for (const instruction of this.itemMakers) {
      const targets = this.targets(instruction);
      if (entered.size === entered.add(targets).size) continue;
      for (const target of targets) for (const each of output(target)) this.itemMakers.add(each);
    }
  }

  private refuseCircularSet(set: Template, within: readonly Template[]): void {
    if (within.includes(set)) {
      throw new PortError("bad-sheet", `the attribute set ${set.name?.name} uses itself`, set.site.place);
    }
    for (const each of set.body) if (each.kind === "call") this.refuseCircularSet(this.target(each), [...within, set]);
  }
}

/** The parameters of `template`, whose defaults are run as part of it, and then its body. */
export function wholeOf(template: Template): Body {
  return [...template.params, ...template.body];
}

function remembered<T>(work: (template: Template) => T): (template: Template) => T {
  const known = new Map<Template, T>();
  return (template) => {
    const value = known.get(template) ?? work(template);
    known.set(template, value);
    return value;
  };
}

/** The instructions that ask for the position, and the size, of their own focus. */
function usersOfFocus(instructions: readonly Instruction[]): Record<"position" | "last", Set<Instruction>> {
  const users = { position: new Set<Instruction>(), last: new Set<Instruction>() };
  for (const instruction of instructions) {
    const note = (part: Expr): boolean => {
      if (part.kind !== "call") return false;
      if (part.name === "position" || part.locals) users.position.add(instruction);
      if (part.name === "last" || part.locals) users.last.add(instruction);
      return false;
    };
    for (const { expr, refocused } of expressionsOf(instruction)) if (!refocused) inSameContext(expr, note);
  }
  return users;
}

function functionsIn(instruction: Instruction): Template[] {
  return expressionsIn(instruction).flatMap((expr) => (expr.kind === "user-call" ? expr.target : []));
}

function usesCurrentRule(instruction: Instruction): boolean {
  return instruction.kind === "next-rule" || (instruction.kind === "apply-templates" && instruction.mode === "current");
}

function makesNodes(instruction: Instruction, isItem: boolean): boolean {
  if (instruction.kind === "text" || instruction.kind === "text-of" || instruction.kind === "number") return isItem;
  return (
    !isStatement(instruction) &&
    !isLoop(instruction) &&
    !["note", "choose", "call", "unported"].includes(instruction.kind)
  );
}

function makesValues(instruction: Instruction): boolean {
  if (instruction.kind === "copy") return instruction.original.kind !== "context";
  const isSelection = instruction.kind === "sequence" || instruction.kind === "copy-of";
  return isSelection && !["step", "union", "root", "context"].includes(instruction.select.kind);
}

function makesAttributes(instruction: Instruction): boolean {
  if (instruction.kind === "attribute") return true;
  if (instruction.kind === "for-each") {
    return maySelectAttributes(instruction.select) && topLevelOf(instruction.body).some(copiesContext);
  }
  return (
    (instruction.kind === "copy-of" || instruction.kind === "apply-templates") &&
    maySelectAttributes(instruction.select)
  );
}

function copiesContext(instruction: Instruction): boolean {
  return instruction.kind === "copy" || ("select" in instruction && instruction.select.kind === "context");
}

function maySelectAttributes(expr: Expr): boolean {
  if (expr.kind === "union") return expr.operands.some(maySelectAttributes);
  if (expr.kind === "filter") return maySelectAttributes(expr.from);
  if (expr.kind === "variable") return !expr.variable.isGlobal && maySelectAttributes(expr.variable.value);
  return expr.kind === "step" && expr.axis === "attribute";
}
