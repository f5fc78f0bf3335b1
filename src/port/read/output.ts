// xsl:output and xsl:character-map.
import { findEncoding } from "../../serialize/encoding.js";
import { nameKey } from "../../tree/names.js";
import type { QualifiedName } from "../../tree/nodes.js";
import { words } from "../../xslt/strings.js";
import type { Output, OutputValue } from "../model.js";
import { only } from "./children.js";
import { camelCase, type Source } from "./source.js";
import { LATER_OUTPUT, OUTPUT } from "./vocabulary.js";

const FLAGS =
  /^(omit-xml-declaration|standalone|indent|byte-order-mark|escape-uri-attributes|include-content-type|undeclare-prefixes)$/;

/** The output definitions of a sheet. The elements come in order of rising precedence, and the last wins (XSLT §16). */
export class Outputs {
  private readonly byName = new Map<string, Output>();
  private readonly characterMaps: ReadonlyMap<string, Source>;
  private mainResult: Output | undefined;

  constructor(outputs: readonly Source[], characterMaps: readonly Source[]) {
    this.characterMaps = new Map(characterMaps.map((source) => [nameKey(source.requiredName()), source]));
    for (const source of outputs) {
      const { isLaterXslt } = source.site;
      const name = isLaterXslt ? source.optionalName("name") : undefined;
      const own = settingsOf(source, `version ${OUTPUT} ${isLaterXslt ? LATER_OUTPUT : ""}`.trim().split(" "));
      const characterMap = isLaterXslt ? this.characterMapOf(source) : undefined;
      const key = name ? nameKey(name) : "";
      this.byName.set(key, overridden(this.byName.get(key) ?? {}, { ...own, ...(characterMap && { characterMap }) }));
    }
  }

  /** How the main result is written. */
  get main(): Output {
    return this.mainResult ?? this.byName.get("") ?? {};
  }

  /** The definition called `name`, with the settings of `own` in place of its own. */
  merged(name: QualifiedName | undefined, own: Output, source: Source): Output {
    const base = this.byName.get(name ? nameKey(name) : "");
    if (name && !base) source.fail(`there is no xsl:output named ${name.name}`, "XTDE1460");
    return overridden(base ?? {}, own);
  }

  /** `merged` for each name that can be written at `source`. */
  choices(own: Output, { site }: Source): Map<string, Output> {
    const prefixes = [["", ""], ...[...site.namespaces].filter(([prefix]) => prefix !== "")];
    const choices = new Map<string, Output>();
    for (const [key, base] of this.byName) {
      const localName = key.replace(/.*\}/s, "");
      for (const [prefix, namespace = ""] of key === "" ? [] : prefixes) {
        const name = prefix ? `${prefix}:${localName}` : localName;
        if (nameKey({ name, localName, namespace }) === key) choices.set(name, overridden(base, own));
      }
    }
    return choices;
  }

  /** An `xsl:result-document` with no `href` makes the main result, for which a port has one set of settings. */
  takeAsMain(output: Output, source: Source): void {
    const spelt = (each: Output): string =>
      JSON.stringify(each, (_, value) => (value instanceof Map ? [...value] : value));
    this.mainResult ??= output;
    if (spelt(output) !== spelt(this.mainResult)) {
      source.warn("ignored", "the main result is written with the settings of the first xsl:result-document for it");
    }
  }

  /** What the maps in `use-character-maps` say together. */
  characterMapOf(source: Source, within: readonly Source[] = []): Map<string, string> | undefined {
    const names = words(source.optional("use-character-maps") ?? "");
    if (within.includes(source)) source.fail("this character map uses itself", "XTSE1600");
    const entries = names.flatMap((name) => {
      const map = this.characterMaps.get(nameKey(source.qualify(name)));
      if (!map) return source.fail(`there is no xsl:character-map named ${name}`, "XTSE1590");
      const own = only(map, ["output-character"]).map(
        (each) => [each.required("character"), each.required("string")] as const,
      );
      return [...(this.characterMapOf(map, [...within, source]) ?? []), ...own];
    });
    return names.length === 0 ? undefined : new Map(entries);
  }
}

/** Lists and maps add to those of `base`, where other settings take their place. */
function overridden(base: Output, own: Output): Output {
  const entries = Object.entries(own).map(([name, value]) => {
    const before = base[name];
    if (Array.isArray(before) && Array.isArray(value)) return [name, [...before, ...value]];
    return [name, before instanceof Map && value instanceof Map ? new Map([...before, ...value]) : value];
  });
  return { ...base, ...Object.fromEntries(entries) };
}

/** Those of `attributes` that `source` has. */
export function settingsOf(source: Source, attributes: readonly string[]): Output {
  return Object.fromEntries(
    attributes
      .filter((attribute) => source.has(attribute) && attribute !== "use-character-maps")
      .map((attribute) => [camelCase(attribute.replace("output-", "")), settingOf(source, attribute)]),
  );
}

function settingOf(source: Source, attribute: string): OutputValue | undefined {
  const written = source.required(attribute);
  if (attribute === "standalone" && written.trim() === "omit") return undefined;
  if (FLAGS.test(attribute)) return source.flag(attribute);
  switch (attribute) {
    case "method":
      return methodOf(written.trim(), source);
    case "encoding":
      return encodingOf(written.trim(), source);
    case "doctype-public":
      if (/^[-\w \n'()+,./:=?;!*#@$%]*$/.test(written)) return written || undefined;
      source.ignore(`a doctype cannot have the public identifier ${written}`, "XTSE0020");
      return undefined;
    case "html-version":
      return Number(written);
    case "cdata-section-elements":
      return words(written).map((name) => source.qualify(name, source.namespaceOf("#default")));
    default:
      // An empty value is how an importing sheet takes a doctype away.
      return (attribute.startsWith("doctype") ? written : written.trim()) || undefined;
  }
}

function encodingOf(label: string, source: Source): string {
  try {
    return findEncoding(label).label;
  } catch {
    source.warn("ignored", `the encoding ${label} cannot be written, so UTF-8 is used`);
    return "UTF-8";
  }
}

function methodOf(method: string, source: Source): string {
  if (["xml", "html", "text"].includes(method) || (method === "xhtml" && source.site.isLaterXslt)) return method;
  source.warn("ignored", `the output method ${method} is not one of this version of XSLT, so xml is used`);
  return "xml";
}
