// Who calls whom, and what follows from that for each template.
import { nameKey } from "../../tree/names.js";
import { PortError } from "../errors.js";
import type { Body, Instruction, InstructionOf, Sheet, Template } from "../model.js";
import { type Expr, isCall } from "../xpath/ast.js";
import { expressionsOf, instructionsIn, topLevelOf, waysOf } from "./instructions.js";
import type { Modes } from "./modes.js";
import { inSameContext } from "./structure.js";

/** What a template may need from its caller besides a node and its parameters. */
export type Need = "position" | "last" | "applyImports";

type Call = InstructionOf<"call">;

export class CallGraph {
  /** The templates and the attribute sets. */
  readonly templates: readonly Template[];
  private readonly needing: ReadonlyMap<Need, Trait>;
  private readonly makesNodes: Trait;
  private readonly makesAttributes: Trait;
  private readonly sendsMessages: Trait;
  private readonly reached = new Map<Template, ReadonlySet<Template>>();
  private readonly called: ReadonlyMap<Template, readonly Template[]>;

  constructor(
    private readonly sheet: Sheet,
    private readonly modes: Modes,
  ) {
    this.templates = [...sheet.templates, ...sheet.attributeSets.values()];
    const everything = (template: Template): Instruction[] => instructionsIn(wholeOf(template));
    const inOwnFocus = (template: Template): Instruction[] =>
      instructionsIn(wholeOf(template), ({ kind }) => kind !== "for-each");
    const output = (template: Template): Instruction[] => topLevelOf(template.body);
    const calls = (instruction: Instruction): Template[] =>
      instruction.kind === "call" ? [this.target(instruction)] : [];
    const any = (instruction: Instruction): readonly Template[] =>
      instruction.kind === "apply-imports" ? sheet.templates.filter(({ match }) => match) : this.targets(instruction);
    const usesFocus = (name: "position" | "last") => (instruction: Instruction) =>
      expressionsOf(instruction).some(
        ({ expr, refocused }) => !refocused && inSameContext(expr, (part) => isCall(part, name)),
      );

    this.called = new Map(this.templates.map((template) => [template, everything(template).flatMap(calls)]));
    const importing = new Trait(this.templates, inOwnFocus, ({ kind }) => kind === "apply-imports", calls);
    // A rule hands its focus on to the rules that it imports, so it needs whatever they do.
    const withImported = (template: Template): Instruction[] => {
      const imported = template.match && importing.holders.has(template) ? modes.importedBy(template) : [];
      return [template, ...imported.map((rule) => rule.template)].flatMap(inOwnFocus);
    };
    this.needing = new Map([
      ["position", new Trait(this.templates, withImported, usesFocus("position"), calls)],
      ["last", new Trait(this.templates, withImported, usesFocus("last"), calls)],
      ["applyImports", importing],
    ]);
    this.makesNodes = new Trait(this.templates, output, makesNodes, calls);
    this.makesAttributes = new Trait(this.templates, output, makesAttributes, any);
    this.sendsMessages = new Trait(this.templates, everything, ({ kind }) => kind === "message", any);
    for (const set of sheet.attributeSets.values()) this.refuseCircularSet(set, []);
  }

  target({ of, name, site }: Call): Template {
    const found = (of === "template" ? this.sheet.namedTemplates : this.sheet.attributeSets).get(nameKey(name));
    if (!found) throw new PortError("bad-sheet", `there is no xsl:${of} named ${name.name}`, site.place);
    return found;
  }

  /** The templates to which `instruction` may pass its arguments. */
  targets(instruction: Instruction): readonly Template[] {
    if (instruction.kind === "call") return [this.target(instruction)];
    return instruction.kind === "apply-templates" ? this.modes.get(instruction.mode).templates : [];
  }

  needs(template: Template): Need[] {
    const needs = [...this.needing].flatMap(([need, trait]) => (trait.holders.has(template) ? need : []));
    // Only a template that is called by name can run under another template's rule.
    return template.name ? needs : needs.filter((need) => need !== "applyImports");
  }

  /** Whether `body` gives nothing but text, so that a string can stand for its result. */
  isText(body: Body): boolean {
    return !this.makesNodes.isIn(topLevelOf(body));
  }

  mayMakeAttributes(body: Body): boolean {
    return this.makesAttributes.isIn(topLevelOf(body));
  }

  maySendMessages(body: Body): boolean {
    return this.sendsMessages.isIn(instructionsIn(body));
  }

  /** Whether `call`, made by `caller`, can lead back to it by name. */
  isRecursive(call: Call, caller: Template): boolean {
    const start = this.target(call);
    let reached = this.reached.get(start);
    if (!reached) {
      const found = new Set([start]);
      for (const template of found) for (const next of this.called.get(template) ?? []) found.add(next);
      reached = found;
      this.reached.set(start, reached);
    }
    return reached.has(caller);
  }

  /** Whether the last thing that `body` does may be to call `template`. */
  endsInCallOf(template: Template, body: Body): boolean {
    const last = body.at(-1);
    if (last?.kind === "call") return this.target(last) === template;
    if (last?.kind !== "choose") return false;
    return waysOf(last).some((each) => this.endsInCallOf(template, each));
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

/** Something that a template has if one of its instructions has it, or leads to a template that has it. */
class Trait {
  readonly holders = new Set<Template>();

  constructor(
    templates: readonly Template[],
    instructionsOf: (template: Template) => readonly Instruction[],
    private readonly isDirect: (instruction: Instruction) => boolean,
    private readonly leadsTo: (instruction: Instruction) => readonly Template[],
  ) {
    let others = templates.map((template) => ({ template, instructions: instructionsOf(template) }));
    for (const { template, instructions } of others) if (instructions.some(isDirect)) this.holders.add(template);
    for (let known = 0; known < this.holders.size; ) {
      known = this.holders.size;
      others = others.filter(({ template }) => !this.holders.has(template));
      for (const { template, instructions } of others) {
        if (instructions.some((each) => this.inherits(each))) this.holders.add(template);
      }
    }
  }

  isIn(instructions: readonly Instruction[]): boolean {
    return instructions.some((each) => this.isDirect(each) || this.inherits(each));
  }

  private inherits(instruction: Instruction): boolean {
    return this.leadsTo(instruction).some((template) => this.holders.has(template));
  }
}

function makesNodes(instruction: Instruction): boolean {
  if (instruction.kind === "text") return instruction.raw;
  return !["note", "variable", "choose", "for-each", "call", "number", "message", "unported"].includes(
    instruction.kind,
  );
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
