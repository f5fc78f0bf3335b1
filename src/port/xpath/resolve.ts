// From syntax to an expression of the sheet.
import type { Name, StepSyntax, Syntax } from "../../xpath/syntax.js";
import { CONTEXT, type Expr, literal } from "./ast.js";
import type { Names } from "./context.js";
import { builtIn, FUNCTIONS } from "./functions.js";

export function resolve(syntax: Syntax, names: Names): Expr {
  const { site } = names;
  const all = (list: readonly Syntax[]): Expr[] => list.map((each) => resolve(each, names));
  switch (syntax.kind) {
    case "string":
      return literal(syntax.value);
    case "number":
      return literal(Number(syntax.text));
    case "variable": {
      const { name } = syntax;
      const variable = names.context.variable(names.qualify(name));
      return variable
        ? { kind: "variable", variable }
        : names.failIfReached(`$${name.text} is not declared here`, name.offset);
    }
    case "call":
      return functionCall(syntax.name, all(syntax.args), names);
    case "binary":
      return { ...syntax, left: resolve(syntax.left, names), right: resolve(syntax.right, names), site };
    case "negation": {
      const operand = resolve(syntax.operand, names);
      const isNumber = operand.kind === "literal" && typeof operand.value === "number";
      return isNumber ? literal(-operand.value) : { kind: "negation", operand, site };
    }
    case "union":
      return { kind: "union", operands: all(syntax.operands) };
    case "context":
      return CONTEXT;
    case "root":
      return syntax;
    case "step":
      return step(syntax, resolve(syntax.from, names), all(syntax.predicates), names);
    case "filter":
      return { kind: "filter", from: resolve(syntax.from, names), predicates: all(syntax.predicates) };
    default:
      return names.fail("this is not XPath 1.0", 0);
  }
}

function step({ axis, test }: StepSyntax, from: Expr, predicates: Expr[], names: Names): Expr {
  const { site } = names;
  const base = { kind: "step", from, axis, predicates } as const;
  if (test.kind === "name") return { ...base, test: { kind: "name", name: names.qualify(test.name) } };
  if (test.kind === "node" || test.kind === "text" || test.kind === "comment")
    return { ...base, test: { kind: test.kind } };
  if (!test.name) return { ...base, test: { kind: "instruction" } };
  const left: Expr = { kind: "call", name: "name", args: [CONTEXT], site };
  const target: Expr = { kind: "binary", operator: "=", left, right: literal(test.name.text), site };
  return {
    ...base,
    test: { kind: "instruction" },
    predicates: [target, ...predicates],
    ...(predicates.length === 0 && { priority: 0 }),
  };
}

function functionCall(written: Name, args: Expr[], names: Names): Expr {
  const { site } = names;
  const qualified = names.qualify(written);
  const target = names.context.userFunction?.(qualified, args.length);
  if (target) return { kind: "user-call", target, args, site };
  const name = builtIn(qualified);
  if (!name) return { kind: "extension", name: qualified, args, site };
  const { params, required, rest } = FUNCTIONS[name];
  if (args.length < required || (args.length > params.length && rest !== "more")) {
    const most = rest === "more" ? " or more" : params.length > required ? ` or ${params.length}` : "";
    const reason = `${written.text}() takes ${required}${most} arguments, not ${args.length}`;
    return site.isLaterXslt ? names.fail(reason, written.offset) : names.failIfReached(reason, written.offset);
  }
  if (name === "true" || name === "false") return literal(name === "true");
  return { kind: "call", name, args: rest === "context" && args.length === 0 ? [CONTEXT] : args, site };
}
