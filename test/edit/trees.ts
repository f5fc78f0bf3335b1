/** An equal tree that shares no node with `node`, as one that a sheet has copied piece by piece. */
export function unshared(node) {
  return structuredClone(node);
}
