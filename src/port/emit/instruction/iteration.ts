// The instructions that go through a list, and the order in which they do.
import { anywhereIn } from "../../analyze/structure.js";
import { isNodes, mayBeAtomic, mayBeMany, type Type } from "../../analyze/type.js";
import type { Body, InstructionOf, Options, Sort, Variable } from "../../model.js";
import { constantText, type Expr } from "../../xpath/ast.js";
import { arrow, atom, type Code, constant, get, infix, method, object, orElse, standalone } from "../code/code.js";
import { type Doc, oneLine, print, property } from "../code/layout.js";
import { asArray, asDynamic } from "../expression/convert.js";
import { asNodes, asNumber, asText, isLater, toCode, typeOf } from "../expression/expression.js";
import { eachItem, itemCallback, itemName } from "../expression/focus.js";
import { matches } from "../expression/pattern.js";
import { regexCode } from "../expression/regex.js";
import { identifier, nodeName, wordsOf } from "../names.js";
import { type Focus, Scope, watched } from "../scope.js";
import { functionBody } from "./statements.js";

type Write = (inner: Scope) => Code | readonly Doc[];

const GROUPERS = {
  by: "groupsBy",
  adjacent: "groupsOfAdjacent",
  "starting-with": "groupsStartingWith",
  "ending-with": "groupsEndingWith",
} as const;

/** Stands for whether a stretch of text is a match. */
const IS_MATCH: Expr = {
  kind: "constructed",
  body: [],
  as: { item: { kind: "atomic", name: "xs:boolean" }, occurrence: "" },
};

export function forEach({ select, sorts, body }: InstructionOf<"for-each">, scope: Scope): Code {
  const write: Write = (inner) => functionBody(body, inner.asCurrent());
  if (!isLater(scope))
    return results(selectedNodes(select, sorts, scope), scope.callback(nodeName(select), write), body, scope);
  const name = itemName(select, scope);
  if (sorts.length === 0) {
    const { list, callback } = eachItem(select, scope);
    return results(list, callback(name, write), body, scope);
  }
  const type = typeOf(select, scope);
  const each = entryCallback(name, scope, (item, inner, counts) =>
    write(inner.with({ focus: on(item, type, counts, scope) })),
  );
  return results(sortedItems(select, sorts, scope), each, body, scope);
}

export function forEachGroup(grouping: InstructionOf<"for-each-group">, scope: Scope): Code {
  const { select, by, collation, group, key, sorts, body } = grouping;
  const type = typeOf(select, scope);
  const name = itemName(select, scope);
  const criterion = key
    ? itemCallback(type, name, scope, (inner) => toCode(by, inner.asCurrent()))
    : scope.callback(name, (inner) => matches(by, inner.asCurrent()));
  const options = key && collation ? [asText(collation, scope)] : [];
  const groups = scope.call(GROUPERS[grouping.method], eachItem(select, scope).list, criterion, ...options);
  const inGroup = (entry: Code, inner: Scope, counts: Counts): Scope => {
    const member = (name: string): Code => lazy(() => get(entry, name));
    inner.alias(group, isNodes(type) || mayBeMany(type) ? member("items") : member("first"));
    if (key) inner.alias(key, member("key"));
    return inner.with({ focus: on(member("first"), type, counts, scope) }).asCurrent();
  };
  const keys = sorts.map((sort) =>
    sortKey(
      sort,
      scope,
      scope.callback("group", (inner) => asDynamic(sort.select, inGroup(inner.node, inner, inner.at.focus))),
    ),
  );
  const each = entryCallback("group", scope, (...args) => functionBody(body, inGroup(...args)));
  return results(keys.length > 0 ? scope.call("sortItems", groups, ...keys) : groups, each, body, scope);
}

export function analyzeString(analysis: InstructionOf<"analyze-string">, scope: Scope): Code {
  const { select, regex, flags, groups, numbered, matching, nonMatching, site } = analysis;
  const parts = scope.call("analyzeString", asText(select, scope), regexCode(regex, flags, scope));
  const isMatch: Variable = { ...groups, value: IS_MATCH };
  const test: Expr = { kind: "variable", variable: isMatch };
  const body: Body = [{ kind: "choose", branches: [{ test, body: matching }], otherwise: nonMatching, site }];
  const each = entryCallback("part", scope, (part, inner, counts) => {
    inner.alias(
      isMatch,
      lazy(() => infix(get(part, "groups"), "!==", atom("undefined"))),
    );
    inner.alias(
      groups,
      lazy(() => orElse(get(part, "groups"), atom("[]"))),
    );
    for (const [number, variable] of numbered) {
      inner.alias(
        variable,
        lazy(() => orElse(atom([part.doc, `.groups?.[${number}]`]), constant(""))),
      );
    }
    const focus = { ...counts, node: scope.node, item: lazy(() => get(part, "text")) };
    return functionBody(body, inner.with({ focus }).asCurrent());
  });
  return results(parts, each, body, scope);
}

function results(list: Code, each: Code, body: Body, scope: Scope): Code {
  const all = method(list, "map", each);
  return scope.program.calls.isText(body) ? method(all, "join", constant("")) : all;
}

type Counts = Pick<Focus, "position" | "last">;

/** The focus on `item`, which is of `type`. */
function on(item: Code, type: Type, { position, last }: Counts, outer: Scope): Focus {
  return mayBeAtomic(type) ? { node: outer.node, item, position, last } : { node: item, position, last };
}

/** Code that is made only if it is used, and so uses nothing otherwise. */
function lazy(make: () => Code): Code {
  return {
    get form() {
      return make().form;
    },
    get doc() {
      return make().doc;
    },
  };
}

/** A callback for the `map` of an array, with only the parameters that `body` uses. */
function entryCallback(
  wanted: string,
  outer: Scope,
  body: (entry: Code, inner: Scope, counts: Counts) => Code | readonly Doc[],
): Code {
  const scope = outer.nested();
  const [name, index] = [scope.local(wanted, scope.at.block.has(wanted) ? "" : "Item"), scope.local("index", "InList")];
  const params: (string | undefined)[] = [];
  const used = (at: number, param: string, code: Code): Code => {
    params[at] = param;
    return code;
  };
  const result = body(
    watched(name, () => used(0, name, atom(name))),
    scope,
    {
      position: () => used(1, index, infix(atom(index), "+", constant(1))),
      last: () => used(2, "{ length: last }", atom("last")),
    },
  );
  const written = "doc" in result ? { ...result } : result;
  return arrow(
    Array.from(params, (param, i) => param ?? `_${i === 0 ? name : index}`),
    written,
  );
}

/** The nodes that `select` gives, in the order of `sorts`, as a mode takes them. */
export function selectedNodes(select: Expr, sorts: readonly Sort[], scope: Scope): Code {
  if (isLater(scope)) {
    if (sorts.length > 0) return scope.call("inOrder", sortedItems(select, sorts, scope));
    return isNodes(typeOf(select, scope)) ? toCode(select, scope) : scope.call("inOrder", asDynamic(select, scope));
  }
  const nodes = asNodes(select, scope);
  if (sorts.length === 0) return nodes;
  return scope.call("sorted", nodes, ...sorts.map((sort) => sharedIfLong(sort, nodeName(select), scope)));
}

/** A long sort key that needs nothing from where it stands is a constant of the file, which others may share. */
function sharedIfLong(sort: Sort, name: string, scope: Scope): Code {
  const code = firstSortKey(sort, name, scope);
  const isLocal = (part: Expr): boolean => part.kind === "variable" && !part.variable.isGlobal;
  const isFree =
    !anywhereIn(sort.select, isLocal) && [...sort.options.values()].every(({ kind }) => kind === "literal");
  if (!isFree || oneLine(code.doc, 240) !== undefined) return code;
  const shared = Scope.write(scope.project, scope.file, scope.at.site, (top) => firstSortKey(sort, name, top));
  const wanted = identifier("by", wordsOf(sort.select)[0] ?? name);
  return atom(
    scope.constant(scope.project.constantName(`sort ${print(shared.doc)}`, wanted, "Order"), () => shared, "SortKey"),
  );
}

function firstSortKey({ select, options }: Sort, name: string, scope: Scope): Code {
  const dataType = options.has("dataType") ? constantText(options.get("dataType")) : "text";
  const convert = dataType === "number" ? asNumber : asText;
  const by = scope.callback(name, (inner) => convert(select, inner.asCurrent()));
  const isImplied = (option: string, value: Expr): boolean =>
    option === "dataType" ? dataType !== undefined : constantText(value) === "ascending";
  return sortKey({ select, options: new Map([...options].filter((entry) => !isImplied(...entry))) }, scope, by);
}

/** The items of `select` as an array, in the order of `sorts`. */
export function sortedItems(select: Expr, sorts: readonly Sort[], scope: Scope): Code {
  const [type, name] = [typeOf(select, scope), itemName(select, scope)];
  const keys = sorts.map((sort) =>
    sortKey(
      sort,
      scope,
      itemCallback(type, name, scope, (inner) => asDynamic(sort.select, inner.asCurrent())),
    ),
  );
  return scope.call("sortItems", asArray(select, scope), ...keys);
}

function sortKey({ options }: Sort, scope: Scope, by: Code): Code {
  return object([property("by", standalone(by)), ...optionProperties(options, scope)]);
}

export function optionProperties(options: Options, scope: Scope): Doc[] {
  return [...options].map(([name, value]) =>
    property(name, (name === "groupingSize" ? asNumber : asText)(value, scope).doc),
  );
}
