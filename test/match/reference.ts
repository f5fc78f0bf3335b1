// A naive matcher, straight from docs/patterns.md: it tries every placing of every part, and shares no code with the engine.
import { equals, text, textOf } from "../../src/tree/index.js";

const blank = (node) => node.kind === "comment" || (node.kind === "text" && node.value.trim() === "");
const isRepeat = (item) => ["?", "*", "+"].includes(item.kind);
const isMany = (item) => isRepeat(item) || item.kind === "run";

export function print(p) {
  const value = (v) => (v.name ? `$${v.name}${v.optional ? "?" : ""}` : v.is ? `${v.not ? "!" : ""}"${v.is}"` : "_");
  switch (p.kind) {
    case "element": {
      const tag = `<${p.name}${p.k ? ` k=${value(p.k)}` : ""}`;
      if (p.text) return `${tag}>$${p.text}:string</>`;
      const close = { "": "", "(": ")", "{": "}" }[p.bracket];
      const items = p.items.map((item) => (item.comma ? ", " : "") + print(item));
      return `${tag}>${p.bracket} ${items.join(" ")} ${close}</>`;
    }
    case "any":
      return "_";
    case "bind":
      return `${p.marked ? "^" : ""}$${p.name}${p.term.kind === "any" ? "" : `@${print(p.term)}`}`;
    case "text":
    case "comment":
      return `#${p.kind}(${value(p.value)})`;
    case "deep":
      return `...${print(p.term)}`;
    case "not":
      return `!${print(p.term)}`;
    case "none":
      return `#none(${print(p.term)})`;
    case "run":
      return p.name ? `$${p.name}*` : "_*";
    default:
      return print(p.term) + p.kind;
  }
}

export const variablesOf = (p) => [...print(p).matchAll(/\$(\w+)/g)].map((found) => found[1]);
const hasVariables = (p) => variablesOf(p).length > 0;
export const isJoined = (p) => variablesOf(p).some((name) => /^[jnr]/.test(name));

/** The variables that a solution of `p` gives a value. */
function boundBy(p) {
  if (p.kind === "not" || p.kind === "none") return [];
  const own = [p.kind !== "element" && p.name, p.k?.name, p.text, p.value?.name].filter(Boolean);
  return [...own, ...[p.term ?? [], p.items ?? []].flat().flatMap(boundBy)];
}

/** Each child as a pattern sees it, with the nodes that it is made of. */
function units(parent) {
  const result = [];
  for (const node of parent.children ?? []) {
    const last = result.at(-1);
    if (node.kind === "text" && last?.node.kind === "text") {
      last.node = text(last.node.value + node.value);
      last.parts.push(node);
    } else result.push({ node, parts: [node] });
  }
  return result;
}

function same(a, b) {
  if (typeof a !== "object" || typeof b !== "object") return a === b;
  if (!Array.isArray(a)) return equals(a, b);
  const [xs, ys] = [a, b].map((children) => units({ children }));
  return xs.length === ys.length && xs.every((x, i) => equals(x.node, ys[i].node));
}

// A state is the bindings so far, and the work that waits until the required parts have bound theirs.
const bind = (state, name, value) => {
  if (!name) return [state];
  if (name in state.env) return same(state.env[name], value) ? [state] : [];
  return [{ ...state, env: { ...state.env, [name]: value } }];
};
const later = (state, work) => ({ ...state, waiting: [...state.waiting, work] });
const range = (from, to) => Array.from({ length: Math.max(0, to - from) }, (_, i) => from + i);
const selfAndBelow = (node) => [node, ...units(node).flatMap((unit) => selfAndBelow(unit.node))];

export function solutions(p, node, env = {}, whole = true) {
  return (whole ? matchAll : match)(p, node, { env, waiting: [] })
    .flatMap((state) => state.waiting.reduce((states, work) => states.flatMap(work), [state]))
    .map((state) => state.env);
}
const holds = (p, node, env) => solutions(p, node, env).length > 0;

function match(p, node, state) {
  if (hasVariables(p)) return matchAll(p, node, state);
  return holds(p, node, {}) ? [state] : [];
}

function matchValue(v, found, state) {
  if (found === undefined && !v.optional) return [];
  if (v.is) return (found.trim() === v.is) !== Boolean(v.not) ? [state] : [];
  return bind(state, v.name, found);
}

function matchAll(p, node, state) {
  switch (p.kind) {
    case "any":
      return blank(node) ? [] : [state];
    case "bind":
      return matchAll(p.term, node, state).flatMap((next) => bind(next, p.name, node));
    case "text":
    case "comment":
      return node.kind === p.kind ? matchValue(p.value, node.value, state) : [];
    case "deep":
      return selfAndBelow(node).flatMap((each) => match(p.term, each, state));
    case "not":
      return blank(node) ? [] : [later(state, (last) => (holds(p.term, node, last.env) ? [] : [last]))];
  }
  if (node.kind !== "element" || !(p.name === "_" || p.name.includes(node.name))) return [];
  const states = p.k ? matchValue(p.k, node.attributes[0]?.value, state) : [state];
  if (p.text) return states.flatMap((next) => bind(next, p.text, textOf(node)));
  const children = units(node);
  const parts = p.items.filter((item) => item.kind !== "none");
  const nones = p.items.filter((item) => item.kind === "none");
  const content = { "": ordered, "(": exact, "{": unordered }[p.bracket];
  const allowed = (last) => nones.every((none) => !children.some((child) => holds(none.term, child.node, last.env)));
  return states
    .flatMap((next) => content(parts, children, next))
    .map((next) => later(next, (last) => (allowed(last) ? [last] : [])));
}

/** Binds the variables of a repetition, or of a run, to the children that it takes. */
function take(p, children, state) {
  if (p.kind === "run")
    return bind(
      state,
      p.name,
      children.flatMap((child) => child.parts),
    );
  const nodes = children.flatMap(({ node }) => (p.term.kind === "deep" ? selfAndBelow(node) : node));
  const found = nodes.flatMap((node) =>
    solutions(p.term.kind === "deep" ? p.term.term : p.term, node, state.env).slice(0, 1),
  );
  if (p.kind === "+" && found.length === 0) return [];
  const own = boundBy(p).filter((name) => !(name in state.env));
  const values = own.map((name) => [name, p.kind === "?" ? found[0]?.[name] : found.map((env) => env[name])]);
  return [{ ...state, env: { ...state.env, ...Object.fromEntries(values) } }];
}

/** Shares out the children between two neighbours' matches. */
function share([p, ...rest], children, state, run) {
  if (!p) return run ? take(run, children, state) : [state];
  if (p.kind === "run") return (run ? take(run, [], state) : [state]).flatMap((next) => share(rest, children, next, p));
  const suits = (i) => holds(p.term, children[i].node, state.env);
  const leavesEnough = (i) =>
    share(
      rest.filter((each) => each.kind === "+"),
      children.slice(i + 1),
      state,
    ).length > 0;
  const places = range(0, children.length)
    .filter((i) => suits(i) && leavesEnough(i))
    .slice(0, p.kind === "?" ? 1 : undefined);
  const taken = take(
    p,
    places.map((i) => children[i]),
    state,
  );
  if (places.length === 0) return taken.flatMap((next) => share(rest, children, next, run));
  return taken
    .flatMap((next) => (run ? take(run, children.slice(0, places[0]), next) : [next]))
    .flatMap((next) => share(rest, children.slice(places.at(-1) + 1), next));
}

/** The parts that commas tie to the one at `start`. */
function chainAt(parts, start) {
  const end = parts.findIndex((p, i) => i > start && !p.comma);
  return parts.slice(start, end < 0 ? undefined : end);
}

const startsChain = (parts, i) => !isMany(parts[i]) || parts[i + 1]?.comma;

function ordered(parts, children, state) {
  const cut = parts.findIndex((p, i) => startsChain(parts, i) || (p.kind === "run" && parts[i - 1]?.kind === "run"));
  const window = cut < 0 ? parts : parts.slice(0, cut);
  const fill = (next, end) => later(next, (last) => share(window, children.slice(0, end), last));
  if (cut < 0) return [fill(state, children.length)];
  if (parts[cut].kind === "run") {
    return range(0, children.length + 1).flatMap((i) => ordered(parts.slice(cut), children.slice(i), fill(state, i)));
  }
  const chain = chainAt(parts, cut);
  const head = chain.findIndex((p) => !isMany(p));
  const rest = parts.slice(cut + chain.length);
  const nextChain = rest.findIndex((_, i) => startsChain(rest, i));
  // What stands before the single child must leave each `+` in the window a child.
  const pluses = window.filter((p) => p.kind === "+" && !isJoined(p));
  const floor = range(0, children.length + 1).find((n) => share(pluses, children.slice(0, n), state).length > 0);
  let placings = range(floor ?? Infinity, children.length).flatMap((i) => {
    let start = i;
    let states = match(chain[head], children[i].node, state);
    for (const p of chain.slice(0, head).reverse()) {
      const end = start;
      start -= rowLength(p, children.slice(floor, end).reverse(), states[0] ?? state);
      const row = children.slice(start, end);
      states =
        p.kind === "+" && row.length === 0 ? [] : states.map((next) => later(next, (last) => take(p, row, last)));
    }
    const after = (left, next) => [{ start, left, next }];
    return states.flatMap((next) => exact(chain.slice(head + 1), children.slice(i + 1), next, false, after));
  });
  if (![...window, ...chain, ...rest.slice(0, nextChain < 0 ? undefined : nextChain)].some(hasVariables)) {
    placings = placings.slice(0, 1);
  }
  return placings.flatMap(({ start, left, next }) => ordered(rest, left, fill(next, start)));
}

/** How many of `children` the row of a repetition spans. */
function rowLength(p, children, state) {
  const suits = (child) => holds(p.term, child.node, state.env);
  const stop = children.findIndex((child) => !suits(child) && !blank(child.node));
  const row = children.slice(0, stop < 0 ? undefined : stop);
  return (p.kind === "?" ? row.findIndex(suits) : row.findLastIndex(suits)) + 1;
}

/** Without `after`, the parts must use up the children. */
function exact([p, ...rest], children, state, afterRun = false, after = undefined) {
  if (!p && after) return after(children, state);
  if (!p) return children.every((child) => !afterRun && blank(child.node)) ? [state] : [];
  const taking = (n) => later(state, (last) => take(p, children.slice(0, n), last));
  if (p.kind === "run")
    return range(0, children.length + 1).flatMap((n) => exact(rest, children.slice(n), taking(n), true));
  if (isRepeat(p)) {
    const n = rowLength(p, children, state);
    return p.kind === "+" && n === 0 ? [] : exact(rest, children.slice(n), taking(n), false, after);
  }
  return range(0, children.length)
    .filter((i) => children.slice(0, i).every((child) => !afterRun && blank(child.node)))
    .flatMap((i) =>
      match(p, children[i].node, state).flatMap((next) => exact(rest, children.slice(i + 1), next, false, after)),
    );
}

function unordered(parts, children, state) {
  const place = ([p, ...rest], next, used, how) =>
    p
      ? children.flatMap((child) =>
          used.includes(child)
            ? []
            : how(p, child.node, next).flatMap((after) => place(rest, after, [...used, child], how)),
        )
      : [[next, used]];
  const choices = parts.filter((p) => !isMany(p) && hasVariables(p));
  const tests = parts.filter((p) => !isMany(p) && !hasVariables(p));
  const pluses = parts.filter((p) => p.kind === "+" && !isJoined(p));
  const testing = (p, node, next) => (holds(p.kind === "+" ? p.term : p, node, {}) ? [next] : []);
  return place(choices, state, [], match)
    .flatMap(([next, used]) => place([...tests, ...pluses], next, used, testing).slice(0, 1))
    .map(([next, reserved]) =>
      later(next, (last) => {
        const used = [...reserved];
        return [...parts.filter(isRepeat), ...parts.filter((p) => p.kind === "run")].reduce(
          (states, p) => {
            const kept = pluses.includes(p) && reserved[choices.length + tests.length + pluses.indexOf(p)];
            const mine = children
              .filter((child) => child === kept || !used.includes(child))
              .filter((child) => p.kind === "run" || holds(p.term, child.node, last.env))
              .slice(0, p.kind === "?" ? 1 : undefined);
            if (p.kind !== "run") used.push(...mine);
            return states.flatMap((each) => take(p, mine, each));
          },
          [last],
        );
      }),
    );
}
