// The rules of one mode, with those that differ only in the nodes that they match made one.
import { type Mode, modeKey, type Rule } from "../../analyze/modes.js";
import { stockTemplate } from "../../analyze/stock.js";
import type { BuiltInRule, Template } from "../../model.js";
import type { Expr, NodeTest } from "../../xpath/ast.js";
import { array, atom, type Code, constant, object, standalone } from "../code/code.js";
import { type Doc, hardline, lineComment, oneLine, property } from "../code/layout.js";
import { testCode } from "../expression/path.js";
import { matches, meetsConditions } from "../expression/pattern.js";
import type { Import } from "../library.js";
import type { Scope } from "../scope.js";

/** What a rule asks of a node before its condition. */
interface Test {
  readonly isForAttributes: boolean;
  readonly code: Code;
  /** Two tests that both have this, and differ in it, never pass the same node. */
  readonly only: string | undefined;
}

interface Entry {
  readonly tests: Test[];
  readonly when: Code | undefined;
  readonly template: Code;
  readonly notes: Set<string>;
  /** Entries that share this do the same thing. */
  readonly id: string | undefined;
}

/** How far back a rule looks for one to join, so that a long list is not searched again for each of its rules. */
const REACH = 200;

const test = (name: string, isForAttributes = false): Test => ({
  isForAttributes,
  code: constant(name),
  only: undefined,
});
const PARENTS = [test("*"), test("#document")];
const ALL = [test("#node"), test("#document"), test("*", true)];

const BUILT_IN: Readonly<Record<BuiltInRule, readonly (readonly [Test[], Import])[]>> = {
  "text-only-copy": [],
  "shallow-copy": [[ALL, "shallowCopy"]],
  "deep-copy": [[ALL, "copyOf"]],
  "shallow-skip": [[ALL, "shallowSkip"]],
  "deep-skip": [
    [[test("#document")], "passDown"],
    [ALL, "drop"],
  ],
  fail: [[ALL, "noMatch"]],
};

/** `passesDown` says whether the built-in rule has parameters to hand on. */
export function ruleList(mode: Mode, rules: readonly Rule[], passesDown: boolean, scope: Scope): Doc[] {
  const entries: Entry[] = [];
  for (const rule of rules.flatMap((each) => withUnionWhole(each, scope))) {
    const entry = entryOf(rule, mode, scope.from(rule.template.site));
    const twin = twinOf(entry, entries);
    if (!twin) entries.push(entry);
    twin?.tests.push(...entry.tests);
    for (const note of entry.notes) twin?.notes.add(note);
  }
  const builtIn = BUILT_IN[scope.program.sheet.builtInRules.get(modeKey(mode.name)) ?? "text-only-copy"];
  for (const [tests, name] of builtIn.length === 0 && passesDown ? [[PARENTS, "passDown"] as const] : builtIn) {
    entries.push({ tests, when: undefined, template: atom(scope.library(name)), notes: new Set(), id: undefined });
  }
  return entries.map(entryDoc);
}

/** A union that has a priority of its own is one rule, which `xsl:next-match` must not come back to. */
function withUnionWhole(rule: Rule, { program }: Scope): Rule[] {
  const { match, priority } = rule.template;
  if (match?.pattern.kind !== "union" || priority === undefined || !program.calls.needs(rule.template).includes("rule"))
    return [rule];
  return rule.path === match.pattern.operands[0] ? [{ ...rule, path: match.pattern }] : [];
}

/** An earlier entry that does what `entry` does, and that it can join without passing one that may take its nodes. */
function twinOf({ id, tests }: Entry, entries: readonly Entry[]): Entry | undefined {
  const overlaps = (a: Test, b: Test): boolean =>
    a.isForAttributes === b.isForAttributes && (a.only === undefined || b.only === undefined || a.only === b.only);
  for (const earlier of id === undefined ? [] : entries.slice(-REACH).reverse()) {
    if (earlier.id === id) return earlier;
    if (earlier.tests.some((a) => tests.some((b) => overlaps(a, b)))) break;
  }
  return undefined;
}

function entryOf({ template, path }: Rule, mode: Mode, scope: Scope): Entry {
  let isUnconditional = false;
  const condition = scope.callback("node", (inner) => {
    const holds = (path.kind === "union" ? matches : meetsConditions)(path, inner.asCurrent());
    isUnconditional = holds.constant === true;
    return holds;
  });
  const when = isUnconditional ? undefined : condition;
  const code = templateCode(template, mode, scope);
  const note = scope.project.ruleNotes.get(template);
  const spelt = when ? oneLine(when.doc, 200) : "";
  // xsl:next-match goes on from the very rule that was used.
  const canJoin = typeof code.doc === "string" && !code.doc.includes("(") && spelt !== undefined;
  const id = canJoin ? `${code.doc} ${spelt}` : undefined;
  return { tests: testsOf(path, scope), when, template: code, notes: new Set(note ? [note] : []), id };
}

function templateCode(template: Template, mode: Mode, scope: Scope): Code {
  const { project, program } = scope;
  const stock = stockTemplate(template, program);
  if (stock) return atom(scope.library(stock));
  const own = atom(scope.refer(project.nameOf(template)));
  if (!program.calls.needs(template).includes("rule")) return own;
  const imports = program.calls.asksForImports ? [atom(scope.refer(project.importsMode(template, mode)))] : [];
  return scope.call("withRule", own, ...imports);
}

function testsOf(path: Expr, scope: Scope): Test[] {
  if (path.kind === "union") return path.operands.flatMap((each) => testsOf(each, scope));
  if (path.kind === "root") return [{ ...test("#document"), only: "#document" }];
  // id() gives only elements, but key() may give any node.
  if (path.kind === "call" && path.name === "id") return [test("*")];
  if (path.kind !== "step" || path.axis === "namespace" || (path.axis === "self" && path.test.kind === "node"))
    return [...ALL];
  return [{ isForAttributes: path.axis === "attribute", code: testCode(path.test, scope), only: onlyOf(path.test) }];
}

function onlyOf(nodeTest: NodeTest): string | undefined {
  if (nodeTest.kind !== "name") return nodeTest.kind === "node" ? undefined : `#${nodeTest.kind}`;
  return nodeTest.name.localName === "*" ? undefined : nodeTest.name.localName;
}

function entryDoc({ tests, when, template, notes }: Entry): Doc {
  const list = (key: string, isForAttributes: boolean): Doc[] => {
    const docs = tests.flatMap((each) => (each.isForAttributes === isForAttributes ? [each.code.doc] : []));
    const distinct = [...new Map(docs.map((doc) => [oneLine(doc, Infinity), doc])).values()];
    const [only, other] = distinct;
    return only === undefined ? [] : [property(key, other === undefined ? only : array(distinct).doc)];
  };
  const properties = [
    ...list("match", false),
    ...list("matchAttribute", true),
    ...(when ? [property("when", standalone(when))] : []),
    property("template", template.doc),
  ];
  return [[...notes].map((note) => [lineComment(note), hardline]), object(properties).doc];
}
