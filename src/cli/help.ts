/** What `tomx --help` prints. */
export const HELP = `tomx: rewrite XML with TypeScript functions

Usage
  tomx run TRANSFORM [INPUT...]       run a .ts or .js module, or an XSLT sheet
  tomx run --stream RULES [INPUT...]  rewrite input of any size with a module of rules
  tomx edit TRANSFORM [FILE...]       change files by a module or a sheet, and nothing else in them
  tomx edit -p PATTERN -r REPLACEMENT [FILE...]
  tomx match PATTERN [INPUT...]       print the bindings of each match, as a line of JSON
  tomx tree [INPUT]                   print the outline of a document
  tomx port SHEET.xsl -o OUT.ts       turn an XSLT sheet into TypeScript
  tomx xsltproc [OPTIONS] [SHEET] FILE...
                                      run a sheet with xsltproc's own arguments

With no INPUT, or "-", standard input is read. Input may be gzipped.

run
  -o, --output PATH           write to a file; with several inputs, into a folder
  --then TRANSFORM            pass the result on to another transform
  --param NAME=VALUE          a parameter for the transform that it follows
  --stringparam NAME VALUE    the same, as xsltproc writes it
  --jobs N                    how many threads share a batch that goes into a folder
  --trace                     print which rule applied at which input line, and why
                              the others never did

edit
  It prints a diff. A folder stands for its XML files; with no FILE it is a filter.
  --write                     change the files
  --check                     list the files that would change, and exit 1 if any
  --namespaces exact          also remove the declarations that the result lacks
  --param, --stringparam, --like
                              as for run

match
  --places                    add the file, line and column of each match

port
  -o, --output OUT.ts         the main module; others go beside it
  --force                     overwrite files that exist
  --test INPUT EXPECTED       also write a Vitest file that pins this result
  --param NAME=VALUE          the value of a static parameter
  --allow FOLDER              also read DTDs under FOLDER

Sheets (run, port)
  --like xsltproc             XSLT 1.0 whatever the version, and libxslt's ways
  --initial-template NAME     start at this template; with no INPUT, none is read

xsltproc
  -o FILE, --param NAME XPATH, --stringparam NAME VALUE, --path PATHS, --catalogs,
  --xinclude, --xincludestyle, --html, --encoding NAME, --novalid, --nodtdattr,
  --noout, --nowrite, --nomkdir, --writesubtree FOLDER, --maxdepth N, --huge,
  --maxparserdepth N, --timing, --repeat, --debug, --load-trace, --nonet, -V
                              as in xsltproc, with its exit statuses

Reading input (run, match, tree; edit takes all but the three that change the tree)
  --strict                    refuse slips in place of repairing them
  --encoding NAME             the real encoding, whatever the input declares
  --html                      read it as a browser reads a page
  --multiple-roots            read records, or documents, that follow one another
  --xinclude                  replace each xi:include with what it names
  --load-dtd                  read external DTDs and entities from local files
  --allow FOLDER              let sheets and documents reach files under FOLDER too
  --max-depth N, --max-attributes N, --max-name-length N,
  --max-entity-expansion N, --max-token-length N, --max-input-length N
                              change a limit

Examples
  tomx run headlines.ts feed.xml -o headlines.html
  tomx edit -p '<version>^"1.4"</version>' -r 2.0 pom.xml --write
  tomx match '<item><title>$title:string</title></item>' feed.xml

Exit status: 0, or 1 for a fault in the input or transform, or 2 for a wrong call.
`;
