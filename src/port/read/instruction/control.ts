import type { Action, Body, Branch, Instruction, Variable } from "../../model.js";
import { atomized, type Expr, eachOf, literal } from "../../xpath/ast.js";
import { only, splitLeading } from "../children.js";
import type { Reader } from "../reader.js";
import { isNote, isXsl, Source } from "../source.js";
import { capturedText, implicitVariable } from "./groups.js";
import { asCall } from "./ladders.js";
import { asExpression } from "./lowering.js";
import { sortKeys } from "./sorts.js";

const GROUPINGS = ["by", "adjacent", "starting-with", "ending-with"] as const;

export function conditional(source: Source, reader: Reader): Action {
  return {
    kind: "choose",
    branches: [{ test: reader.expression(source, "test"), body: reader.body(source) }],
    otherwise: [],
  };
}

export function choose(source: Source, reader: Reader): Action {
  const clauses = clausesOf(source);
  const read = (inner: Reader): Action => branchesOf(source, clauses, inner);
  return asCall(source, clauses.length, reader, read) ?? read(reader);
}

function clausesOf(source: Source): Source[] {
  const clauses = only(source, ["when", "otherwise"]);
  // libxslt looks no further than the first thing that is not an xsl:when.
  const seen = source.file.likeXsltproc ? source.children().filter((child) => child instanceof Source) : clauses;
  const other = seen.findIndex((child) => child.xsl !== "when");
  const taken = other === -1 ? seen : seen.slice(0, isXsl(seen[other], "otherwise") ? other + 1 : other);
  for (const clause of clauses.filter((each) => !taken.includes(each))) {
    clause.ignore(`${clause.element.name} cannot be reached after what stands before it`, "XTSE0010");
  }
  if (clauses[0]?.xsl !== "when") source.warn("ignored", "xsl:choose should start with an xsl:when");
  return taken;
}

function branchesOf(source: Source, clauses: readonly Source[], reader: Reader): Action {
  const branches: Branch[] = [];
  let otherwise: Body = [];
  // A comment between clauses goes into the clause after it.
  let notes: Instruction[] = [];
  for (const child of source.children()) {
    if (isNote(child)) notes.push(child);
    else if (child instanceof Source && clauses.includes(child)) {
      const body = [...notes, ...reader.body(child)];
      if (child.xsl === "when") branches.push({ test: reader.expression(child, "test"), body });
      else otherwise = body;
      notes = [];
    }
  }
  return { kind: "choose", branches, otherwise: [...notes, ...otherwise] };
}

export function forEach(source: Source, outer: Reader): Action {
  const [sorts, rest] = splitLeading(source, "sort");
  const select = outer.expression(source, "select");
  const reader = outer.over(select, source);
  return { kind: "for-each", select, sorts: sortKeys(sorts, reader), body: reader.body(source, rest) };
}

export function performSort(source: Source, reader: Reader): Action {
  const [sorts, rest] = splitLeading(source, "sort");
  const select = reader.optionalExpression(source, "select") ?? asExpression(reader.body(source, rest), undefined);
  return { kind: "sequence", select, sorts: sortKeys(sorts, reader.over(select, source)) };
}

export function forEachGroup(source: Source, outer: Reader): Action {
  const { site } = source;
  const [method, other] = GROUPINGS.filter((each) => source.has(`group-${each}`));
  if (!method || other) source.fail("xsl:for-each-group needs just one of its four group- attributes", "XTSE1080");
  const select = outer.expression(source, "select");
  const reader = outer.over(select, source);
  const hasKey = method === "by" || method === "adjacent";
  const by = hasKey
    ? atomized(reader.expression(source, `group-${method}`), site)
    : reader.pattern(source, `group-${method}`);
  const some: Expr = { kind: "filter", from: select, predicates: [literal(true)] };
  const group = implicitVariable("current-group", some, site);
  const key = hasKey ? implicitVariable("current-grouping-key", eachOf(by), site) : undefined;
  const inner = reader.with({ group: { items: group, key } });
  const [sorts, rest] = splitLeading(source, "sort");
  return {
    kind: "for-each-group",
    select,
    method,
    by,
    collation: outer.option(source, "collation") ?? (site.collation ? literal(site.collation) : undefined),
    group,
    key,
    sorts: sortKeys(sorts, inner),
    body: inner.body(source, rest),
  };
}

export function analyzeString(source: Source, outer: Reader): Action {
  const clauses = only(source, ["matching-substring", "non-matching-substring"]);
  const groups = implicitVariable("regex-group", capturedText("*"), source.site);
  const captures = { groups, numbered: new Map<number, Variable>() };
  const reader = outer.over(literal(""), source).with({ captures });
  const bodyOf = (name: string): Body => clauses.flatMap((clause) => (clause.xsl === name ? reader.body(clause) : []));
  return {
    kind: "analyze-string",
    select: outer.expression(source, "select"),
    regex: outer.valueTemplate(source, source.required("regex")),
    flags: outer.option(source, "flags") ?? literal(""),
    ...captures,
    matching: bodyOf("matching-substring"),
    nonMatching: bodyOf("non-matching-substring"),
  };
}
