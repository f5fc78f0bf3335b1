#!/usr/bin/env node
// The executable. It stands apart from the command so that Node, from version 22, can keep the command's compiled form.
import { cacheFolder } from "./load/cache-folder.js";

const modules: object = process.getBuiltinModule("node:module");
const enableCompileCache: ((folder: string) => void) | undefined = Reflect.get(modules, "enableCompileCache");
const folder = enableCompileCache && cacheFolder();
if (folder) enableCompileCache?.(folder);

require("./command/main.mjs");
