import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const here = fileURLToPath(new URL(".", import.meta.url));

/** These start the command hundreds of times, or on large inputs, so `npm run test:command` runs them apart. */
const SLOW = ["test/cli/{limits,messages,modules,output,run,sheets,threads}.test.ts"];
/** These replace a module, a global or a variable of the environment, so each gets a process of its own. */
const MOCKING = ["test/{cli/cache,node/catalog,node/windows,parse/surroundings,xslt/characters}.test.ts"];

export default defineConfig({
  resolve: {
    alias: [
      { find: /^tomx$/, replacement: `${here}dsl/index.ts` },
      { find: /^tomx\/(\w+)$/, replacement: `${here}src/$1/index.ts` },
    ],
  },
  test: {
    projects: [
      {
        extends: true,
        // Without isolation the library is loaded once for each worker, not for each file.
        test: {
          name: "main",
          include: ["{test,examples}/**/*.test.ts"],
          exclude: [...SLOW, ...MOCKING],
          isolate: false,
        },
      },
      { extends: true, test: { name: "mocking", include: MOCKING } },
      { extends: true, test: { name: "command", include: SLOW } },
    ],
    testTimeout: 60_000,
    // Much of the time is spent waiting for other processes, so no core is kept back.
    maxWorkers: "100%",
    // Extra certificates slow the start of every Node process, and no test uses the network.
    env: { NODE_EXTRA_CA_CERTS: "" },
  },
});
