import { Site, visit } from "../match/site.js";
import { nodesOf, type Strategy } from "../match/strategy.js";
import { streamRewriter } from "../match/streaming.js";
import { TreeBuilder } from "../parse/builder.js";
import type { ParseOptions } from "../parse/index.js";
import type { SerializeOptions } from "../serialize/index.js";
import { document } from "../tree/build.js";
import { isNode } from "../tree/content.js";
import { PatternError } from "../tree/errors.js";
import type { Content, Document } from "../tree/nodes.js";
import { Capture } from "./capture.js";
import { EventFeed, EventSink, type Filter } from "./event.js";
import { pump } from "./pump.js";
import { replay } from "./replay.js";
import { closingOnError, type Source } from "./source.js";
import { TextSink } from "./text.js";

/** How `rewrite` reads and, under `output`, how it writes. */
export interface RewriteOptions extends ParseOptions {
  readonly output?: SerializeOptions | undefined;
  /** The `params` of the rules' contexts. */
  readonly params?: object | undefined;
}

/**
 * Rewrites a document of any size, and gives the output as text. The elements that the rules name are built one at a
 * time and rewritten as by `topDown(choice(...rules))`; the rest passes through. Options come after the rules.
 * @example await pipeline(rewrite(input, rule(pattern(`<item draft="yes"/>`), () => [])), output);
 */
export function rewrite(
  source: Source,
  ...rules: readonly Strategy[] | readonly [...Strategy[], RewriteOptions]
): AsyncGenerator<string, void, undefined> {
  const [strategies, options] = apart(rules);
  const rewriter = closingOnError(source, () => rewriterOf(strategies, options.params));
  return pump<string>(source, options, (emit) => {
    const { multipleRoots, output } = options;
    const sink = new TextSink({ multipleRoots, ...output, method: output?.method ?? "xml" }, emit);
    const capture = new Capture(rewriter.accepts, (element) => sink.writer.write(rewriter.rewrite(element)), sink);
    return Object.assign(capture, { pause: () => sink.pause(), finish: () => sink.finish() });
  });
}

/**
 * `rewrite` as a filter: events in, events out.
 * @example through(input, rewriteFilter(dropDrafts), rewriteFilter(renameTags))
 */
export function rewriteFilter(
  ...rules: readonly Strategy[] | readonly [...Strategy[], Pick<RewriteOptions, "params">]
): Filter {
  const [strategies, { params }] = apart(rules);
  const rewriter = rewriterOf(strategies, params);
  return (next) => {
    const sink = new EventSink(next);
    return new EventFeed(new Capture(rewriter.accepts, (element) => replay(rewriter.rewrite(element), sink), sink))
      .push;
  };
}

/**
 * Any transform as a filter. It needs its whole input, so it builds the tree, runs at `endDocument` (or at the end of a
 * lone element), and pushes the result on as a document.
 * @example pushParser(transformFilter((feed) => headlines(feed, { limit: "10" }))(pushWriter(write)))
 */
export function transformFilter(transform: (input: Document) => Content): Filter {
  return (next) => {
    const builder = new TreeBuilder();
    const feed = new EventFeed(builder);
    let inDocument = false;
    return (event) => {
      feed.push(event);
      inDocument ||= event.kind === "startDocument";
      if (inDocument ? event.kind !== "endDocument" : event.kind !== "endElement" || builder.depth > 0) return;
      inDocument = false;
      const result = transform(builder.takeDocument(undefined));
      replay(isNode(result) && result.kind === "document" ? result : document(result), new EventSink(next));
    };
  };
}

/** The rules among some arguments, and the options that may come after them. */
function apart(given: readonly (Strategy | RewriteOptions)[]): [readonly Strategy[], RewriteOptions] {
  const last = given.at(-1);
  // A pattern that was not made into a rule must not pass for options, and leave the input as it is.
  const hasOptions = typeof last === "object" && last !== null && !Array.isArray(last) && !("expect" in last);
  // The casts: only the last can be options, and `streamRewriter` refuses whatever is not a rule.
  return hasOptions ? [given.slice(0, -1) as Strategy[], last] : [given as Strategy[], {}];
}

/** A rule may give its parent an attribute, but in a stream the parent's start tag has gone by. */
function rewriterOf(rules: readonly Strategy[], params: object = {}): ReturnType<typeof streamRewriter> {
  const { accepts, rewrite } = streamRewriter(rules);
  const setting = { params, isStream: true };
  return {
    accepts,
    rewrite(element) {
      const nodes = nodesOf(visit(new Site(element, setting), () => rewrite(element)));
      if (nodes[0]?.kind !== "attribute") return nodes;
      const reason = `the rule for <${element.name}> gives an attribute to its parent, which is written already (match the parent)`;
      throw new PatternError("not-streamable", `cannot stream: ${reason}`, undefined, { node: element });
    },
  };
}
