const W3 = "http://www.w3.org/";
const PURL = "http://purl.org/";

/** The namespace that a prefix has wherever it is used, if there is such a custom. Authors forget to declare these. */
export function usualNamespace(prefix: string): string | undefined {
  return new Map([
    ["xlink", `${W3}1999/xlink`],
    ["xsi", `${W3}2001/XMLSchema-instance`],
    ["xs", `${W3}2001/XMLSchema`],
    ["xsd", `${W3}2001/XMLSchema`],
    ["xi", `${W3}2001/XInclude`],
    ["xhtml", `${W3}1999/xhtml`],
    ["svg", `${W3}2000/svg`],
    ["rdf", `${W3}1999/02/22-rdf-syntax-ns#`],
    ["rdfs", `${W3}2000/01/rdf-schema#`],
    ["atom", `${W3}2005/Atom`],
    ["dc", `${PURL}dc/elements/1.1/`],
    ["dcterms", `${PURL}dc/terms/`],
    ["content", `${PURL}rss/1.0/modules/content/`],
    ["slash", `${PURL}rss/1.0/modules/slash/`],
    ["sy", `${PURL}rss/1.0/modules/syndication/`],
    ["media", "http://search.yahoo.com/mrss/"],
    ["itunes", "http://www.itunes.com/dtds/podcast-1.0.dtd"],
    ["wfw", "http://wellformedweb.org/CommentAPI/"],
    ["georss", "http://www.georss.org/georss"],
    ["inkscape", "http://www.inkscape.org/namespaces/inkscape"],
    ["sodipodi", "http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd"],
    ["android", "http://schemas.android.com/apk/res/android"],
  ]).get(prefix);
}
