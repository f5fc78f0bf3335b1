import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const here = fileURLToPath(new URL(".", import.meta.url));

export default defineConfig({
  resolve: {
    alias: [
      { find: /^tomx$/, replacement: `${here}dsl/index.ts` },
      { find: /^tomx\/(\w+)$/, replacement: `${here}src/$1/index.ts` },
    ],
  },
  test: {
    include: ["test/**/*.test.ts", "examples/**/*.test.ts"],
    testTimeout: 60_000,
    // Much of the time is spent waiting for the command, so no core is kept back.
    maxWorkers: "100%",
  },
});
