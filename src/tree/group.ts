/**
 * Runs of neighbours that have the same key, as `group-adjacent` makes them. Every node is in one group, in order.
 * Whitespace between elements is a node too: group `elements(parent)` to pass over it.
 * @example groupAdjacent(elements(body), (node) => node.name === "li").map((run) => (run[0].name === "li" ? xml`<ul>${run}</ul>` : run))
 */
export function groupAdjacent<T>(nodes: Iterable<T>, key: (node: T) => unknown): [T, ...T[]][] {
  let last: unknown;
  return groupStartingWith(nodes, (node) => {
    const before = last;
    last = key(node);
    return last !== before && !Object.is(last, before);
  });
}

/**
 * Groups that each start at a node that passes `test`, as `group-starting-with` makes them. What comes before the first
 * such node is a group too, so every node is in one.
 * @example groupStartingWith(body.children, heading.test).map((group) => xml`<section>${group}</section>`)
 */
export function groupStartingWith<T>(nodes: Iterable<T>, test: (node: T) => unknown): [T, ...T[]][] {
  const groups: [T, ...T[]][] = [];
  for (const node of nodes) {
    const group = groups.at(-1);
    if (test(node) || !group) groups.push([node]);
    else group.push(node);
  }
  return groups;
}
