// Near-copies in a union or in a chain of `or`, as one path or one test over a list.
import { testKey } from "../../analyze/expression/likeness.js";
import { isPositional } from "../../analyze/expression/predicates.js";
import { isNodes, isText, MANY, NUMBER } from "../../analyze/type.js";
import type { Site } from "../../model.js";
import { ANY_NAME, CONTEXT, type Expr, type ExprOf, literal, nodesOn, type Step } from "../../xpath/ast.js";
import { array, arrow, atom, type Code, constant, method } from "../code/code.js";
import type { Scope } from "../scope.js";
import { asNumber, asText, isLater, typeOf } from "./expression.js";
import { isAtMostOne, testCode } from "./path.js";
import { sharingOf } from "./shared.js";

/** Fewer than this read better one by one. */
const LEAST_LISTED = 3;
/** A chain of `or` is as deep as it is long, and every stage recurses over it. */
const MOST_MERGED = 200;

/** The operands of a union, with the steps that differ in only one part made one. */
export function mergedOperands(operands: readonly Expr[], scope: Scope): readonly Expr[] {
  const { likeness } = sharingOf(scope.project);
  const { types } = scope.program;
  const site = scope.at.site;
  const from = (step: Step): string => `${likeness.of(step.from)} ${step.axis}`;
  const rest = (step: Step): string => `${step.axis} ${step.predicates.map((each) => likeness.of(each))}`;
  const isPlain = ({ predicates }: Step): boolean => !predicates.some((each) => isPositional(each, types));

  const byPredicate = merged(
    operands,
    2,
    (step) => isPlain(step) && step.predicates.length > 0 && `${from(step)} ${testKey(step.test)}`,
    (first, steps) => ({
      ...first,
      predicates: [
        chain(
          "or",
          steps.map(({ predicates }) => chain("and", predicates, site)),
          site,
        ),
      ],
    }),
  );
  const byStart = merged(
    byPredicate,
    2,
    (step) => step.from.kind === "step" && `${rest(step)} ${testKey(step.test)}`,
    (first, steps) => ({
      ...first,
      from: { kind: "union", operands: steps.map((step) => step.from) },
    }),
  );
  const hasName = ({ test, axis }: Step): boolean =>
    test.kind === "name" &&
    test.name.name !== "*" &&
    (axis === "child" || (axis === "attribute" && test.name.namespace === ""));
  return merged(
    byStart,
    LEAST_LISTED,
    (step) => isPlain(step) && hasName(step) && `${from(step)} ${rest(step)}`,
    (first, steps) => ({
      ...first,
      test: ANY_NAME,
      predicates: [
        chain(
          "or",
          steps.map((step) => nameTest(step, site)),
          site,
        ),
        ...first.predicates,
      ],
    }),
  );
}

/** `operands`, with each group of at least `least` steps that have one key joined, where its first stood. */
function merged(
  operands: readonly Expr[],
  least: number,
  keyOf: (step: Step) => string | false,
  join: (first: Step, steps: readonly Step[]) => Expr,
): readonly Expr[] {
  if (operands.length < least || operands.length > MOST_MERGED) return operands;
  const keys = operands.map((operand) => operand.kind === "step" && keyOf(operand));
  return operands.flatMap((operand, i) => {
    const steps =
      keys[i] === false ? [] : operands.filter((each, j): each is Step => keys[j] === keys[i] && each.kind === "step");
    if (steps.length < least || operand.kind !== "step") return [operand];
    return keys.indexOf(keys[i] ?? false) === i ? [join(operand, steps)] : [];
  });
}

function chain(operator: "and" | "or", operands: readonly Expr[], site: Site): Expr {
  return operands.reduce((left, right) => ({ kind: "binary", operator, left, right, site }));
}

function nameTest({ axis, test }: Step, site: Site): Expr {
  if (axis === "child" || test.kind !== "name") return { ...nodesOn("self", CONTEXT), test };
  const left: Expr = { kind: "call", name: "name", args: [CONTEXT], site };
  return { kind: "binary", operator: "=", left, right: literal(test.name.name), site };
}

/** A chain of `or` that asks the same of one node or value again and again, as a search of a list. */
export function listedTest(expr: ExprOf<"binary">, scope: Scope): Code | undefined {
  const tests = alternativesOf(expr);
  if (tests.length < LEAST_LISTED) return undefined;
  const kinds = tests.flatMap((test) => (isSelfTest(test) ? [test.test] : []));
  if (kinds.length === tests.length && kinds.length > LEAST_LISTED) {
    const name = scope.nested().local("name");
    const list = array(kinds.map((kind) => testCode(kind, scope).doc));
    return method(list, "some", arrow([name], method(scope.node, "is", atom(name))));
  }
  const { likeness } = sharingOf(scope.project);
  const subject = tests[0]?.kind === "binary" ? tests[0].left : undefined;
  const values = tests.flatMap((test) => {
    const isAlike =
      subject &&
      test.kind === "binary" &&
      test.operator === "=" &&
      test.site.collation === undefined &&
      likeness.of(test.left) === likeness.of(subject);
    return isAlike && test.right.kind === "literal" ? [test.right.value] : [];
  });
  if (!subject || values.length < tests.length) return undefined;
  const type = typeOf(subject, scope);
  if (isNodes(type) ? !isAtMostOne(subject, scope) : type & MANY) return undefined;
  const list = array(values.map((value) => constant(value).doc));
  // No node has the text "" and the number NaN, so neither may be listed for what may be no node.
  if (values.every((value) => typeof value === "string") && (isText(type) || (isNodes(type) && !values.includes("")))) {
    return method(list, "includes", asText(subject, scope));
  }
  const isNumeric =
    !isLater(scope) &&
    values.every((value) => typeof value === "number") &&
    (isNodes(type) || type === NUMBER || isText(type));
  return isNumeric ? method(list, "includes", asNumber(subject, scope)) : undefined;
}

function alternativesOf(expr: Expr): Expr[] {
  return expr.kind === "binary" && expr.operator === "or"
    ? [...alternativesOf(expr.left), ...alternativesOf(expr.right)]
    : [expr];
}

function isSelfTest(expr: Expr): expr is Step {
  return expr.kind === "step" && expr.axis === "self" && expr.from === CONTEXT && expr.predicates.length === 0;
}
