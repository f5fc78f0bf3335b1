import type { Instruction, Template } from "../model.js";

/** The templates that an instruction may lead to. A mode gives the same list each time, which is then judged once. */
export type Targets = (instruction: Instruction) => readonly Template[];

/** Something that a template has if one of its instructions has it, or leads to a template that has it. */
export class Trait {
  readonly holders = new Set<Template>();
  private readonly judged = new WeakMap<readonly Template[], boolean>();

  constructor(
    templates: readonly Template[],
    instructionsOf: (template: Template) => readonly Instruction[],
    private readonly isDirect: (instruction: Instruction) => boolean,
    private readonly leadsTo: Targets,
  ) {
    for (const template of templates) if (instructionsOf(template).some(isDirect)) this.holders.add(template);
    if (this.holders.size === 0) return;
    /** For each list of targets, the templates that lead to it; and for each template, those of the lists it is in. */
    const callers = new Map<readonly Template[], Template[]>();
    const heirs = new Map<Template, Template[][]>(templates.map((template) => [template, []]));
    for (const template of templates) {
      for (const instruction of this.holders.has(template) ? [] : instructionsOf(template)) {
        const targets = leadsTo(instruction);
        if (targets.length === 0) continue;
        const known = callers.get(targets);
        if (known) known.push(template);
        else callers.set(targets, [template]);
      }
    }
    for (const [targets, list] of callers) for (const target of targets) heirs.get(target)?.push(list);
    for (const holder of this.holders) {
      for (const list of heirs.get(holder) ?? []) for (const heir of list.splice(0)) this.holders.add(heir);
    }
  }

  isIn(instructions: readonly Instruction[]): boolean {
    return instructions.some((each) => this.isDirect(each) || this.isAmong(this.leadsTo(each)));
  }

  isAmong(templates: readonly Template[]): boolean {
    if (templates.length < 2) return templates.some((each) => this.holders.has(each));
    const found = this.judged.get(templates) ?? templates.some((each) => this.holders.has(each));
    this.judged.set(templates, found);
    return found;
  }
}
