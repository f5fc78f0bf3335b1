// Finds and parses the files of a sheet.
import { type Located, parseLocated } from "../../parse/located.js";
import { messageOf, ParseError, type Place, TomxError } from "../../tree/errors.js";
import { PortError, type Warnings } from "../errors.js";
import type { SheetLoader } from "../options.js";
import { absolute, isUrl, locationOf } from "../paths.js";

/** Every stage recurses over a sheet's elements. */
const MAX_DEPTH = 200;

const NOT_FETCHED = "it is not a local file, and nothing is fetched: download it, and point href at the copy";

export interface SheetFile extends Located {
  /** Where it really lies. */
  readonly path: string;
}

interface Found {
  readonly content: string | Uint8Array;
  readonly file: string;
}

export class SheetFiles {
  /** The absolute path of every file that was read. */
  readonly sources = new Set<string>();
  private readonly parsed = new Map<string, SheetFile>();

  constructor(
    private readonly loader: SheetLoader,
    private readonly warnings: Warnings,
  ) {}

  /** The file at `location`, which is named at `place`. */
  get(location: string, place: Place | undefined): SheetFile {
    const file = this.parsed.get(absolute(location)) ?? this.parse(this.find(location, place));
    this.parsed.set(absolute(location), file);
    return file;
  }

  private find(location: string, place: Place | undefined): Found {
    const unreadable = (why: string, cause?: unknown): PortError =>
      new PortError("unreadable", `cannot read the sheet ${location}: ${why}`, place, { cause });
    let found: Found | undefined;
    try {
      found = this.read(location, { kind: "sheet" });
    } catch (cause) {
      throw unreadable(cause instanceof TomxError ? cause.reason : messageOf(cause), cause);
    }
    if (found) return found;
    throw unreadable(isUrl(location) ? NOT_FETCHED : "there is no such file");
  }

  private read(...[location, about]: Parameters<SheetLoader>): Found | undefined {
    const given = this.loader(location, about);
    if (given === undefined) return undefined;
    const { content, file = location } = typeof given === "object" && "content" in given ? given : { content: given };
    this.sources.add(absolute(file));
    return { content, file };
  }

  private parse({ content, file }: Found): SheetFile {
    try {
      const located = parseLocated(content, {
        file,
        maxDepth: MAX_DEPTH,
        repair: true,
        onWarning: ({ code, message, place }) => this.warnings.addMessage(code, message, place),
        resolve: ({ systemId, publicId, base }) =>
          this.read(locationOf(systemId, base ?? file), { kind: "dtd", publicId }),
      });
      return { ...located, path: file };
    } catch (error) {
      // The limit is the porter's own, so no option of the caller's would lift it.
      if (!(error instanceof ParseError) || error.option !== "maxDepth") throw error;
      throw new ParseError(error.code, `the elements of a sheet may nest only ${MAX_DEPTH} deep`, error.place);
    }
  }
}
