// What a function's name stands for, and what stands for the arguments that a call leaves out.
import type { QualifiedName } from "../../tree/nodes.js";
import type { Name } from "../../xpath/syntax.js";
import { CODEPOINT_COLLATION } from "../../xslt/xpath2/operators/collation.js";
import { SIGNATURES } from "../../xslt/xpath2/signatures.js";
import type { Site } from "../model.js";
import { CONTEXT, declared, type Expr, firstOf, literal } from "./ast.js";
import { arityOf, FUNCTION_NAMESPACE, fitsArity, libraryName } from "./available.js";
import { isCompatible, type StaticContext } from "./context.js";
import { builtIn, evaluates, signatureOf } from "./functions.js";
import type { Resolver } from "./resolve.js";
import { atomicTypeName } from "./resolve-types.js";
import { fromSpelling, spelling } from "./sequence-type.js";

export function functionCall(written: Name, args: readonly Expr[], resolver: Resolver): Expr {
  const { names } = resolver;
  const { site, context } = names;
  const qualified = names.qualify(written);
  const name =
    site.isLaterXslt && qualified.namespace === FUNCTION_NAMESPACE ? { ...qualified, namespace: "" } : qualified;
  const special = context.special?.(name, args);
  if (special) return special;
  // libxslt keeps its own function where a sheet defines one of the same name.
  const target = site.likeXsltproc && builtIn(name) ? undefined : context.userFunction?.(name, args.length);
  if (target) {
    const types = target.params.map(({ as }) => as && spelling(as));
    return { kind: "user-call", target, args: args.map((arg, i) => asXPath1Would(arg, types[i], site)), site };
  }
  const arity = arityOf(name, site);
  if (!arity) return { kind: "extension", name, args, site };
  if (!fitsArity(args.length, arity)) {
    const [least, most] = arity;
    const more = most === Infinity ? " or more" : most > least ? ` ${most > least + 1 ? "to" : "or"} ${most}` : "";
    return names.fault(
      "XPST0017",
      `${written.text}() takes ${least}${more} arguments, not ${args.length}`,
      written.offset,
    );
  }
  return (site.isLaterXslt && laterCall(name, args, resolver)) || plainCall(name, args, context);
}

function plainCall(qualified: QualifiedName, args: readonly Expr[], { site, locals }: StaticContext): Expr {
  const name = builtIn(qualified);
  if (!name) return { kind: "extension", name: qualified, args, site };
  if (name === "true" || name === "false") return literal(name === "true");
  if (evaluates(name)) return { kind: "call", name, args, site, locals: locals?.() ?? [] };
  return {
    kind: "call",
    name,
    args: signatureOf(name).rest === "context" && args.length === 0 ? [CONTEXT] : args,
    site,
  };
}

/** A call that XPath 2.0 has added or changed. */
function laterCall(qualified: QualifiedName, args: readonly Expr[], resolver: Resolver): Expr | undefined {
  const { site } = resolver.names;
  const [first = resolver.contextItem()] = args;
  const type = atomicTypeName(qualified);
  if (type) return { kind: "cast", operand: first, type: fromSpelling(`${type}?`), site };
  if (qualified.namespace !== "") return libraryCall(libraryName(qualified), args, resolver);
  const name = qualified.localName;
  switch (name) {
    case "current":
      return resolver.currentItem();
    case "default-collation":
      return literal(site.collation ?? CODEPOINT_COLLATION);
    case "head":
      return firstOf(first);
    case "name":
    case "local-name":
    case "namespace-uri":
    case "generate-id":
      return {
        kind: "call",
        name,
        args: [declared(asXPath1Would(first, "node()?", site), fromSpelling("node()?"), "XPTY0004")],
        site,
      };
    case "string":
    case "number":
      return isCompatible(site)
        ? { kind: "call", name, args: [first], site }
        : { kind: "function", name, args: [first], site };
    case "concat":
      return concatenation(args, site);
    case "key": {
      const hasTop = args.length === 3 || resolver.contextItem() === CONTEXT;
      return { kind: "call", name, args: hasTop ? args : [...args, resolver.root()], site };
    }
    case "data":
      return { kind: "function", name, args: [first], site };
    case "exists":
    case "empty":
    case "static-base-uri":
    case "type-available":
      return { kind: "function", name, args, site };
    default:
      return libraryCall(name, args, resolver);
  }
}

export function concatenation(args: readonly Expr[], site: Site): Expr {
  const strict = (arg: Expr): Expr => ({ kind: "function", name: "string", args: [arg], site });
  return { kind: "call", name: "concat", args: isCompatible(site) ? args : args.map(strict), site };
}

function libraryCall(name: string, given: readonly Expr[], resolver: Resolver): Expr | undefined {
  const { site } = resolver.names;
  const signature = SIGNATURES.get(name)?.[0];
  if (!signature) return undefined;
  const { params, implied } = signature;
  // These take any number, and have a signature for each kind.
  const isRounding = /^(abs|ceiling|floor|round)/.test(name);
  const args = given.map((arg, i) => asXPath1Would(arg, isRounding && i === 0 ? "xs:double" : params[i], site));
  if (implied && args.length < params.length) {
    const item = resolver.contextItem();
    const text: Expr = { kind: "function", name: "string", args: [item], site };
    args.push(
      implied === "baseUri"
        ? { kind: "function", name: "static-base-uri", args: [], site }
        : implied === "context"
          ? item
          : text,
    );
  }
  return { kind: "function", name, args, site };
}

/** What XPath 1.0 compatibility mode makes of an argument for a parameter of one item (XPath 2.0 §3.1.5). */
function asXPath1Would(arg: Expr, param: string | undefined, site: Site): Expr {
  if (!isCompatible(site) || param === undefined || /^items$|[*+]$/.test(param)) return arg;
  if (/^(text|pattern|flags|xs:string\??)$/.test(param)) return { kind: "call", name: "string", args: [arg], site };
  return param.startsWith("xs:double") ? { kind: "call", name: "number", args: [arg], site } : firstOf(arg);
}
