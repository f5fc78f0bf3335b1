import { hasName, type NameTest, namesOf } from "../../match/ast.js";
import { type Internals, internalsOf } from "../../match/compile.js";
import { isMarked } from "../../match/marks.js";
import type { Node } from "../../tree/nodes.js";
import { userPlaceOf } from "../load/source-maps.js";

/** A node that was met, and its place in words. */
export interface Sighting {
  readonly node: Node;
  where(): string;
}

// A match outdoes any miss, and one that was tried tells more than one that was not.
const MATCHED = Number.MAX_SAFE_INTEGER - 1;
const DECLINED = Number.MAX_SAFE_INTEGER;

const LONGEST_PATTERN = 60;
const MOST_NAMES = 10;

/** What a trace knows of one rule: where it is written, and how close it has come to applying. */
export class TracedRule {
  hasApplied = false;
  readonly #internals: Internals;
  readonly #names: readonly NameTest[] | undefined;
  #closest: { readonly progress: number; readonly text: string } | undefined;
  #label: string | undefined;

  /** `origin` has the stack of the call that made the rule. */
  constructor(
    private readonly pattern: { readonly source: string },
    private readonly origin: Error,
  ) {
    this.#internals = internalsOf(pattern);
    this.#names = namesOf(this.#internals.ast);
  }

  /** The variable that holds the rule, or else its pattern; and its file and line. */
  get label(): string {
    if (this.#label) return this.#label;
    const place = userPlaceOf(this.origin);
    const source = this.pattern.source.trim().replace(/\s+/g, " ");
    const name =
      /([\w$]+)(?:\s*:\s*\w+)?\s*=\s*rule\(/.exec(place?.excerpt ?? "")?.[1] ??
      `\`${source.length > LONGEST_PATTERN ? `${source.slice(0, LONGEST_PATTERN - 1)}…` : source}\``;
    this.#label = place ? `${name} (${place.file}:${place.line})` : name;
    return this.#label;
  }

  get hasMatched(): boolean {
    return this.hasApplied || (this.#closest?.progress ?? 0) >= MATCHED;
  }

  /** Notes a node to which the rule has not applied, if that is its closest miss so far. */
  consider({ node, where }: Sighting, wasTried: boolean): void {
    const best = this.#closest?.progress ?? -1;
    if (this.hasApplied || best >= (wasTried ? DECLINED : MATCHED) || !this.#isNamesake(node)) return;
    const miss = this.#internals.closestMiss(node);
    const progress = miss?.progress ?? (wasTried ? DECLINED : MATCHED);
    if (progress <= best) return;
    const why = miss?.reason ?? `its pattern matches, but ${wasTried ? this.#declined : UNTRIED}`;
    this.#closest = { progress, text: `closest at ${where()}: ${why}` };
  }

  /** Notes that the rule threw, which says all there is to say of why it has not applied. */
  failedAt(where: string): void {
    this.#closest = { progress: Infinity, text: `it failed at ${where.replace(/^made/, "a node $&")}` };
  }

  /** Why the rule never applied. `firsts` has the first element of each name in the input. */
  whyNot(firsts: readonly Sighting[]): string {
    // A stream builds no element in another namespace, so there the rule has never met one.
    const isNamed = ({ node }: Sighting) => node.kind === "element" && this.#names?.some((each) => hasName(node, each));
    for (const first of firsts) if (!isNamed(first)) this.consider(first, false);
    if (this.#closest) return this.#closest.text;
    const [named] = firsts.filter(isNamed);
    if (named) return `closest at ${named.where()}: ${UNTRIED}`;
    const wanted = this.#names?.map(({ localName }) => localName) ?? [];
    const found = firsts.flatMap(({ node }) => (node.kind === "element" ? node.localName : []));
    const likeness = (name: string): number => Math.max(0, ...wanted.map((each) => sharedEnds(each, name)));
    const shown = [...new Set(found)].sort((a, b) => likeness(b) - likeness(a)).map((name) => `\`${name}\``);
    const list = shown.slice(0, MOST_NAMES).join(", ") + (shown.length > MOST_NAMES ? ", …" : "");
    const what = wanted.map((name) => `\`${name}\``).join(" or ") || "node for it";
    return `the input has no ${what}${list && `, but has ${list}`}`;
  }

  get #declined(): string {
    return `its handler returned undefined${isMarked(this.pattern) ? ", or what is there already" : ""}`;
  }

  #isNamesake(node: Node): boolean {
    return !this.#names || (node.kind === "element" && this.#names.some((name) => name.localName === node.localName));
  }
}

/** Why a rule did not apply to a node that it would have matched. */
export const UNTRIED =
  "it was not tried there (another rule took that node or one around it, or nothing uses this rule)";

/** A node in a word or two. */
export function tagOf(node: Node): string {
  return node.kind === "element" ? `<${node.name}>` : `#${node.kind}`;
}

/** How many letters two names share at their starts and ends, which is most of them for a slip of the pen. */
function sharedEnds(a: string, b: string): number {
  const [x, y] = [a.toLowerCase(), b.toLowerCase()];
  const most = Math.min(x.length, y.length);
  let start = 0;
  while (start < most && x[start] === y[start]) start++;
  let end = 0;
  while (start + end < most && x.at(-1 - end) === y.at(-1 - end)) end++;
  return start + end;
}
