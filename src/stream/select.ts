import type { Pattern } from "../match/pattern.js";
import { readerOfAll } from "../match/report/survey.js";
import { childSelectorOf, type Selector, selectorOf } from "../match/streaming.js";
import type { ParseOptions } from "../parse/index.js";
import { locatorOf, placed, placeOf } from "../parse/places.js";
import type { Sink } from "../parse/sink.js";
import { PatternError } from "../tree/errors.js";
import { makeElement } from "../tree/make.js";
import type { Attribute, Element, NamespaceDeclaration, QualifiedName } from "../tree/nodes.js";
import { Capture } from "./capture.js";
import { pump } from "./pump.js";
import { closingOnError, type Source } from "./source.js";

/** How `select` parses, and whether it checks what it selects. */
export interface SelectOptions extends ParseOptions {
  /** Reads each element as the pattern's `read` does: one with a fault throws, where it would be passed over. */
  readonly read?: boolean | undefined;
}

/**
 * The bindings of every solution of `pattern` in each outermost element that has the pattern's name, at any depth.
 * Only those elements are built, one at a time, and what is bound keeps no part of the input alive. A pattern that
 * names no element throws a `PatternError` that says why.
 * @example for await (const { title } of select(file, pattern(`<item><title>$title:string</title></item>`))) …
 */
export function select<Bindings>(
  source: Source,
  pattern: Pattern<Bindings>,
  options: SelectOptions = {},
): AsyncGenerator<Bindings, void, undefined> {
  const accepts = closingOnError(source, () => selectorOf(pattern));
  const solve = options.read ? readerOf(pattern) : (element: Element) => pattern.all(element);
  return selectWith(source, accepts, solve, options, childSelectorOf(pattern));
}

/** The paths of the faults start at the element, so the error also says which of them it is. */
function readerOf<Bindings>(pattern: Pattern<Bindings>): (element: Element) => Bindings[] {
  const readAll = readerOfAll(pattern);
  let count = 0;
  return (element) => {
    count++;
    try {
      // The cast: these are the solutions whose type `pattern` states.
      return readAll(element) as Bindings[];
    } catch (error) {
      if (!(error instanceof PatternError) || error.issues.length === 0) throw error;
      const { code, reason, issues, node } = error;
      const place = error.place ?? placeOf(node ?? element);
      throw new PatternError(code, `in <${element.name}> number ${count}: ${reason}`, place, { issues, node });
    }
  };
}

/** What `solve` makes of each outermost element that `accepts` names. */
export function selectWith<Result>(
  source: Source,
  accepts: Selector,
  solve: (element: Element) => readonly Result[],
  options: ParseOptions,
  keepsChild?: Selector,
): AsyncGenerator<Result, void, undefined> {
  return pump<Result>(source, options, (emit) => {
    const ancestors = new Ancestors();
    const use = (element: Element): void => {
      for (const result of solve(ancestors.adopt(element))) emit(result);
    };
    return new Capture(accepts, use, ancestors, keepsChild);
  });
}

/** Of all that is not selected, keeps only the namespace declarations that are in force. */
class Ancestors implements Sink {
  private readonly declared: (readonly NamespaceDeclaration[])[] = [];
  private inForce: readonly NamespaceDeclaration[] | undefined;

  /** `element` with the declarations that it inherits, so that a prefix in a value (`xsi:type="a:b"`) keeps its meaning. */
  adopt(element: Element): Element {
    this.inForce ??= innermost(this.declared.flat());
    if (this.inForce.length === 0) return element;
    const own = element.namespaces;
    const namespaces = own.length === 0 ? this.inForce : innermost([...this.inForce, ...own]);
    return placed(makeElement(element, element.attributes, element.children, namespaces), locatorOf(element));
  }

  startElement(
    _name: QualifiedName,
    _attributes: readonly Attribute[],
    declared: readonly NamespaceDeclaration[],
  ): void {
    this.declared.push(declared);
    if (declared.length > 0) this.inForce = undefined;
  }

  endElement(): void {
    if (this.declared.pop()?.length) this.inForce = undefined;
  }

  ignores(): boolean {
    return true;
  }

  startDocument(): void {}
  leaf(): void {}
  endDocument(): void {}
}

function innermost(declarations: readonly NamespaceDeclaration[]): NamespaceDeclaration[] {
  return [...new Map(declarations.map((each) => [each.prefix, each])).values()].filter(({ uri }) => uri !== "");
}
