// Paths and URLs, without `node:path`, since the porter also runs in a browser.
import { resolveReference } from "../xslt/documents.js";

const IS_WINDOWS = globalThis.process?.platform === "win32";

/** A scheme has two letters or more, where a drive has one. */
export function isUrl(location: string): boolean {
  return /^[a-z][a-z\d+.-]+:/i.test(location);
}

function slashed(path: string): string {
  return IS_WINDOWS ? path.replaceAll("\\", "/") : path;
}

function isAbsolute(path: string): boolean {
  return isUrl(path) || (IS_WINDOWS ? /^([a-z]:)?[\\/]/i.test(path) : path.startsWith("/"));
}

/** `path` as seen from the file `base`. */
export function beside(base: string, path: string): string {
  return isAbsolute(path) ? path : resolveReference(slashed(path), slashed(base));
}

export function absolute(path: string): string {
  if (isUrl(path)) return path;
  const whole = slashed(isAbsolute(path) ? path : `${globalThis.process?.cwd?.() ?? ""}/${path}`);
  const [top = "", ...names] = whole.split("/");
  const kept: string[] = [];
  for (const name of names) {
    if (name === "..") kept.pop();
    else if (name !== "." && name !== "") kept.push(name);
  }
  return [top, ...kept].join("/");
}

export function fileName(path: string): string {
  return slashed(path).replace(/.*\//s, "");
}

export function folderOf(path: string): string {
  return absolute(path).replace(/\/[^/]*$/, "") || "/";
}

export function withoutExtension(path: string): string {
  return path.replace(/(?<=[^\\/])\.[^.\\/]*$/, "");
}

/** The way from the folder of the file `from` to `to`, with forward slashes; or `to` itself if there is none. */
export function wayTo(from: string, to: string): string {
  const [start, end] = [absolute(from).split("/").slice(0, -1), absolute(to).split("/")];
  let shared = 0;
  while (shared < start.length && start[shared] === end[shared]) shared++;
  if (shared < (isUrl(to) ? 3 : 1)) return to;
  return [...start.slice(shared).map(() => ".."), ...end.slice(shared)].join("/");
}

/** `wayTo` as an import writes it. */
export function relativePath(from: string, to: string): string {
  const way = wayTo(from, to);
  return isAbsolute(way) || /^\.\.(\/|$)/.test(way) ? way : `./${way}`;
}

/** `relativePath` as a URL reference. */
export function relativeUrl(from: string, to: string): string {
  return isUrl(to) ? to : relativePath(from, to).replace(/[%#?]/g, encodeURIComponent);
}

/** What the URL reference `href` names, as seen from the file `base`: a path if it is local, and otherwise a URL. */
export function locationOf(href: string, base: string): string {
  const isFile = /^file:(?!\/\/(?!localhost\/|\/))/i.test(href);
  if (!isFile && (isUrl(href) || isUrl(base))) return resolveReference(href, base);
  const path = href.replace(/^file:(\/\/[^/]*)?/i, "").replace(/(%[\da-f]{2})+/gi, decodeURIComponent);
  return beside(base, IS_WINDOWS ? path.replace(/^\/(?=[a-z]:)/i, "") : path);
}
