import { type Context, type LooseParams, SiteContext } from "../../src/cursor/context.js";
import { namesOf } from "../../src/match/ast.js";
import { internalsOf } from "../../src/match/compile.js";
import { isMarked, replaceMarked } from "../../src/match/marks.js";
import type { Pattern } from "../../src/match/pattern.js";
import { ambient, childSites, currentSite, type Site, siteOf, visit } from "../../src/match/site.js";
import { noteRule } from "../../src/match/steps.js";
import { nodesOf, type Rule, withReach } from "../../src/match/strategy.js";
import { withChildren } from "../../src/tree/build.js";
import { describeValue } from "../../src/tree/content.js";
import { PatternError, TransformError } from "../../src/tree/errors.js";
import type { Child, Content, Document, Node } from "../../src/tree/nodes.js";
import type { Host } from "../../src/tree/transform.js";

/**
 * TypeScript types a handler's parameters once, from the first overload that it tries, and there a third parameter with a
 * default must get the type of that default. So the first overload has this beside its plain handler. For a handler
 * that needs three arguments only the second signature is left, and types them. For any other both are left, and as one
 * is generic they cannot be merged, so neither is used.
 */
interface ThirdParameterHint<Bindings, Subject> {
  <_Unmergeable>(bindings: Bindings, node: Subject): Content;
  (bindings: Bindings, node: Subject, context: Context): Content;
}

/**
 * A strategy that replaces a node which `pattern` matches. It calls `handler` with each solution in turn, until that
 * returns something other than `undefined`; `[]` deletes the node. Given a document, it rewrites the root element.
 *
 * If the pattern has a mark (`^`), the handler's result replaces only the marked part, in every solution.
 * @example const bump = rule(pattern(`<dependency><version>^$old:string</version></dependency>`), () => "2.0");
 * @example
 * const bold = rule(pattern(`<b>$content*</b>`), ({ content }) => xml`<strong>${content}</strong>`);
 * topDown(bold)(page);
 */
export function rule<Bindings, Subject extends Child>(
  pattern: Pattern<Bindings, Subject>,
  handler: ((bindings: Bindings, node: Subject) => Content) | ThirdParameterHint<Bindings, Subject>,
): Rule;
/**
 * A rule whose handler declares a third parameter, and so gets a `Context`: the node's `cursor`, `params` and `apply`.
 * @example
 * const para = rule(pattern(`<para/>`), (_, __, { apply }) => xml`<p>${apply()}</p>`);
 */
export function rule<Bindings, Subject extends Child, Params = LooseParams>(
  pattern: Pattern<Bindings, Subject>,
  handler: (bindings: Bindings, node: Subject, context: Context<Params>) => Content,
): Rule;
export function rule(pattern: Pick<Pattern, "source">, handler: (...given: never[]) => Content): Rule {
  const { ast, find } = internalsOf(pattern);
  if (typeof handler !== "function") {
    throw new TransformError("bad-argument", `a rule needs a function as its handler, not ${describeValue(handler)}`);
  }
  // The cast: the overloads tie the handler to what `pattern` states for its solutions and for what it matches.
  const handle = handler as (bindings: object, node: Node, context?: Context) => Content;
  const wantsContext = handler.length > 2;
  const description = `the rule ${handler.name && `${handler.name} `}for \`${pattern.source.trim().replace(/\s+/g, " ")}\``;
  const names = namesOf(ast);
  const reach = names
    ? ({ names, elsewhere: "fails" } as const)
    : `${description} does not start with an element name, so it could apply to any node`;

  const solve = isMarked(pattern)
    ? // The cast: a mark lies below the top of its pattern, so only a child can match.
      (node: Node, use: (bindings: object) => Content) => replaceMarked(pattern, node as Child, use)
    : find;

  const applyTo = (node: Node): Content => {
    const site = wantsContext && currentSite(node);
    const result = solve(node, (bindings) =>
      site ? handle(bindings, node, new SiteContext(site)) : handle(bindings, node),
    );
    if (result !== undefined) noteRule(description, result === node);
    return result;
  };
  const applyAt = (site: Site): Content => {
    if (site.node.kind === "document") return atRoots(site, site.node, applyAt);
    const { observer } = ambient;
    return visit(site, observer ? () => observer.watch(made, site, applyTo) : applyTo);
  };
  const made: Rule = withReach(reach, (node: Node, second?: object, host?: Host) => {
    // The pattern would take a cursor, and the handler then get that as its node.
    if (!node?.kind) throw notANode(description, node);
    const given = typeof second === "object" ? second : undefined;
    const needsSite = given || node.kind === "document" || ambient.observer || (wantsContext && !currentSite(node));
    return needsSite ? applyAt(siteOf(node, given, host)) : applyTo(node);
  });
  if (isMarked(pattern)) marked.add(made);
  ambient.observer?.made(made, pattern);
  return made;
}

function notANode(description: string, found: unknown): PatternError {
  const what = "toArray" in Object(found) ? "a cursor: give that to apply" : describeValue(found);
  return new PatternError("bad-argument", `${description} takes a node, not ${what}`);
}

/** What replaces the root element. Of several roots each is treated, and the document is kept, so that none is lost. */
function atRoots(top: Site, document: Document, apply: (site: Site) => Content): Content {
  const sites = childSites(top);
  const [root, second] = sites.filter(({ node }) => node.kind === "element");
  if (!second) return root && apply(root);
  let applied = false;
  const children = sites.map((site) => {
    const result = site.node.kind === "element" ? apply(site) : undefined;
    applied ||= result !== undefined;
    return result === undefined ? site.node : nodesOf(result);
  });
  return applied ? withChildren(document, children) : undefined;
}

const marked = /* @__PURE__ */ new WeakSet<object>();

/** Whether `strategy` is a rule with a mark, which leaves the rest of its node for other rules. */
export function isMarkedRule(strategy: object): boolean {
  return marked.has(strategy);
}
