// The grammars of XPath 1.0 and 2.0. Methods are named after their productions.
import {
  AXES,
  type Axis,
  type Binder,
  type Fail,
  type LaterOperator,
  type Level,
  type Operator,
  type StepSyntax,
  type Syntax,
  type TypeSyntax,
} from "./syntax.js";
import { Tokens } from "./tokens.js";
import { kindTest, seenKind, sequenceType, singleType } from "./types.js";

/** Which grammar to follow, and how to report a fault. */
export interface ParseOptions {
  readonly level: Level;
  readonly fail: Fail;
}

/** The syntax tree of an expression. */
export function parse(source: string, { level, fail }: ParseOptions): Syntax {
  const tokens = new Tokens(source, level, fail);
  const expr = new Parser(tokens).expr();
  tokens.take("end", "an operator or the end");
  return expr;
}

/** The syntax tree of a sequence type, such as `xs:string?`. */
export function parseType(source: string, fail: Fail): TypeSyntax {
  const tokens = new Tokens(source, 2, fail);
  const type = sequenceType(tokens);
  tokens.take("end", "the end");
  return type;
}

type Infix = Operator | LaterOperator | "|" | "union";

/** Loosest first. In 1.0 a union binds more tightly than a minus sign, so it is not among them. */
const PRECEDENCE: Record<Level, readonly (readonly Infix[])[]> = {
  1: [["or"], ["and"], ["=", "!="], ["<", "<=", ">", ">="], ["+", "-"], ["*", "div", "mod"]],
  2: [
    ["or"],
    ["and"],
    ["=", "!=", "<", "<=", ">", ">=", "eq", "ne", "lt", "le", "gt", "ge", "is", "<<", ">>"],
    ["||"],
    ["to"],
    ["+", "-"],
    ["*", "div", "idiv", "mod"],
    ["|", "union"],
    ["intersect", "except"],
  ],
};

const BINDERS: readonly Binder[] = ["for", "let", "some", "every"];

/** Later stages recurse over the tree, so its height is bounded. Brackets cost them far more stack than a chain does. */
const MAX_HEIGHT = 600;
const BRACKET_HEIGHT = 6;
/** An operator of XPath 2.0 converts its operands too. */
const TYPED_HEIGHT = 3;

const CONTEXT: Syntax = { kind: "context" };
const ROOT: Syntax = { kind: "root" };

function nodesOn(axis: Axis, from: Syntax, predicates: readonly Syntax[] = []): Syntax {
  return { kind: "step", from, axis, test: { kind: "node" }, predicates };
}

function isOperator(infix: Infix): infix is Operator {
  return PRECEDENCE[1].some((operators) => operators.includes(infix));
}

class Parser {
  private readonly isLater: boolean;
  private height = 0;

  constructor(private readonly tokens: Tokens) {
    this.isLater = tokens.level === 2;
  }

  expr(): Syntax {
    const first = this.exprSingle();
    if (!this.isLater || !this.tokens.sees(",")) return first;
    const items = [first];
    while (this.tokens.skip(",")) items.push(this.exprSingle());
    return { kind: "sequence", items };
  }

  private exprSingle(cost = BRACKET_HEIGHT): Syntax {
    const { height } = this;
    this.grow(cost);
    const expr = (this.isLater && this.keywordExpr()) || this.binaryExpr(0);
    this.height = height;
    return expr;
  }

  private keywordExpr(): Syntax | undefined {
    const { tokens } = this;
    const binder = tokens.peek(1).kind === "variable" && BINDERS.find((each) => tokens.skip(each));
    if (binder) return this.bindings(binder);
    if (!tokens.sees("(", 1) || !tokens.skip("if")) return undefined;
    const test = this.primaryExpr();
    tokens.expect("then");
    const ifTrue = this.exprSingle();
    tokens.expect("else");
    return { kind: "if", test, ifTrue, ifFalse: this.exprSingle(2) };
  }

  /** `for $a in x, $b in y return z` is one `for` inside another. */
  private bindings(binder: Binder): Syntax {
    const { tokens } = this;
    this.grow(BRACKET_HEIGHT);
    const name = tokens.take("variable", "a variable");
    tokens.expect(binder === "let" ? ":=" : "in");
    const value = this.exprSingle();
    if (tokens.skip(",")) return { kind: "binding", binder, name, value, body: this.bindings(binder) };
    tokens.expect(binder === "for" || binder === "let" ? "return" : "satisfies");
    return { kind: "binding", binder, name, value, body: this.exprSingle(0) };
  }

  /** Operands joined by operators that bind at least as tightly as those of `loosest`. */
  private binaryExpr(loosest: number): Syntax {
    let left = this.isLater ? this.instanceofExpr() : this.unaryExpr();
    for (let previous = -1; ; ) {
      const [operator, rank] = this.seenOperator() ?? [];
      if (!operator || rank === undefined || rank < loosest) return left;
      if (this.isLater && rank === previous && PRECEDENCE[2][rank]?.some((each) => each === "=" || each === "to"))
        this.tokens.expected("brackets around what came before");
      previous = rank;
      this.tokens.next();
      const { height } = this;
      const right = this.binaryExpr(rank + 1);
      this.height = height;
      if (operator === "|" || operator === "union") {
        left = { kind: "union", operands: [...(left.kind === "union" ? left.operands : [left]), right] };
        continue;
      }
      this.grow(this.isLater && operator !== "or" && operator !== "and" ? TYPED_HEIGHT : 1);
      left = isOperator(operator)
        ? { kind: "binary", operator, left, right }
        : { kind: "operation", operator, left, right };
    }
  }

  private seenOperator(): [Infix, number] | undefined {
    const { kind, text } = this.tokens.peek();
    if (kind !== "name" && kind !== "symbol") return undefined;
    for (const [rank, operators] of PRECEDENCE[this.tokens.level].entries()) {
      for (const operator of operators) if (operator === text) return [operator, rank];
    }
    return undefined;
  }

  private instanceofExpr(): Syntax {
    const { tokens } = this;
    let operand = this.unaryExpr();
    while (tokens.skip("=>")) {
      this.grow(BRACKET_HEIGHT);
      if (tokens.peek().kind === "variable" || tokens.sees("(")) tokens.unsupported("function items");
      operand = { kind: "call", name: tokens.take("name", "a function"), args: [operand, ...this.argumentList()] };
    }
    for (const operator of ["cast as", "castable as", "treat as", "instance of"] as const) {
      if (!tokens.skip(operator.slice(0, -3))) continue;
      tokens.expect(operator.slice(-2));
      operand = {
        kind: "typed",
        operator,
        operand,
        type: (operator.startsWith("cast") ? singleType : sequenceType)(tokens),
      };
    }
    return operand;
  }

  private unaryExpr(): Syntax {
    const kind = this.tokens.skip("-") ? "negation" : this.isLater && this.tokens.skip("+") ? "plus" : undefined;
    if (!kind) return this.isLater ? this.simpleMapExpr() : this.unionExpr();
    this.grow(1);
    return { kind, operand: this.unaryExpr() };
  }

  private unionExpr(): Syntax {
    const first = this.pathExpr();
    if (!this.tokens.sees("|")) return first;
    const operands = [first];
    while (this.tokens.skip("|")) operands.push(this.pathExpr());
    return { kind: "union", operands };
  }

  private simpleMapExpr(): Syntax {
    let left = this.pathExpr();
    while (this.tokens.skip("!")) {
      this.grow(2);
      left = { kind: "operation", operator: "!", left, right: this.pathExpr() };
    }
    return left;
  }

  private pathExpr(): Syntax {
    const { height, tokens } = this;
    let path: Syntax;
    if (tokens.sees("//")) path = ROOT;
    else if (tokens.skip("/")) path = this.seesStep() || this.seesLaterStep() ? this.stepExpr(ROOT) : ROOT;
    else path = this.seesStep() ? this.step(CONTEXT) : this.filterExpr();
    for (;;) {
      if (tokens.skip("//")) path = this.stepExpr(nodesOn("descendant-or-self", path));
      else if (tokens.skip("/")) path = this.stepExpr(path);
      else break;
    }
    this.height = height;
    return path;
  }

  private seesStep(): boolean {
    const { tokens } = this;
    if (tokens.peek().kind !== "name")
      return tokens.sees("..") || tokens.sees("@") || (tokens.sees(".") && !this.isLater);
    if (tokens.sees("{", 1) && (tokens.sees("map") || tokens.sees("array")))
      tokens.unsupported(`${tokens.peek().text}s`);
    if (tokens.sees("#", 1)) tokens.unsupported("function items");
    return !tokens.sees("(", 1) || seenKind(tokens) !== undefined;
  }

  private seesLaterStep(): boolean {
    const { kind, text } = this.tokens.peek();
    return this.isLater && kind !== "end" && (kind !== "symbol" || text === "(" || text === ".");
  }

  private stepExpr(from: Syntax): Syntax {
    if (!this.isLater || this.seesStep()) return this.step(from);
    this.grow(2);
    return { kind: "operation", operator: "/", left: from, right: this.filterExpr() };
  }

  private step(from: Syntax): Syntax {
    const { tokens } = this;
    this.grow(2);
    if (tokens.skip(".")) return this.filtered(from === CONTEXT || !tokens.sees("[") ? from : tokens.expected("/"));
    if (tokens.skip("..")) return nodesOn("parent", from, this.predicates());
    const axis = this.axisSpecifier();
    const test = this.nodeTest();
    const implied = test.kind === "attribute" ? "attribute" : test.kind === "namespace-node" ? "namespace" : "child";
    return { kind: "step", from, axis: axis ?? implied, test, predicates: this.predicates() };
  }

  private axisSpecifier(): Axis | undefined {
    const { tokens } = this;
    if (tokens.skip("@")) return "attribute";
    if (!tokens.sees("::", 1)) return undefined;
    const axis = AXES.find((each) => tokens.skip(each)) ?? tokens.expected("the name of an axis");
    tokens.next();
    return axis;
  }

  private nodeTest(): StepSyntax["test"] {
    const { tokens } = this;
    const kind = seenKind(tokens);
    if (kind) return kindTest(kind, tokens);
    const name = tokens.take("name", "a name or a node test");
    if (!tokens.sees("(")) return { kind: "name", name };
    const where = this.isLater ? "follow an axis" : "be a step of a path";
    return tokens.fail(
      `${this.isLater ? "" : "in XPath 1.0 "}a function such as ${name.text}() cannot ${where}`,
      name.offset,
    );
  }

  private predicates(): Syntax[] {
    const predicates: Syntax[] = [];
    while (this.tokens.skip("[")) {
      this.grow(1);
      predicates.push(this.expr());
      this.tokens.expect("]");
    }
    return predicates;
  }

  private filterExpr(): Syntax {
    const { tokens } = this;
    const expr = this.filtered(this.primaryExpr());
    if (this.isLater && tokens.sees("(")) tokens.unsupported("function items");
    return tokens.sees("?") ? tokens.unsupported("maps and arrays") : expr;
  }

  private filtered(from: Syntax): Syntax {
    return this.tokens.sees("[") ? { kind: "filter", from, predicates: this.predicates() } : from;
  }

  private primaryExpr(): Syntax {
    const { tokens } = this;
    if (tokens.skip("(")) {
      const inner: Syntax = this.isLater && tokens.sees(")") ? { kind: "sequence", items: [] } : this.expr();
      tokens.expect(")");
      return inner;
    }
    if (tokens.skip(".")) return CONTEXT;
    if (this.isLater && tokens.sees("[")) tokens.unsupported("arrays");
    if (tokens.sees("?"))
      tokens.unsupported(tokens.sees(",", 1) || tokens.sees(")", 1) ? "function items" : "maps and arrays");
    if (tokens.peek().kind === "symbol" || tokens.peek().kind === "end") tokens.expected("an expression");
    const token = tokens.next();
    if (token.kind === "name") return { kind: "call", name: token, args: this.argumentList() };
    if (token.kind === "variable") return { kind: "variable", name: token };
    return token.kind === "number" ? { kind: "number", text: token.text } : { kind: "string", value: token.text };
  }

  private argumentList(): Syntax[] {
    const { tokens } = this;
    const args: Syntax[] = [];
    tokens.expect("(");
    if (!tokens.sees(")")) {
      do args.push(this.exprSingle());
      while (tokens.skip(","));
    }
    tokens.expect(")");
    return args;
  }

  private grow(by: number): void {
    this.height += by;
    if (this.height <= MAX_HEIGHT) return;
    this.tokens.fail("the expression passes the limit on nesting: split it with variables", this.tokens.peek().offset);
  }
}
