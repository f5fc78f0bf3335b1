/** The namespace that a prefix has by custom, after "http://". Authors forget to declare these. */
const USUAL: Readonly<Record<string, string>> = {
  xlink: "www.w3.org/1999/xlink",
  xhtml: "www.w3.org/1999/xhtml",
  rdf: "www.w3.org/1999/02/22-rdf-syntax-ns#",
  svg: "www.w3.org/2000/svg",
  xs: "www.w3.org/2001/XMLSchema",
  xsd: "www.w3.org/2001/XMLSchema",
  xsi: "www.w3.org/2001/XMLSchema-instance",
  xi: "www.w3.org/2001/XInclude",
  atom: "www.w3.org/2005/Atom",
  dc: "purl.org/dc/elements/1.1/",
  dcterms: "purl.org/dc/terms/",
  content: "purl.org/rss/1.0/modules/content/",
  slash: "purl.org/rss/1.0/modules/slash/",
  sy: "purl.org/rss/1.0/modules/syndication/",
  media: "search.yahoo.com/mrss/",
  itunes: "www.itunes.com/dtds/podcast-1.0.dtd",
  wfw: "wellformedweb.org/CommentAPI/",
  georss: "www.georss.org/georss",
  inkscape: "www.inkscape.org/namespaces/inkscape",
  sodipodi: "sodipodi.sourceforge.net/DTD/sodipodi-0.dtd",
  android: "schemas.android.com/apk/res/android",
};

export function usualNamespace(prefix: string): string | undefined {
  return Object.hasOwn(USUAL, prefix) ? `http://${USUAL[prefix]}` : undefined;
}
