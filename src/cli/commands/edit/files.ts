// The files that the operands of `tomx edit` stand for.
import { spawnSync } from "node:child_process";
import { closeSync, lstatSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { fileError } from "../../../node/file-error.js";
import { realPath } from "../../../node/links.js";
import { TomxError } from "../../../tree/errors.js";
import { warn } from "../../io/report.js";

/** Endings of XML formats that often have no XML declaration. Some, such as .config, are used for other things too. */
const ENDINGS = new RegExp(
  `^\\.(${[
    "\\w*proj|projitems|slnx|props|targets|config|manifest|nuspec|pubxml|res[xw]|ruleset|runsettings|a?xaml|wx[sil]",
    "plist|entitlements|storyboard|xib|iml|pom|fxml|tld|ui|qrc|glade|policy|rules|urdf|xacro|launch",
    "svg|xhtml|mml|rss|atom|opml|rdf|owl|gpx|kml|gml|graphml|drawio|bpmn|xlf|xliff|tmx|opf|ncx",
    "xslt?|xsd|rng|sch|wsdl|xpl|fo|dita|ditamap|docbook|dbk|page",
  ].join("|")})$`,
  "i",
);

/** Each file once, however many names lead to it. A folder stands for the XML files under it. */
export function filesOf(operands: readonly string[]): string[] {
  const byRealPath = new Map<string, string>();
  for (const operand of operands) {
    const paths = isFolder(operand) ? xmlFilesIn(operand) : [operand];
    if (paths.length === 0) warn(`${operand} holds no XML file that git does not ignore`);
    for (const path of paths) if (!byRealPath.has(realPath(path))) byRealPath.set(realPath(path), path);
  }
  return [...byRealPath.values()];
}

/** A path that cannot be looked at counts as a file, so that reading it reports why. */
function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Links are not followed, as git does not follow them. */
function xmlFilesIn(folder: string): string[] {
  return [...new Set(knownToGit(folder) ?? namesIn(folder))].sort().flatMap((name) => {
    const path = join(folder, name);
    const found = lstatSync(path, { throwIfNoEntry: false });
    if (found?.isDirectory()) return path === join(folder) ? [] : xmlFilesIn(path);
    return found?.isFile() && isXml(path) ? path : [];
  });
}

/** The files that git tracks or could, and the folders of repositories within. `undefined` outside a repository. */
function knownToGit(folder: string): string[] | undefined {
  // A repository's settings could name a program for fsmonitor.
  const words = ["-c", "core.fsmonitor=false", "ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  const env = { ...process.env, LC_ALL: "C" };
  const { status, stdout, stderr, error } = spawnSync("git", words, {
    cwd: folder,
    env,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status === 0) return stdout.split("\0").filter((name) => name !== "");
  if (error || stderr.includes("not a git repository")) return undefined;
  throw new TomxError("io", `git cannot say which files it ignores in ${folder}: ${stderr.trim()}`);
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).filter((name) => name !== ".git");
  } catch (error) {
    throw fileError("read", folder, error);
  }
}

function isXml(path: string): boolean {
  const ending = extname(path);
  if (ending.toLowerCase() === ".xml") return true;
  const start = startOf(path);
  // A file that cannot be read is taken at its name, and so is reported.
  if (start === undefined) return ENDINGS.test(ending);
  return (ENDINGS.test(ending) ? /^\s*</ : /^<\?xml\s/).test(start);
}

/** The first characters, less the byte-order mark and the zeros of UTF-16. */
function startOf(path: string): string | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const bytes = Buffer.alloc(256);
    const text = bytes.toString("latin1", 0, readSync(descriptor, bytes));
    return text.replace(/^(\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF)/, "").replaceAll("\0", "");
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
