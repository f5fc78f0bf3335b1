/** An equal tree that shares no node with `node`, as one that a sheet has copied piece by piece. */
export function unshared(node) {
  return structuredClone(node);
}

const isSpace = (value) => /^[ \t\r\n]*$/.test(value);

/** What a node says, apart from indentation, CDATA marks, declarations and the order and prefixes of attributes. */
export function meaningOf(node, inherited = false) {
  if (node.kind !== "element") return node;
  const space = node.attributes.find(({ name }) => name === "xml:space")?.value;
  const preserves = space === undefined ? inherited : space === "preserve";
  const children = [];
  for (const child of node.children) {
    if (child.kind !== "text") children.push(meaningOf(child, preserves));
    else if (typeof children.at(-1) === "string") children[children.length - 1] += child.value;
    else if (child.value !== "") children.push(child.value);
  }
  const isIndented = !preserves && children.every((child) => typeof child !== "string" || isSpace(child));
  return {
    name: `{${node.namespace}}${node.name}`,
    attributes: node.attributes.map(({ namespace, localName, value }) => `{${namespace}}${localName}=${value}`).sort(),
    children: children.filter((child) => !(isIndented && typeof child === "string" && child.includes("\n"))),
  };
}
