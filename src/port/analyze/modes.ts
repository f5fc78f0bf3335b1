import { nameKey } from "../../tree/names.js";
import type { ModeName, Sheet, Template } from "../model.js";
import type { Expr } from "../xpath/ast.js";
import { alternatives, defaultPriority } from "../xpath/pattern.js";

/** One alternative of a template's pattern. */
export interface Rule {
  readonly template: Template;
  readonly path: Expr;
  /** Its import precedence. */
  readonly level: number;
}

export interface Mode {
  readonly name: ModeName;
  readonly templates: readonly Template[];
  /** The first that matches a node is its rule. */
  readonly rules: readonly Rule[];
}

/** The modes of a sheet. One that is applied but has no templates comes into being when it is asked for. */
export class Modes {
  private readonly byName = new Map<string, Mode>();
  private readonly templates = new Map<string, Template[]>();
  private readonly inEveryMode: Template[] = [];

  constructor(sheet: Sheet) {
    const names = [sheet.initialMode];
    for (const template of sheet.templates) {
      if (!template.match) continue;
      if (template.modes === "all")
        for (const list of [this.inEveryMode, ...this.templates.values()]) list.push(template);
      else for (const name of template.modes) this.add(template, name, names);
    }
    for (const name of names) this.get(name);
  }

  private add(template: Template, name: ModeName, names: ModeName[]): void {
    const known = this.templates.get(modeKey(name));
    if (!known) names.push(name);
    const list = known ?? [...this.inEveryMode];
    if (list.at(-1) !== template) list.push(template);
    this.templates.set(modeKey(name), list);
  }

  get all(): Mode[] {
    return [...this.byName.values()];
  }

  get(name: ModeName): Mode {
    const key = modeKey(name);
    let mode = this.byName.get(key);
    if (!mode) {
      const templates = this.templates.get(key) ?? this.inEveryMode;
      mode = { name, templates, rules: rulesOf(templates) };
      this.byName.set(key, mode);
    }
    return mode;
  }

  /** The rules that `xsl:apply-imports` chooses among when `template` is the current rule (XSLT §5.6). */
  importedBy(template: Template, mode = this.of(template)): Rule[] {
    const [{ level, lowestImported }] = template.precedences;
    return mode.rules.filter((rule) => rule.level >= lowestImported && rule.level < level);
  }

  /** The mode of a template that has only one. */
  of({ modes }: Template): Mode {
    return this.get(modes === "all" ? undefined : modes[0]);
  }
}

export function modeKey(name: ModeName): string {
  return name ? nameKey(name) : "";
}

/** Conflict resolution (XSLT §5.5): by import precedence, then by priority, and then the last one written. */
function rulesOf(templates: readonly Template[]): Rule[] {
  const priority = ({ template, path }: Rule): number => template.priority ?? defaultPriority(path);
  return templates
    .toReversed()
    .flatMap((template) =>
      template.precedences.flatMap(({ level }) =>
        (template.match ? alternatives(template.match.pattern) : []).map((path) => ({ template, path, level })),
      ),
    )
    .sort((a, b) => b.level - a.level || priority(b) - priority(a));
}
