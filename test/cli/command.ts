import { execFileSync, spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll } from "vitest";
import { folderWith, repository, scratchFolder } from "../scratch.js";

/** Builds the command for one test file. Each case gets a folder of its own, far from any node_modules. */
export function builtCommand() {
  const dist = scratchFolder(join(repository, "node_modules", ".cache"));
  const scratch = scratchFolder();
  const cli = join(dist, "cli.cjs");
  beforeAll(() => {
    execFileSync(process.execPath, [join(repository, "build.mjs"), "--no-types", "--out", dist]);
  });
  return (files = {}) => {
    const folder = folderWith(scratch, files);
    const settings = { cwd: folder, env: { ...process.env, TOMX_CACHE_DIR: join(scratch, "cache") } };
    return {
      folder,
      command: [process.execPath, cli],
      tomx: (words: string[], { node = [], env = {}, ...more } = {}) =>
        spawnSync(process.execPath, [...node, cli, ...words], {
          ...settings,
          env: { ...settings.env, ...env },
          encoding: "utf8",
          maxBuffer: 1 << 28,
          ...more,
        }),
      start: (words: string[]) => spawn(process.execPath, [cli, ...words], settings),
    };
  };
}

export const example = (path: string) => join(repository, "examples", path);

export const IDENTITY = "export default (input) => input;";

export const DROP_B = `import { pattern, rule } from "tomx"; export default [rule(pattern("<b/>"), () => [])];`;

/** An XSLT 1.0 sheet with these declarations, in which `exsl:document` is an instruction. */
export const sheet = (declarations: string, version = "1.0") =>
  `<xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:exsl="http://exslt.org/common" extension-element-prefixes="exsl">${declarations}</xsl:stylesheet>`;
