// What a later sheet works out as it is ported: use-when, shadow attributes, and the static variables that they use.
import { TomxError } from "../../tree/errors.js";
import { nameKey } from "../../tree/names.js";
import { PortError } from "../errors.js";
import type { Variable } from "../model.js";
import { EMPTY_SEQUENCE, type Expr, literal } from "../xpath/ast.js";
import { parseXPath } from "../xpath/parse.js";
import { parseValueTemplate } from "../xpath/value-template.js";
import { staticBoolean, staticText } from "./evaluate.js";
import { declarationOf } from "./reader.js";
import type { Source } from "./source.js";

export class Statics {
  /** The names of the static parameters. */
  readonly parameters: string[] = [];
  private readonly byName = new Map<string, Variable>();
  private readonly bySource = new Map<Source, Variable>();

  constructor(private readonly given: Readonly<Record<string, string>>) {}

  /** Takes note of `source` if it declares a static variable or parameter. To the rest of the port it is a variable. */
  declare(source: Source): void {
    if ((source.xsl !== "variable" && source.xsl !== "param") || !source.flag("static")) return;
    const declaration = declarationOf(source, true);
    const variable = { ...declaration, isParam: false, isStatic: true, value: this.valueFor(declaration, source) };
    if (declaration.isParam) this.parameters.push(variable.name.name);
    this.byName.set(nameKey(variable.name), variable);
    this.bySource.set(source, variable);
  }

  declaredBy(source: Source): Variable | undefined {
    return this.bySource.get(source);
  }

  holds(condition: string, source: Source): boolean {
    return placed(source, () => staticBoolean(this.parse(condition, source)));
  }

  text(template: string, source: Source): string {
    return placed(source, () =>
      staticText(parseValueTemplate(template, source.site, (inner) => this.parse(inner, source))),
    );
  }

  private valueFor({ name, isParam, isMandatory, as, site }: Variable, source: Source): Expr {
    const given = isParam && Object.hasOwn(this.given, name.name) ? this.given[name.name] : undefined;
    if (given !== undefined) {
      const type = { item: { kind: "atomic", name: "xs:untypedAtomic" }, occurrence: "" } as const;
      return { kind: "cast", operand: literal(given), type, site };
    }
    if (isMandatory) {
      const reason = `the static parameter ${name.name} needs a value (XTDE0050)`;
      throw new PortError("bad-sheet", reason, site.place, { option: "staticParams" });
    }
    const select = source.optional("select");
    return select !== undefined ? this.parse(select, source) : as ? EMPTY_SEQUENCE : literal("");
  }

  private parse(text: string, { site }: Source): Expr {
    return parseXPath(text, { site, focus: "absent", variable: (name) => this.byName.get(nameKey(name)) });
  }
}

function placed<T>(source: Source, evaluate: () => T): T {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof PortError || !(error instanceof TomxError)) throw error;
    return source.fail(`this cannot be worked out as the sheet is ported: ${error.reason}`);
  }
}
