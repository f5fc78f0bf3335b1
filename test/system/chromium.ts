// Chromium and a local server, for one file of checks. CHROMIUM names the browser if it is not on the PATH.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll } from "vitest";

const TYPES = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".xml": "application/xml" };

/** The server answers with what `bodyOf` gives for the path, or with nothing if that throws. */
export function browserAndServer(bodyOf: (url: string) => string | Uint8Array = () => "") {
  const site = {} as { browser: Browser; origin: string };
  const server = createServer(({ url }, response) => {
    try {
      const body = bodyOf(url);
      response.writeHead(200, { "content-type": TYPES[extname(url)] ?? "text/plain" }).end(body);
    } catch {
      response.writeHead(204).end();
    }
  });
  beforeAll(async () => {
    await once(server.listen(0, "127.0.0.1"), "listening");
    site.origin = `http://127.0.0.1:${server.address().port}`;
    const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
    site.browser = await chromium.launch({ executablePath });
  });
  afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
  afterAll(async () => {
    await site.browser?.close();
    server.close();
  });
  return site;
}

/** Saves a picture of the page, if SCREENSHOTS names a folder. */
export const picture = (page, name) =>
  process.env.SCREENSHOTS && page.screenshot({ path: join(process.env.SCREENSHOTS, name), fullPage: true });
