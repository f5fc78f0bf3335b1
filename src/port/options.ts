/**
 * Gives a file of a sheet, or `undefined` if there is none. `location` is a path or a URL, already resolved against the
 * file that names it. Give `file` too if the content really lies elsewhere: its own references then start from there.
 */
export type SheetLoader = (
  location: string,
  about: { readonly kind: "sheet" | "dtd"; readonly publicId?: string | undefined },
) => string | Uint8Array | { readonly content: string | Uint8Array; readonly file?: string | undefined } | undefined;

/** Options of `port`. */
export interface PortOptions {
  /** Where the entry module will be written. The modules of a sheet of several files go in a folder named after it. */
  readonly outFile: string;
  /** `false` leaves long lines unbroken, for code that nobody will read. Default `true`. */
  readonly format?: boolean | undefined;
  /** Folders from which DTDs may be read, besides those of the sheet's own files. */
  readonly allow?: readonly string[] | undefined;
  /** The paths of an input and of what the sheet gave for it with `params`. The last file is then a test of the port. */
  readonly test?:
    | {
        readonly input: string;
        readonly expected: string;
        readonly params?: Readonly<Record<string, string>> | undefined;
      }
    | undefined;
  /**
   * Reads the sheet, what it imports and includes, and their DTDs, in place of the disk. `allow` then has no effect.
   * @example port("feed.xsl", { outFile: "feed.ts", load: (path) => sources[path] })
   */
  readonly load?: SheetLoader | undefined;
  /** `"xsltproc"` ports as XSLT 1.0 whatever the sheet's `version`, and follows the habits of libxslt that sheets count on. */
  readonly like?: "xsltproc" | undefined;
  /** The named template that the transform starts at: a name as the sheet writes it, or `{uri}local`. */
  readonly initialTemplate?: string | undefined;
  /** Values for the sheet's static parameters, which take effect as it is ported. */
  readonly staticParams?: Readonly<Record<string, string>> | undefined;
  /** XPath expressions, by the names of global parameters, that take the place of their defaults. */
  readonly expressions?: Readonly<Record<string, string>> | undefined;
}
