// Infers the types of variables, and those of parameters from all the places that pass them.
import type { Instruction, Sheet, Template, Variable } from "../model.js";
import type { Expr, ExprOf } from "../xpath/ast.js";
import type { CallGraph } from "./calls.js";
import { convertedType, inferred, isFailure, TYPE_BY_NAME } from "./expression/infer.js";
import { findExactSums } from "./expression/sums.js";
import { type Flow, Flows, type Holder, untilStable } from "./flows.js";
import { expressionsOf } from "./instructions.js";
import { evidentType, mayGiveTextNodes, type Operand, operandsIn } from "./structure.js";
import {
  ANY,
  atomicKinds,
  atomicName,
  atomizedType,
  BOOLEAN,
  BOXED,
  countOf,
  DECIMAL,
  declaredType,
  FRAGMENT,
  INTEGER,
  ITEMS,
  isNodes,
  isOnly,
  LIST,
  MANY,
  mayBeNode,
  NODE,
  NODES,
  NUMBER,
  STRING,
  shapeOf,
  TEXT,
  type Type,
  UNTYPED,
} from "./type.js";

export class Types {
  /** Every instruction of the sheet, and every operand of an expression in it. */
  readonly instructions: readonly Instruction[];
  readonly operands: readonly Operand[];
  /** The calls of built-in functions among them. */
  readonly functionCalls: ExprOf<"call">[] = [];
  /** The kinds that the sheet asks about with `instance of`, which others of their family must not pass for. */
  readonly tells: Type = 0;
  /** Whether it asks about a type such as `xs:int` or `xs:token`, which only a boxed value remembers. */
  readonly tellsDerived: boolean = false;
  /** Whether there may be trees whose root is no document. */
  readonly hasParentless: boolean;
  /** See `findExactSums`. */
  readonly exactSums: ReadonlySet<Expr> = new Set();
  readonly isLater: boolean;
  private readonly likeXsltproc: boolean;
  private readonly flows: Flows;
  /** The parameters of templates that no mode can reach. */
  private readonly calledByName: ReadonlySet<Variable>;
  /** The contents that are only text, and that nothing could tell from strings. The rest are kept as trees. */
  private readonly texts = new Set<Expr>();
  private readonly atomized = new Set<Variable>();
  private readonly types = new Map<Holder, Type>();
  private readonly passedTypes = new Map<Variable, Type>();
  private readonly known = new Map<Expr, Type>();

  constructor(sheet: Sheet, calls: CallGraph) {
    this.isLater = sheet.isLaterXslt;
    this.likeXsltproc = sheet.likeXsltproc;
    this.instructions = calls.instructions;
    this.operands = operandsOfSheet(sheet, calls.instructions);
    this.hasParentless = sheet.isLaterXslt && sheet.functions.length > 0;
    for (const { expr, use } of this.operands) {
      if (expr.kind === "call") this.functionCalls.push(expr);
      else if (expr.kind === "constructed") this.hasParentless = true;
      else if (expr.kind === "content" && use === "bound" && calls.isText(expr.body)) this.texts.add(expr);
      else if ((expr.kind === "instance" || expr.kind === "treat") && expr.type.item.kind === "atomic") {
        const kinds = atomicKinds(expr.type.item.name);
        if (kinds & BOXED || !(kinds & (TEXT | INTEGER))) continue;
        this.tells |= kinds;
        this.tellsDerived ||= atomicName(kinds) !== expr.type.item.name;
      }
    }
    this.calledByName = new Set(sheet.templates.flatMap(({ match, params }) => (match ? [] : params)));
    this.flows = new Flows(sheet, calls, this.instructions, this.operands);
    for (const { from, to } of this.flows.all) {
      if (from.kind === "content" && this.tellsTreeFromText(to)) this.texts.delete(from);
    }
    if (this.isLater && !(this.tells & TEXT)) this.findAtomized();
    this.solve(sheet.functions);
    // Where text would have to be boxed at each call, the nodes themselves are the plainer argument.
    const needsBox = (type: Type): boolean => (type & BOXED) !== 0 || (type & (UNTYPED | MANY)) === (UNTYPED | MANY);
    const boxed = [...this.atomized].filter((param) => needsBox(this.ofVariable(param)));
    for (const param of boxed.flatMap((each) => this.flows.groupOf(each))) this.atomized.delete(param);
    if (boxed.length > 0) this.solve(sheet.functions);
    if (this.isLater) this.exactSums = findExactSums(this.operands, this.flows.all, this);
    if (this.exactSums.size > 0) this.solve(sheet.functions);
  }

  of(expr: Expr): Type {
    if (expr.kind === "variable") return this.ofVariable(expr.variable);
    if (expr.kind === "user-call") return this.ofResult(expr.target);
    if (expr.kind === "content") {
      if (this.texts.has(expr)) return this.isLater ? UNTYPED : STRING;
      return this.isLater ? NODE : FRAGMENT;
    }
    if (!this.isLater) return TYPE_BY_NAME[evidentType(expr)];
    const type = this.known.get(expr) ?? this.told(inferred(expr, this));
    this.known.set(expr, type);
    return type;
  }

  ofVariable(variable: Variable): Type {
    // One that nothing flows to is bound by a loop, or the like.
    return this.types.get(variable) ?? (variable.as ? declaredType(variable.as) : this.of(variable.value));
  }

  ofResult(template: Template): Type {
    return this.types.get(template) ?? (template.as ? declaredType(template.as) : ITEMS);
  }

  /** The type in which callers hand `param` over. If that is not its own, its template has to convert it. */
  passed(param: Variable): Type {
    if (!param.as || !param.isParam || param.isGlobal) return this.ofVariable(param);
    const type =
      this.passedTypes.get(param) ?? this.forDefault(param, this.isAgreed(param) ? declaredType(param.as) : ITEMS);
    this.passedTypes.set(param, type);
    return type;
  }

  /** Whether every parameter that shares its arguments with `param` is declared just as it is. */
  isAgreed(param: Variable): boolean {
    return this.flows
      .groupOf(param)
      .every((each) => each === param || JSON.stringify(each.as) === JSON.stringify(param.as));
  }

  /** Whether every caller passes `param`, and it has no default worth keeping. */
  isRequired(param: Variable): boolean {
    return this.flows.required.has(param);
  }

  /** Whether any expression refers to `variable`. */
  isUsed(variable: Variable): boolean {
    return this.flows.referenced.has(variable);
  }

  /** Whether only the text of `variable` is ever used, so that a value is best converted before it is bound. */
  isConverted(variable: Variable): boolean {
    const isCandidate = variable.isParam ? this.calledByName.has(variable) : variable.value.kind === "content";
    return (
      isCandidate &&
      !this.isLater &&
      !variable.isGlobal &&
      this.flows.isUsedAs(variable, "string") &&
      !this.flows.isUsedAs(variable, "number", "boolean", "nodes", "object", "any", "predicate")
    );
  }

  /** `isConverted` for XSLT 2.0: whether only the typed value of `param` is ever used. */
  isAtomized(param: Variable): boolean {
    return this.atomized.has(param);
  }

  /** Widens the type of each holder by all that flows to it, until none changes. */
  private solve(functions: readonly Template[]): void {
    const { all, isEvaluating } = this.flows;
    this.known.clear();
    const params = functions.flatMap((each) => each.params);
    const holders = [...all.map(({ to }) => to), ...functions, ...params];
    for (const holder of holders) this.types.set(holder, this.fixedType(holder) ?? 0);
    // A computed expression may call any function with anything.
    if (isEvaluating) for (const param of params) this.types.set(param, ANY);
    const open = all.filter(({ to }) => this.types.get(to) === 0);
    for (const flow of open) this.widen(flow);
    // In XPath 1.0 only these can have a wider type the next time round.
    const changing = open.filter(({ from }) => this.isLater || from.kind === "variable" || from.kind === "user-call");
    untilStable(changing, (flow) => this.widen(flow));
    // What only unreachable code passes around has no type yet, and gets that of an empty parameter, or of anything.
    const untyped = holders.filter((holder) => this.types.get(holder) === 0);
    for (const holder of untyped) this.add(holder, this.isLater ? ITEMS : STRING);
    untilStable(changing, (flow) => this.widen(flow));
  }

  private findAtomized(): void {
    const { flows } = this;
    for (const { to } of flows.all) {
      const isCandidate = to.kind === "variable" && to.isParam && !to.as && !this.tellsTreeFromText(to);
      if (isCandidate && flows.isUsedAs(to, "atomic", "string", "number")) this.atomized.add(to);
    }
    for (const { from, to } of flows.all)
      if (to.kind === "variable" && mayGiveTextNodes(from)) this.atomized.delete(to);
    for (const param of this.atomized)
      if (!flows.groupOf(param).every((each) => this.atomized.has(each))) this.atomized.delete(param);
  }

  private tellsTreeFromText(holder: Holder): boolean {
    const { flows } = this;
    return (
      flows.isUsedAs(holder, "boolean", "predicate", "nodes", "object") ||
      (this.isLater && flows.isUsedAs(holder, "any"))
    );
  }

  /** The type of `holder`, if what flows to it has no say. */
  private fixedType(holder: Holder): Type | undefined {
    if (holder.kind === "variable" && !holder.isParam) return undefined;
    if (holder.as) return declaredType(holder.as);
    return holder.kind === "variable" && !this.isAgreed(holder) ? ITEMS : undefined;
  }

  private widen({ from, to }: Flow): boolean {
    if (this.isLater && isFailure(from)) return false;
    if (to.kind !== "variable") return this.add(to, this.of(from));
    const given = this.isAtomized(to) ? atomizedType(this.of(from)) : this.of(from);
    if (to.as) return this.add(to, convertedType(given, to.as, this));
    if (to.isParam && to.isGlobal) return this.add(to, given && this.withCommandLine(to, given));
    if (!to.isParam || !this.isLater) return this.add(to, this.isConverted(to) ? STRING : given);
    const type = this.forDefault(to, this.ofVariable(to) | given);
    return type !== this.ofVariable(to) && this.flows.groupOf(to).filter((each) => this.add(each, type)).length > 0;
  }

  private add(holder: Holder, type: Type): boolean {
    const before = this.types.get(holder) ?? 0;
    const after = this.told(before | type);
    if (after === before) return false;
    this.types.set(holder, after);
    if (this.isLater) this.known.clear();
    return true;
  }

  /** `type`, boxed if its kinds would look alike where the sheet can tell them apart. */
  private told(type: Type): Type {
    const text = type & TEXT;
    const isMixedText = (text & (text - 1)) !== 0 && this.tells & TEXT;
    const isMixedNumber = type & INTEGER && type & DECIMAL && this.tells & INTEGER;
    return isMixedText || isMixedNumber ? type | BOXED : type;
  }

  /** `undefined` stands for a missing argument, so where it would bring in a default, no item is an empty array. */
  private forDefault(param: Variable, type: Type): Type {
    if (shapeOf(type) !== "optional") return type;
    const needsMore = (each: Variable): boolean =>
      !this.isRequired(each) &&
      (each.isMandatory === true || each.value.kind !== "sequence" || each.value.items.length > 0);
    return this.flows.groupOf(param).some(needsMore) ? type | MANY | LIST : type;
  }

  /**
   * A global parameter may be given a string, whatever its default. It keeps the type of the default only where every
   * use would convert the string to that type anyway. A document that is given in place of a fragment is a node-set.
   */
  private withCommandLine(param: Variable, type: Type): Type {
    const { flows } = this;
    const mayGetNodes = flows.isUsedAs(param, "nodes");
    if (isNodes(type) && mayGetNodes) return NODES;
    if (this.isLater) {
      if (isOnly(type, TEXT) && !mayGetNodes) return type | UNTYPED;
      if (mayGetNodes || mayBeNode(type) || countOf(type) !== 0) return ITEMS;
      return type === BOOLEAN ? type : type | UNTYPED;
    }
    if (isNodes(type)) return NODES | STRING;
    const isKept =
      flows.isUsedAs(param, "string", "object", "any", type === NUMBER ? "boolean" : "number") ||
      (this.likeXsltproc && flows.isUsedAs(param, "predicate"));
    if ((type === NUMBER || type === BOOLEAN) && !isKept) return type;
    return type | STRING | (type & FRAGMENT || mayGetNodes ? NODES : 0);
  }
}

function operandsOfSheet({ templates, keys }: Sheet, instructions: readonly Instruction[]): Operand[] {
  const operands: Operand[] = [];
  for (const instruction of instructions) for (const each of expressionsOf(instruction)) operandsIn(each, operands);
  const patterns = templates.flatMap(({ match }) => match?.pattern ?? []);
  const inKeys = [...keys.values()].flatMap((key) => key.definitions.flatMap(({ match, use }) => [match, use]));
  for (const expr of [...patterns, ...inKeys]) operandsIn({ expr, use: "any" }, operands);
  return operands;
}
