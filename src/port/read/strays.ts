// The top-level elements that declare nothing that is ported.
import { nameKey } from "../../tree/names.js";
import { PortError } from "../errors.js";
import type { Source } from "./source.js";
import { ELEMENTS, EXSLT_FUNCTIONS, LATER_ELEMENTS, UNPORTED_ELEMENTS } from "./vocabulary.js";

/** The elements that `readSheet` takes all at once. */
const SETTINGS = ["output", "namespace-alias", "strip-space", "preserve-space"];
const LATER_SETTINGS = [...SETTINGS, "character-map", "mode", "global-context-item"];

/** Top-level elements that define extension functions, whose bodies are left behind. */
const SCRIPTS = ["{urn:schemas-microsoft-com:xslt}script", `{${EXSLT_FUNCTIONS}}script`];
const COMPONENTS = ["{http://xml.apache.org/xalan}component", "{http://xml.apache.org/xslt}component"];

/** Warns of `source` or refuses it, unless it is a setting, or data that only the sheet's author has a use for. */
export function reportStray(source: Source): void {
  const { xsl, site } = source;
  if (xsl === undefined) reportScript(source);
  else if (!(site.isLaterXslt ? LATER_SETTINGS : SETTINGS).includes(xsl)) reportUnknown(xsl, source);
}

function reportScript(source: Source): void {
  const { element, file } = source;
  // A component without a script of its own only points at Java classes, whose calls are reported where they stand.
  const hasScript = element.children.some((child) => child.kind === "element");
  if (
    file.likeXsltproc ||
    !(SCRIPTS.includes(nameKey(element)) || (COMPONENTS.includes(nameKey(element)) && hasScript))
  )
    return;
  source.warn("script", `${element.name} is not ported: write its functions in the stubs that the port has for them`);
}

function reportUnknown(xsl: string, source: Source): void {
  const { element, site, isForwardsCompatible } = source;
  if (site.isLaterXslt && UNPORTED_ELEMENTS.has(xsl)) source.refuse(element.name);
  else if (isForwardsCompatible && (site.isLaterXslt || !ELEMENTS.has(xsl))) {
    source.warn("ignored", `${element.name} is not a declaration of this version of XSLT, so it is ignored`);
  } else if (site.isLaterXslt || ELEMENTS.has(xsl) || !LATER_ELEMENTS.has(xsl)) {
    source.fail(`${element.name} cannot stand at the top of a sheet`, "XTSE0010");
  } else throw new PortError("not-xslt-1", `${element.name} is not XSLT 1.0: it needs version="2.0"`, site.place);
}
