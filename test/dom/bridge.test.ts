import { DOMImplementation, DOMParser, XMLSerializer } from "@xmldom/xmldom";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fragment, xml } from "../../dsl/literal/index.js";
import { fromDom, toDom } from "../../src/dom/index.js";
import { parse } from "../../src/parse/index.js";
import { serialize } from "../../src/serialize/index.js";
import { attribute, BuildError, document, element, entityRef, equals, raw, root } from "../../src/tree/index.js";
import { anyDocument, anyElement, nested } from "../tree/arbitrary.js";

const XHTML = "http://www.w3.org/1999/xhtml";
const read = (source) => new DOMParser().parseFromString(source, "text/xml");
const write = (node) => new XMLSerializer().serializeToString(node);

describe("there and back", () => {
  it("gives an equal tree", () => {
    fc.assert(
      fc.property(fc.oneof(anyDocument, anyElement), (tree) => equals(fromDom(toDom(tree)), tree)),
      { seed: 6, numRuns: 600 },
    );
  });

  it("works on very deep and very wide trees", () => {
    for (const tree of [nested(10_000), element("a", {}, Array(200_000).fill(xml`<b/>`))]) {
      expect(equals(fromDom(toDom(tree)), tree)).toBe(true);
    }
  });
});

describe("fromDom", () => {
  it("agrees with our parser", () => {
    const source = `<?xml version="1.0" standalone="yes"?>\n<!DOCTYPE a PUBLIC "P" 's' [<!ENTITY e "x">]>
<a xmlns="d" xmlns:p="u" p:b="1">t<![CDATA[<]]><!--c--><?d e?></a>\n`;
    expect(serialize(fromDom(read(source)))).toBe(serialize(parse(source)));
  });

  it("takes a subtree, a fragment, an attribute or a text", () => {
    const dom = read('<a xmlns:p="u"><p:b c="1">t</p:b><d/></a>');
    const b = dom.documentElement.firstChild;
    expect(serialize(fromDom(b))).toBe('<p:b xmlns:p="u" c="1">t</p:b>');
    expect(fromDom(b.attributes[0])).toEqual(attribute("c", 1));
    expect(fromDom(b.firstChild).value).toBe("t");
    expect(serialize(fromDom(toDom(fragment`x<y/>`, dom)))).toBe("x<y/>");
  });

  it("resolves prefixes that were set without a namespace", () => {
    const a = read("<a/>").documentElement;
    a.setAttribute("xmlns:p", "u");
    a.setAttribute("p:b", "1");
    a.setAttribute("xml:lang", "en");
    expect(equals(fromDom(a), xml`<a xmlns:p="u" p:b="1" xml:lang="en"/>`)).toBe(true);
    a.setAttribute("q:c", "2");
    expect(() => fromDom(a)).toThrow(/prefix q/);
  });

  it("keeps the declaration that a value needs", () => {
    const b = read('<a xmlns:xs="s"><b type="xs:int"/></a>').documentElement.firstChild;
    expect(serialize(fromDom(b))).toBe('<b xmlns:xs="s" type="xs:int"/>');
  });

  it("refuses what is no node", () => {
    expect(() => fromDom(null)).toThrow("fromDom takes a DOM node, but got null");
  });
});

describe("toDom", () => {
  it("builds with the given document, and attaches nothing", () => {
    const owner = read("<a/>");
    const built = toDom(xml`<b/>`, owner);
    expect(built.ownerDocument).toBe(owner);
    expect(built.parentNode).toBeNull();
    expect(toDom(parse("<!DOCTYPE b><b/>"), owner).nodeType).toBe(11);
  });

  it("declares namespaces and quotes identifiers, so that the DOM's serializer gets them right", () => {
    const inner = element("b", [attribute({ name: "c", namespace: "u" }, 1)]);
    const tree = document([parse('<!DOCTYPE a SYSTEM "s"><a/>').children[0], xml`<a xmlns="d">${inner}</a>`]);
    expect(equals(parse(write(toDom(tree))), tree)).toBe(true);
  });

  it("refuses an owner that is not a DOM document", () => {
    for (const owner of [document, read("<a/>").documentElement]) {
      expect(() => toDom(xml`<a/>`, owner)).toThrow("must be a DOM document");
    }
  });

  it("is named when a DOM is given in place of a tree", () => {
    expect(() => serialize(read("<a/>"))).toThrow("a DOM node (see fromDom)");
  });

  it("reads raw markup, and refuses what a DOM cannot hold", () => {
    expect(toDom(xml`<a xmlns="d">${raw("<b/>")}</a>`).firstChild.namespaceURI).toBe("d");
    for (const content of [raw("<b>"), entityRef("e"), attribute("a", 1), document(fragment`<a/><b/>`)]) {
      expect(() => toDom(content)).toThrow(BuildError);
    }
  });
});

describe("an HTML document", () => {
  const page = new DOMImplementation().createHTMLDocument("");

  it("gets real HTML and SVG elements", () => {
    const div = toDom(xml`<DIV ID="x"><svg viewBox="0"><g/><foreignObject><p/></foreignObject></svg></DIV>`, page);
    const svg = div.firstChild;
    expect([div.namespaceURI, div.localName, div.getAttribute("id")]).toEqual([XHTML, "div", "x"]);
    expect([svg.firstChild.namespaceURI, svg.attributes[0].name]).toEqual(["http://www.w3.org/2000/svg", "viewBox"]);
    expect(svg.lastChild.firstChild.namespaceURI).toBe(XHTML);
  });

  it("gets text for CDATA and for HTML's entities", () => {
    expect(toDom(xml`<p><![CDATA[<]]>${entityRef("nbsp")}</p>`, page).textContent).toBe("<\u00A0");
  });

  it("gives the names that XML cannot hold as HTML input does", () => {
    const dom = new DOMParser().parseFromString("<p/>", "text/html").documentElement;
    dom.setAttribute("v-on:click", "go");
    expect(serialize(fromDom(dom), { method: "html" })).toBe('<p v-on:click="go"></p>');
  });

  it("gives its elements back in no namespace, unless asked", () => {
    const tree = xml`<p class="a"><br/></p>`;
    expect(equals(fromDom(toDom(tree, page)), tree)).toBe(true);
    expect(root(fromDom(page, { keepHtmlNamespace: true })).namespace).toBe(XHTML);
  });
});
