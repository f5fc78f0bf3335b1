import { nameKey, prefixOf } from "../../tree/names.js";
import type { Instruction, InstructionOf, Module, Sheet } from "../model.js";
import { type ExprOf, isCall } from "../xpath/ast.js";
import { CallGraph } from "./calls.js";
import { type Mode, Modes } from "./modes.js";
import { mayBeNode } from "./type.js";
import { Types } from "./types.js";

/** A sheet with all that can be known of it before it runs. */
export interface Program {
  readonly sheet: Sheet;
  readonly modes: Modes;
  readonly calls: CallGraph;
  readonly types: Types;
  /** The calls of each extension function, by `nameKey`. */
  readonly extensionCalls: ReadonlyMap<string, readonly ExprOf<"extension">[]>;
  /** Whether namespace nodes may get into the result. */
  readonly copiesNamespaces: boolean;
  /** Whether the base URI of a node that the sheet makes can matter. */
  readonly asksForBase: boolean;
  /** For each module, what the prefixes in the names of its result stand for. The commonest meaning wins. */
  readonly resultPrefixes: ReadonlyMap<Module, ReadonlyMap<string, string>>;
  /** The element that holds every result, if there is one. No other element has to declare its namespaces. */
  readonly outermost: InstructionOf<"element"> | undefined;
}

export function analyze(sheet: Sheet): Program {
  const modes = new Modes(sheet);
  const calls = new CallGraph(sheet, modes);
  const types = new Types(sheet, calls);
  const extensionCalls = new Map<string, ExprOf<"extension">[]>();
  for (const { expr } of types.operands) {
    if (expr.kind !== "extension") continue;
    extensionCalls.set(nameKey(expr.name), [...(extensionCalls.get(nameKey(expr.name)) ?? []), expr]);
  }
  const seesNamespaces = types.operands.some(({ expr }) => expr.kind === "step" && expr.axis === "namespace");
  const copiesNamespaces =
    seesNamespaces &&
    !sheet.isLaterXslt &&
    types.instructions.some(({ kind }) => kind === "copy" || kind === "copy-of");
  const hasOtherTrees = sheet.isLaterXslt || types.instructions.some(({ kind }) => kind === "result-document");
  const isOneTree = !seesNamespaces && !sheet.initialTemplate && !hasOtherTrees;
  const outermost = isOneTree ? outermostElement(modes.get(sheet.initialMode)) : undefined;
  const resultPrefixes = prefixesOf(types.instructions, outermost);
  const asksForBase = types.operands.some(
    ({ expr }) =>
      (expr.kind === "function" && expr.name === "base-uri") ||
      (isCall(expr, "document") && expr.args.some((arg) => mayBeNode(types.of(arg)))),
  );
  return { sheet, modes, calls, types, extensionCalls, copiesNamespaces, asksForBase, resultPrefixes, outermost };
}

function prefixesOf(
  instructions: readonly Instruction[],
  outermost: Program["outermost"],
): Map<Module, Map<string, string>> {
  const uses = new Map<Module, Map<string, { readonly prefix: string; readonly uri: string; count: number }>>();
  for (const element of instructions) {
    if (element.kind !== "element" || "computed" in element.name) continue;
    // Such an element's prefixes are bound by the tag that declares them.
    if (!outermost && element.site.module.namespaces.length > 0 && element.namespaces.length > 0) continue;
    const own = uses.get(element.site.module) ?? new Map();
    uses.set(element.site.module, own);
    const attributes = element.attributes.flatMap(({ name }) => (name.name.includes(":") ? name : []));
    for (const { name, namespace: uri } of [element.name, ...attributes]) {
      const prefix = prefixOf(name);
      const use = own.get(`${prefix} ${uri}`) ?? { prefix, uri, count: 0 };
      own.set(`${prefix} ${uri}`, use);
      use.count++;
    }
  }
  return new Map(
    [...uses].map(([module, own]) => {
      const rising = [...own.values()].sort((a, b) => a.count - b.count);
      const commonest = new Map(rising.map(({ prefix, uri }) => [prefix, uri]));
      return [module, new Map([...commonest].filter(([prefix, uri]) => prefix !== "xml" && uri !== "").reverse())];
    }),
  );
}

function outermostElement(mode: Mode): InstructionOf<"element"> | undefined {
  const rule = mode.rules.find(({ path }) => path.kind === "root");
  const [only, other] = rule?.template.body.filter(({ kind }) => !["note", "variable", "message"].includes(kind)) ?? [];
  return only?.kind === "element" && !("computed" in only.name) && !other ? only : undefined;
}
