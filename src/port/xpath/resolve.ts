// From syntax to an expression of the sheet.
import { sameName } from "../../tree/names.js";
import type { LaterSyntax, Name, StepSyntax, Syntax } from "../../xpath/syntax.js";
import type { Variable } from "../model.js";
import {
  CONTEXT,
  type Expr,
  eachOf,
  firstOf,
  GENERAL_COMPARISONS,
  ifElse,
  isAnyDepth,
  isEvidentlyNodes,
  letIn,
  literal,
  sequenceOf,
} from "./ast.js";
import { isCompatible, type Names, type StaticContext } from "./context.js";
import { concatenation, functionCall } from "./resolve-calls.js";
import { lowerTest, resolveType } from "./resolve-types.js";

type Focus = NonNullable<StaticContext["focus"]>;
type Later<Kind> = Extract<LaterSyntax, { readonly kind: Kind }>;

const TYPE_OPERATORS = {
  "instance of": "instance",
  "treat as": "treat",
  "castable as": "castable",
  "cast as": "cast",
} as const;

/** Resolves the parts of an expression that have one focus, and the same variables in scope. */
export class Resolver {
  constructor(
    readonly names: Names,
    private readonly focus: Focus = names.context.focus ?? "node",
    private readonly locals: readonly Variable[] = [],
  ) {}

  resolve(syntax: Syntax): Expr {
    const { site } = this.names;
    switch (syntax.kind) {
      case "string":
        return literal(syntax.value);
      case "number":
        return { kind: "literal", value: Number(syntax.text), ...(site.isLaterXslt && { written: syntax.text }) };
      case "variable":
        return this.variable(syntax.name);
      case "call":
        return functionCall(syntax.name, this.all(syntax.args), this);
      case "binary":
        return { ...syntax, left: this.resolve(syntax.left), right: this.resolve(syntax.right), site };
      case "negation":
        return this.negation(this.resolve(syntax.operand));
      case "plus": {
        const operand = this.resolve(syntax.operand);
        return operand.kind === "literal" && typeof operand.value === "number"
          ? operand
          : this.negation(this.negation(operand));
      }
      case "union":
        return { kind: "union", operands: this.all(syntax.operands) };
      case "context":
        return this.contextItem();
      case "root":
        return this.root();
      case "step":
        return this.step(syntax);
      case "filter": {
        const from = this.resolve(syntax.from);
        return { kind: "filter", from, predicates: this.on(from).all(syntax.predicates) };
      }
      case "operation":
        return this.operation(syntax);
      case "sequence":
        return sequenceOf(this.all(syntax.items));
      case "if":
        return ifElse(this.resolve(syntax.test), this.resolve(syntax.ifTrue), this.resolve(syntax.ifFalse));
      case "binding":
        return this.binding(syntax);
      case "typed": {
        const type = resolveType(syntax.type, this.names);
        return { kind: TYPE_OPERATORS[syntax.operator], operand: this.resolve(syntax.operand), type, site };
      }
    }
  }

  contextItem(): Expr {
    return this.itemOf(this.focus, "context") ?? CONTEXT;
  }

  /** XSLT's `current()`. */
  currentItem(): Expr {
    const { context, site } = this.names;
    return this.itemOf(context.focus ?? "node", "current") ?? { kind: "call", name: "current", args: [], site };
  }

  root(): Expr {
    const from = this.contextItem();
    if (from.kind === "unported") return from;
    return from === CONTEXT ? { kind: "root" } : { kind: "map", operator: "/", from, to: { kind: "root" } };
  }

  private itemOf(focus: Focus, role: "context" | "current"): Expr | undefined {
    if (focus === "absent") {
      const reason = `there is no ${role} item here`;
      return {
        kind: "unported",
        problem: { code: role === "context" ? "XPDY0002" : "XTDE1360", reason, site: this.names.site },
      };
    }
    const isNode = focus === "node" || !this.names.site.isLaterXslt || isEvidentlyNodes(focus);
    return isNode ? undefined : { kind: "item", of: focus, role };
  }

  private on(focus: Focus): Resolver {
    return focus === this.focus ? this : new Resolver(this.names, focus, this.locals);
  }

  private all(list: readonly Syntax[]): Expr[] {
    return list.map((each) => this.resolve(each));
  }

  private variable(written: Name): Expr {
    const { names } = this;
    const name = names.qualify(written);
    const variable = this.locals.findLast((each) => sameName(each.name, name)) ?? names.context.variable(name);
    if (variable) return { kind: "variable", variable };
    return names.fault("XPST0008", `$${written.text} is not declared here`, written.offset);
  }

  private negation(operand: Expr): Expr {
    if (operand.kind !== "literal" || typeof operand.value !== "number")
      return { kind: "negation", operand, site: this.names.site };
    const { value, written } = operand;
    if (written === undefined) return literal(-value);
    // Only a double has a negative zero.
    if (value === 0)
      return /e/i.test(written) ? { ...operand, value: -value } : { kind: "negation", operand, site: this.names.site };
    return { kind: "literal", value: -value, written: written.startsWith("-") ? written.slice(1) : `-${written}` };
  }

  private step(syntax: StepSyntax): Expr {
    const from = this.resolve(syntax.from);
    const { test, rest } = lowerTest(syntax, this.names);
    const predicates = this.on("node").all(syntax.predicates);
    const step = { kind: "step", from, axis: syntax.axis, test, predicates } as const;
    if (!rest) return step;
    return {
      ...step,
      predicates: [rest.predicate, ...predicates],
      ...(predicates.length === 0 && { priority: rest.priority }),
    };
  }

  private operation({ operator, ...syntax }: Later<"operation">): Expr {
    const { site } = this.names;
    const left = this.resolve(syntax.left);
    if (operator === "!") return { kind: "map", operator, from: left, to: this.on(left).resolve(syntax.right) };
    if (operator === "/") return pathOf(left, this.on("node").resolve(syntax.right));
    const right = this.resolve(syntax.right);
    if (operator === "||") return concatenation([left, right], site);
    if (operator === "to" && isCompatible(site))
      return { kind: "operation", operator, left: firstOf(left), right: firstOf(right), site };
    // Between two single numbers the two kinds of comparison are one, and only `=` and its kin are looked for later.
    const general = GENERAL_COMPARISONS[operator];
    if (general && isCount(left) && isCount(right)) return { kind: "binary", operator: general, left, right, site };
    return { kind: "operation", operator, left, right, site };
  }

  private binding({ binder, name, ...syntax }: Later<"binding">): Expr {
    const { names } = this;
    const range = this.resolve(syntax.value);
    const value = binder === "let" ? range : eachOf(range);
    const variable: Variable = {
      kind: "variable",
      site: names.site,
      name: names.qualify(name),
      isParam: false,
      isGlobal: false,
      value,
    };
    const body = new Resolver(names, this.focus, [...this.locals, variable]).resolve(syntax.body);
    return binder === "let" ? letIn(variable, body) : { kind: binder, variable, range, body };
  }
}

/** `from/to`, as plain steps if `to` is only those in brackets. */
function pathOf(from: Expr, to: Expr): Expr {
  const isPlain = (path: Expr): boolean => path === CONTEXT || (path.kind === "step" && isPlain(path.from));
  const grafted = (path: Expr): Expr => (path.kind === "step" ? { ...path, from: grafted(path.from) } : from);
  // `//(a | b)` is far quicker as two searches of an index than as a union for every node.
  if (to.kind === "union" && isAnyDepth(from) && from.from.kind === "root" && to.operands.every(isPlain)) {
    return { kind: "union", operands: to.operands.map(grafted) };
  }
  // Even `/.` puts a list of nodes in document order.
  const isNoOp = to === CONTEXT && (from === CONTEXT || from.kind === "step" || from.kind === "root");
  return isNoOp || (to !== CONTEXT && isPlain(to)) ? grafted(to) : { kind: "map", operator: "/", from, to };
}

function isCount(expr: Expr): boolean {
  if (expr.kind === "literal") return typeof expr.value === "number";
  return expr.kind === "call" && (expr.name === "position" || expr.name === "last" || expr.name === "count");
}
