import { operandsIn } from "../../analyze/structure.js";
import type { InstructionOf } from "../../model.js";
import { constantText, type Expr } from "../../xpath/ast.js";
import { fromSpelling } from "../../xpath/sequence-type.js";
import { atom, type Code, call, constant, method, object, standalone } from "../code/code.js";
import { print, property } from "../code/layout.js";
import { asDeclared, asDynamic } from "../expression/convert.js";
import { asNumber, asText, isLater } from "../expression/expression.js";
import { matches } from "../expression/pattern.js";
import { identifier, nodeName } from "../names.js";
import { Scope } from "../scope.js";
import { optionProperties } from "./iteration.js";

type Numbering = InstructionOf<"number">;

export function numberCode(number: Numbering, scope: Scope): Code {
  const { value, format, options, site } = number;
  const args = [numbersCode(number, scope)];
  if (options.size > 0 || (format && constantText(format) !== "1"))
    args.push(format ? asText(format, scope) : constant("1"));
  if (options.size > 0) args.push(object(optionProperties(options, scope)));
  const isCompatible = value && site.version < 2 && !options.has("ordinal") && !options.has("lang");
  return scope.call(isLater(scope) && !isCompatible ? "formatNumbering" : "formatNumbers", ...args);
}

function numbersCode(number: Numbering, scope: Scope): Code {
  const { value, select, level, site } = number;
  if (!isLater(scope)) return value ? asNumber(value, scope) : call(counterOf(number, scope), scope.node);
  if (value) return site.version < 2 ? asNumber(value, scope) : asDynamic(value, scope);
  const node = asDeclared(select, fromSpelling("node()"), scope, "XTTE1000");
  const counted = call(counterOf(number, scope), node);
  // Where nothing is counted, XSLT 1.0 has the number 0 and 2.0 has no number.
  return level === "any" ? method(counted, "filter", atom("Boolean")) : counted;
}

/** A counter remembers what it has counted, so it is a constant of the file unless local variables change its mind. */
function counterOf(number: Numbering, scope: Scope): Code["doc"] {
  const { count, from, site } = number;
  if ([count, from].some((pattern) => pattern && usesLocals(pattern))) return counterCode(number, scope).doc;
  const subject = count ?? scope.at.template?.match?.pattern;
  const wanted = identifier(subject?.kind === "step" ? nodeName(subject) : "node", "number");
  const code = Scope.write(scope.project, scope.file, site, (top) => counterCode(number, top));
  // Instructions that count alike share a counter.
  return scope.constant(scope.project.constantName(`${wanted} = ${print(code.doc)}`, wanted), () => code);
}

function counterCode({ level, count, from, site }: Numbering, scope: Scope): Code {
  const test = (name: string, pattern: Expr | undefined) =>
    pattern ? [property(name, standalone(scope.callback("node", (inner) => matches(pattern, inner.asCurrent()))))] : [];
  const options = [
    ...(level === "single" ? [] : [property("level", constant(level).doc)]),
    ...test("count", count),
    ...test("from", from),
    ...(from && site.isLaterXslt && level !== "any" ? ["inclusive: true"] : []),
  ];
  return options.length === 0 ? scope.call("counter") : scope.call("counter", object(options));
}

function usesLocals(pattern: Expr): boolean {
  return operandsIn({ expr: pattern, use: "nodes" }).some(
    ({ expr }) => expr.kind === "variable" && !expr.variable.isGlobal,
  );
}
