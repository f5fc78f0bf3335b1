// TypeScript expressions, which know when they need brackets.
import { block, type Doc, group, ifBreak, indent, join, line, list, oneLine, quote, softline } from "./layout.js";

/** How tightly each kind of expression binds. */
const BINDING = {
  arrow: 0,
  conditional: 1,
  // JavaScript does not let it stand beside `||` or `&&` without brackets.
  "??": 1.5,
  "||": 2,
  "&&": 3,
  "===": 4,
  "!==": 4,
  "<": 5,
  "<=": 5,
  ">": 5,
  ">=": 5,
  "+": 6,
  "-": 6,
  "*": 7,
  "/": 7,
  "%": 7,
  unary: 8,
  member: 9,
};

type Form = keyof typeof BINDING;
export type Infix = Exclude<Form, "arrow" | "conditional" | "??" | "unary" | "member">;

export interface Code {
  readonly doc: Doc;
  readonly form: Form;
  /** Its value, if that is known already. */
  readonly constant?: string | number | boolean;
  /** Whether TypeScript may give it a literal type. */
  readonly isLiteral?: boolean;
  /** Whether it is a chain that can be `undefined` only by an earlier `?.`, which would skip one more link too. */
  readonly shortCircuits?: boolean;
  /** For a conditional, whether no branch can be `undefined`. */
  readonly isPresent?: boolean;
  /** Whether it has brackets of its own to break at, so that as a last argument it needs no others. */
  readonly hugs?: boolean;
  /** Its opposite, where there is a plainer one than `!(…)`. */
  readonly opposite?: Doc;
  /** The expressions that TypeScript narrows to a literal type where this one is true, and where it is false. */
  readonly pins?: { readonly ifTrue: readonly string[]; readonly ifFalse: readonly string[] };
  /** The lines of a chain of conditionals. */
  readonly cases?: readonly Doc[];
  /** The pieces of a run of operators or of method calls, which is laid out as a whole. */
  readonly run?: { readonly head: Doc; readonly links: readonly Doc[]; readonly calls: number };
}

export function atom(doc: Doc): Code {
  return { doc, form: "member" };
}

export const UNDEFINED: Code = { doc: "undefined", form: "member", isLiteral: true };

export function bracketed(doc: Doc): Code {
  return { doc, form: "member", hugs: true };
}

export function constant(value: string | number | boolean): Code {
  const pieces = typeof value === "string" && value.length > 240 ? value.match(/.{1,100}(?: |$)|[^ ]+ ?| /gsu) : null;
  if (pieces && pieces.length > 1) {
    // A list of codes may run to thousands of characters.
    const lines = join([" +", line], pieces.map(quote));
    return {
      doc: group(["(", indent([softline, lines]), softline, ")"]),
      form: "member",
      constant: value,
      isLiteral: true,
    };
  }
  const doc = typeof value === "string" ? quote(value) : Object.is(value, -0) ? "-0" : String(value);
  return { doc, form: doc.startsWith("-") ? "unary" : "member", constant: value, isLiteral: true };
}

function atLeast(form: Form, code: Code): Doc {
  return BINDING[code.form] >= BINDING[form] ? code.doc : ["(", code.doc, ")"];
}

export function array(items: readonly Doc[], shouldBreak = false): Code {
  return bracketed(list("[", items, "]", shouldBreak));
}

export function object(properties: readonly Doc[]): Code {
  return bracketed(list("{", properties, "}"));
}

/** The arguments in their brackets. `hugs` says whether the last one does the breaking. */
function argumentList(args: readonly Code[]): { doc: Doc; hugs: boolean } {
  const last = args.at(-1);
  if (!last) return { doc: "()", hugs: false };
  const docs = args.map(({ doc }) => doc);
  const before =
    args.length === 1
      ? ""
      : oneLine(
          docs.slice(0, -1).map((doc) => concat(doc, ", ")),
          60,
        );
  if (before !== undefined) {
    if (last.hugs) return { doc: ["(", before, last.doc, ")"], hugs: true };
    if (last.form === "arrow") return { doc: group(["(", before, last.doc, ifBreak(","), softline, ")"]), hugs: false };
    const isShort = typeof last.doc === "string" && before.length + last.doc.length <= 30;
    if (isShort) return { doc: `(${before}${last.doc})`, hugs: false };
  }
  return { doc: list("(", docs, ")"), hugs: false };
}

export function call(callee: Doc, ...args: readonly Code[]): Code {
  const { doc, hugs } = argumentList(args);
  return { doc: concat(callee, doc), form: "member", hugs };
}

/** Plain strings stay plain, which lets `argumentList` see that they are short. */
function concat(a: Doc, b: Doc): Doc {
  return typeof a === "string" && typeof b === "string" ? a + b : [a, b];
}

export function get(target: Code, name: string): Code {
  return chain(target, `.${name}`, false);
}

export function method(target: Code, name: string, ...args: readonly Code[]): Code {
  return chain(target, concat(`.${name}`, argumentList(args).doc), true);
}

/** Which of the two sides of a link in a chain may be `undefined`. */
export interface Lacking {
  readonly target: boolean;
  /** Whether the link may give `undefined` even where the target is there. */
  readonly result?: boolean;
}

/** `get`, with `?.` where that is needed. */
export function getIf(lacking: Lacking, target: Code, name: string): Code {
  return optionalChain(lacking, target, `.${name}`, false);
}

/** `method`, with `?.` where that is needed. */
export function methodIf(lacking: Lacking, target: Code, name: string, ...args: readonly Code[]): Code {
  return optionalChain(lacking, target, concat(`.${name}`, argumentList(args).doc), true);
}

function optionalChain(lacking: Lacking, target: Code, link: Doc, isCall: boolean): Code {
  if (target.doc === UNDEFINED.doc) return target;
  const linked = chain(target, lacking.target && !target.shortCircuits ? concat("?", link) : link, isCall);
  return { ...linked, shortCircuits: !lacking.result };
}

export function subscript(target: Code, index: Code): Code {
  return chain(target, concat(concat("[", index.doc), "]"), false);
}

/** `value ?? fallback`. TypeScript refuses that where it can see the answer, as it may once a constant test is gone. */
export function orElse(value: Code, fallback: Code): Code {
  if (value.doc === UNDEFINED.doc) return fallback;
  if (isPresent(value)) return value;
  return { doc: [atLeast("unary", value), " ?? ", atLeast("unary", fallback)], form: "??" };
}

function isPresent({ form, constant: value, doc, isPresent: known }: Code): boolean {
  if (form === "conditional") return known === true;
  return (
    (form !== "member" && form !== "??") || value !== undefined || (typeof doc === "string" && doc.startsWith("`"))
  );
}

/** `value as type`, where the porter knows more than a function's signature can say. */
export function asserted(value: Code, type: string): Code {
  return { doc: [atLeast("member", value), " as ", type], form: "??" };
}

/** Calls a function with these statements on the spot, so that they can stand where an expression must. */
export function immediately(statements: readonly Doc[]): Code {
  return call(["(", arrow([], statements).doc, ")"]);
}

/** From three calls on, a chain that is too long gets a line for each. */
function chain(target: Code, link: Doc, isCall: boolean): Code {
  const head = typeof target.constant === "number" ? ["(", target.doc, ")"] : atLeast("member", target);
  const before = (target.form === "member" && target.run) || { head, links: [], calls: 0 };
  const run = {
    head: before.head,
    links: [...before.links, isCall ? [softline, link] : link],
    calls: before.calls + Number(isCall),
  };
  const doc = run.calls >= 3 ? group([run.head, indent(run.links)]) : concat(head, link);
  return { doc, form: "member", run };
}

export function infix(left: Code, operator: Infix, right: Code): Code {
  const isLogical = operator === "&&" || operator === "||";
  // Brackets that only a reader needs: around && in ||, and where *, / and % are mixed.
  const isMixed = ({ form }: Code): boolean =>
    (operator === "||" && form === "&&") ||
    (form !== operator && BINDING[form] === 7 && (form === "%" || BINDING[operator] === 7));
  const side = (code: Code, least: number): Doc =>
    BINDING[code.form] >= least && !isMixed(code) ? code.doc : ["(", code.doc, ")"];
  const level = BINDING[operator];
  const continues = BINDING[left.form] === level && !isMixed(left) && level !== 4 && level !== 5;
  const before = (continues && left.run) || { head: side(left, level + 1), links: [] };
  const gap = right.constant !== undefined && (level === 4 || level === 5) ? " " : line;
  const link = [` ${operator}`, gap, side(right, isLogical ? level : level + 1)];
  const run = { head: before.head, links: [...before.links, link], calls: 0 };
  return { doc: group([run.head, indent(run.links)]), form: operator, run };
}

/** `left && right` or `left || right`, less whatever a constant makes needless. XPath has no side effects. */
export function logical(left: Code, operator: "&&" | "||", right: Code): Code {
  const decisive = operator === "||";
  if (left.constant === decisive || right.constant === !decisive) return left;
  if (right.constant === decisive || left.constant === !decisive) return right;
  // The left side alone decides one outcome, so there a narrowing holds only if it does on both ways to it.
  const [short, long] = decisive ? (["ifTrue", "ifFalse"] as const) : (["ifFalse", "ifTrue"] as const);
  const past = (side: "ifTrue" | "ifFalse"): string[] => [...(left.pins?.[long] ?? []), ...(right.pins?.[side] ?? [])];
  const pins = { [long]: past(long), [short]: past(short).filter((each) => left.pins?.[short].includes(each)) };
  return { ...infix(left, operator, right), pins: { ifTrue: pins.ifTrue ?? [], ifFalse: pins.ifFalse ?? [] } };
}

export function negative(operand: Code): Code {
  return { doc: ["-", atLeast("member", operand)], form: "unary" };
}

export function not(code: Code): Code {
  if (code.constant !== undefined) return constant(!code.constant);
  const pins = { ifTrue: code.pins?.ifFalse ?? [], ifFalse: code.pins?.ifTrue ?? [] };
  if (code.opposite) return { doc: code.opposite, form: code.form, opposite: code.doc, pins };
  const opposite = atLeast("unary", code);
  return { doc: concat("!", opposite), form: "unary", opposite, pins };
}

export function equality(left: Code, isEqual: boolean, right: Code): Code {
  return { ...infix(left, isEqual ? "===" : "!==", right), opposite: infix(left, isEqual ? "!==" : "===", right).doc };
}

/** A chain of these is laid out as a table, a line for each case. */
export function conditional(test: Code, then: Code, otherwise: Code): Code {
  const value = then.form === "conditional" ? ["(", then.doc, ")"] : then.doc;
  const first = [atLeast("||", test), indent([line, "? ", value])];
  const cases = [group(first), ...(otherwise.cases ?? [otherwise.doc])];
  const doc = otherwise.cases
    ? group([group(first), indent(otherwise.cases.map((each) => [line, ": ", each]))])
    : group([first, indent([line, ": ", otherwise.doc])]);
  const isLiteral = then.isLiteral === true && otherwise.isLiteral === true;
  return { doc, form: "conditional", cases, isLiteral, isPresent: isPresent(then) && isPresent(otherwise) };
}

/** An arrow function that runs `statements`, or gives `result` if there is one. */
export function arrow(params: readonly string[], body: Code | readonly Doc[], returnType?: string): Code {
  const head = `(${params.join(", ")})${returnType ? `: ${returnType}` : ""} =>`;
  if (!("doc" in body)) return { doc: [head, " ", block(body)], form: "arrow", hugs: true };
  return {
    doc: body.hugs ? [head, " ", body.doc] : [head, indent([line, body.doc])],
    form: "arrow",
    hugs: body.hugs === true,
  };
}

/** `code` where it stands alone between brackets, or after `=`: a run of operators needs no indent of its own there. */
export function unindented(code: Code): Doc {
  return code.run && code.form !== "member" ? [code.run.head, ...code.run.links] : code.doc;
}

/** The doc of `code` as the value of a property, where an arrow function has no call to be grouped with. */
export function standalone(code: Code): Doc {
  return code.form === "arrow" ? group(code.doc) : code.doc;
}

export function assignment(target: Doc, operator: string, value: Code): Doc {
  const breaksAfter = value.run && value.form !== "member";
  return [target, ` ${operator}`, breaksAfter ? group(indent([line, unindented(value)])) : [" ", value.doc], ";"];
}

export function returning(value: Code): Doc {
  if (!value.run || value.form === "member") return ["return ", value.doc, ";"];
  return ["return ", group([ifBreak("("), indent([softline, unindented(value)]), softline, ifBreak(")")]), ";"];
}

export function condition(test: Code): Doc {
  return ["if (", group([indent([softline, unindented(test)]), softline]), ")"];
}
