export const HELP = `tomx: rewrite XML with TypeScript functions

Usage
  tomx run TRANSFORM [INPUT...]       run a .ts or .js module, or an XSLT 1.0 sheet
  tomx run --stream RULES [INPUT...]  rewrite input of any size with a module of rules
  tomx match PATTERN [INPUT...]       print the bindings of each match, as a line of JSON
  tomx tree [INPUT]                   print the outline of a document
  tomx xsltproc [OPTIONS] [SHEET] FILE...
                                      run a sheet with xsltproc's own arguments
  tomx port SHEET.xsl -o OUT.ts       turn an XSLT 1.0 sheet into TypeScript

With no INPUT, or "-", standard input is read. Input may be gzipped.

run
  -o, --output PATH           write to a file; with several inputs, into a folder
  --then TRANSFORM            pass the result on to another transform
  --param NAME=VALUE          a parameter for the transform that it follows
  --stringparam NAME VALUE    the same, as xsltproc writes it
  --jobs N                    how many processes share a batch that goes into a folder

port
  -o, --output OUT.ts         the main module; others go beside it
  --force                     overwrite files that exist
  --test INPUT EXPECTED       also write a Vitest file that pins this result
  --allow FOLDER              also read DTDs under FOLDER

Reading input (run, match, tree)
  --strict                    refuse slips in place of repairing them
  --encoding NAME             the real encoding, whatever the input declares
  --load-dtd                  read external DTDs and entities from local files
  --allow FOLDER              let --load-dtd and document() read under FOLDER too
  --max-depth N, --max-attributes N, --max-name-length N,
  --max-entity-expansion N, --max-token-length N, --max-input-length N
                              change a limit

Examples
  tomx run headlines.ts feed.xml -o headlines.html
  tomx match '<item><title>$title:string</title></item>' feed.xml

Exit status: 0, or 1 for a fault in the input or transform, or 2 for a wrong call.
`;
