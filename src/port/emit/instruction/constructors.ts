// The instructions that make a node.
import { commentFault, instructionFault, nameKey } from "../../../tree/names.js";
import type { QualifiedName } from "../../../tree/nodes.js";
import { waysOf } from "../../analyze/instructions.js";
import { hasLateAttributes } from "../../analyze/late-attributes.js";
import { NODE } from "../../analyze/type.js";
import type { Body, ComputedName, Instruction, InstructionOf, Site } from "../../model.js";
import { prefixesFor } from "../../read/vocabulary.js";
import { CONTEXT, constantText, type Expr, nodesOn } from "../../xpath/ast.js";
import { alternatives } from "../../xpath/pattern.js";
import { arrow, asserted, atom, type Code, constant, object, UNDEFINED } from "../code/code.js";
import { property } from "../code/layout.js";
import { asDynamic } from "../expression/convert.js";
import { asText, isLater, typeOf } from "../expression/expression.js";
import { nameCode } from "../expression/path.js";
import { textParts } from "../expression/text.js";
import type { Scope } from "../scope.js";
import { bodyText, bodyTextParts, partsOf } from "./instructions.js";
import { copyOptions, withValuesAsText } from "./items.js";
import { type CodePart, contentPart, type ElementPart, joinContent, type Part, partCode } from "./parts.js";
import { functionBody, needsStatements, resultOf } from "./statements.js";

type Element = InstructionOf<"element">;

export function elementPart(element: Element, scope: Scope): Part {
  const { name, site, attributeSets, body } = element;
  const part =
    "computed" in name
      ? computedElementPart(name, [...attributeSets, ...body], site, scope)
      : literalPart(name, element, scope);
  return scope.program.calls.mayMakeNamespaces(body)
    ? contentPart(scope.call("declareNamespaces", partCode(part, scope)))
    : part;
}

function computedElementPart(name: ComputedName, body: Body, site: Site, scope: Scope): CodePart {
  const content = joinContent(contentParts(body, scope), scope);
  const args = [...computedName(name, true, site, scope), ...(content.constant === "" ? [] : [content])];
  return contentPart(
    isLater(scope) ? scope.call("newElement", ...args) : scope.call("computedElement", scope.node, ...args),
  );
}

function literalPart(name: QualifiedName, element: Element, scope: Scope): ElementPart {
  const { site } = element;
  const declared = element === scope.program.outermost ? [] : scope.at.declared;
  const namespaces = element.namespaces.filter(
    ({ prefix, uri }) => declared.findLast((each) => each.prefix === prefix)?.uri !== uri,
  );
  const inner = scope.with({ declared: [...declared, ...namespaces] });

  // Attributes in the content win over those in the tag, but those of a set must not.
  const setNames = namesInSets(element.attributeSets, scope);
  const isOverridden = (each: QualifiedName): boolean => setNames.includes(nameKey(each)) || setNames.includes("*");
  const attributes = new Map<string, ElementPart["attributes"][number]>();
  const moved: Instruction[] = [];
  for (const { name: each, value } of element.attributes) {
    if (isOverridden(each))
      moved.push({ kind: "attribute", name: each, body: [{ kind: "text", value, raw: false, site }], site });
    else attributes.set(nameKey(each), { name: each, value: textParts(value, scope) });
  }
  let folded = 0;
  for (const each of element.attributeSets.length > 0 ? [] : element.body.map(asAttribute)) {
    if (each.kind !== "attribute" || "computed" in each.name) break;
    attributes.set(nameKey(each.name), { name: each.name, value: bodyTextParts(each.body, scope) });
    folded++;
  }
  const children = contentParts([...element.attributeSets, ...moved, ...element.body.slice(folded)], inner);
  const inScope = inner.at.declared;
  return {
    kind: "element",
    name,
    module: site.module,
    namespaces,
    inScope,
    attributes: [...attributes.values()],
    children,
  };
}

/** A choice of values for one attribute, as that attribute with the choice inside it. */
function asAttribute(instruction: Instruction): Instruction {
  if (instruction.kind !== "choose") return instruction;
  const attributes = waysOf(instruction).map(([only, other]) =>
    only?.kind === "attribute" && !other ? only : undefined,
  );
  const [first] = attributes;
  const keyOf = (each: typeof first): string | undefined =>
    each && ("computed" in each.name ? undefined : nameKey(each.name));
  if (
    !first ||
    needsStatements(instruction) ||
    !attributes.every((each) => keyOf(each) && keyOf(each) === keyOf(first))
  )
    return instruction;
  const branches = instruction.branches.map(({ test }, i) => ({ test, body: attributes[i]?.body ?? [] }));
  return { ...first, body: [{ ...instruction, branches, otherwise: attributes.at(-1)?.body ?? [] }] };
}

/** The `nameKey` of each attribute that `sets` give, with `"*"` for a name that is computed. */
function namesInSets(sets: Body, scope: Scope): string[] {
  return sets.flatMap((each) => {
    if (each.kind === "call") return namesInSets(scope.program.calls.target(each).body, scope);
    return each.kind !== "attribute" ? [] : "computed" in each.name ? "*" : nameKey(each.name);
  });
}

function contentParts(body: Body, scope: Scope): Part[] {
  const parts = partsOf(isLater(scope) ? withValuesAsText(body, scope) : body, scope, true);
  return hasLateAttributes(body, scope.program.calls)
    ? [contentPart(scope.call("dropLateAttributes", joinContent(parts, scope), scope.node))]
    : parts;
}

function computedName({ computed, namespace }: ComputedName, isElement: boolean, site: Site, scope: Scope): Code[] {
  const name = asText(computed, scope);
  if (namespace) return [name, asText(namespace, scope)];
  // A prefix that is written out, or a local-name() that can have none, needs only its own binding.
  const [start] = computed.kind === "call" ? computed.args : [computed];
  const inner = start?.kind === "joined" ? start.operand : start;
  const isWhole = computed.kind !== "call" || computed.args.length === 1;
  if (isWhole && inner?.kind === "call" && inner.name === "local-name") {
    return [name, constant(isElement ? (site.namespaces.get("") ?? "") : "")];
  }
  const known = constantText(start)?.match(/^([^:]+):/)?.[1];
  const prefixes = Object.entries(prefixesFor(isElement, site.namespaces)).filter(([each]) => each === (known ?? each));
  const table = (): Code => object(prefixes.map(([prefix, uri]) => property(prefix, constant(uri).doc)));
  if (prefixes.length === 0) return [name, table()];
  return [name, atom(scope.constant(scope.project.constantName(JSON.stringify(prefixes), "prefixes"), table))];
}

export function attributePart({ name, body, site }: InstructionOf<"attribute">, scope: Scope): Part {
  const value = bodyText(body, scope);
  if (!("computed" in name)) {
    return contentPart(scope.call("attribute", nameCode(name, scope), value));
  }
  const args = [...computedName(name, false, site, scope), value];
  return contentPart(
    isLater(scope) ? scope.call("newAttribute", ...args) : scope.call("computedAttribute", scope.node, ...args),
  );
}

export function copyPart(copy: InstructionOf<"copy">, outer: Scope): Part {
  const { calls } = outer.program;
  const { original, body } = copy;
  const isNode = typeOf(original, outer) === NODE;
  const isPlain = isNode && copy.copiesNamespaces && !(calls.makesItems(copy) && mayBeAtRoot(outer));
  const item = isNode ? outer.node : asDynamic(original, outer);
  // The content is made only for a node, though TypeScript cannot tell.
  const focus = isNode
    ? outer.at.focus
    : { ...outer.at.focus, item: undefined, node: asserted(item, outer.library("Cursor")) };
  const content = copiedContent(copy, outer.with({ focus }));
  const options = copyOptions(copy);
  const args = [item, ...(content ? [content] : options.length > 0 ? [UNDEFINED] : []), ...options];
  const made = outer.call(isPlain ? "copy" : "copyItem", ...args);
  return contentPart(calls.mayMakeNamespaces(body) ? outer.call("declareNamespaces", made) : made);
}

function copiedContent({ attributeSets, body, site }: InstructionOf<"copy">, scope: Scope): Code | undefined {
  // The root has content but no attributes, so its sets must not fall through to an element around it.
  const isElement: Expr = {
    ...nodesOn("self", CONTEXT),
    test: { kind: "name", name: { name: "*", localName: "*", namespace: "" } },
  };
  const guarded: Body = [{ kind: "choose", branches: [{ test: isElement, body: attributeSets }], otherwise: [], site }];
  const content = [...(attributeSets.length > 0 && mayBeAtRoot(scope) ? guarded : attributeSets), ...body];
  if (content.length === 0) return undefined;
  const inner = scope.nested();
  const thunk = hasLateAttributes(content, scope.program.calls)
    ? resultOf(joinContent(contentParts(content, inner), inner), inner)
    : functionBody(content, inner);
  return arrow([], thunk);
}

function mayBeAtRoot({ at: { template }, node }: Scope): boolean {
  if (!template?.match || template.name || node.doc !== "node") return true;
  return alternatives(template.match.pattern).some((path) => path.kind !== "step" || path.axis === "self");
}

export function commentPart(body: Body, scope: Scope): Part {
  const text = bodyText(body, scope);
  const isSafe = typeof text.constant === "string" && !commentFault(text.constant);
  return contentPart(scope.call(isSafe ? "comment" : "computedComment", text));
}

export function instructionPart({ target, body }: InstructionOf<"processing-instruction">, scope: Scope): Part {
  const [name, text] = [asText(target, scope), bodyText(body, scope)];
  const isSafe =
    typeof name.constant === "string" &&
    typeof text.constant === "string" &&
    !/^\s/.test(text.constant) &&
    !instructionFault(name.constant, text.constant);
  return contentPart(
    isSafe ? scope.call("instruction", name, text) : scope.call("computedInstruction", scope.node, name, text),
  );
}
