// Runs a view's work in sandbox.html: with no origin and no network, and for a limited time.
import type { Fields, Outcome, ViewName } from "../protocol.js";
import { make } from "./dom.js";

const SECONDS = 5;

const STOPPED: Outcome = {
  status: "error",
  summary: `Stopped after ${SECONDS} seconds`,
  details: "Either it never ends, or the input is too large for a page. The tomx command has no such limit.",
};

const frame = make("iframe", { src: "sandbox.html", hidden: true, title: "Sandbox" });
frame.sandbox.add("allow-scripts");
const loaded = new Promise((done) => frame.addEventListener("load", done, { once: true }));
document.body.append(frame);

const scripts = new Map<ViewName, Promise<string>>();

/** The sandbox can load nothing, so the page fetches each view's script for it, when that view is first opened. */
function scriptOf(view: ViewName): Promise<string> {
  const script =
    scripts.get(view) ??
    fetch(`engine/${view}.js`).then((response) =>
      response.ok ? response.text() : Promise.reject(new Error(`HTTP ${response.status}`)),
    );
  scripts.set(view, script);
  script.catch(() => scripts.delete(view));
  return script;
}

/** The outcome for these texts, or `undefined` if `signal` ended the work first. */
export async function runInSandbox(view: ViewName, fields: Fields, signal: AbortSignal): Promise<Outcome | undefined> {
  let script: string;
  try {
    [script] = await Promise.all([scriptOf(view), loaded]);
  } catch (error) {
    return signal.aborted ? undefined : { status: "error", summary: "This view did not load", details: String(error) };
  }
  if (signal.aborted) return undefined;
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    const end = (outcome?: Outcome): void => {
      clearTimeout(timer);
      signal.onabort = null;
      port1.close();
      frame.contentWindow?.postMessage("stop", "*");
      resolve(outcome);
    };
    const timer = setTimeout(end, SECONDS * 1000, STOPPED);
    signal.onabort = () => end();
    port1.onmessage = ({ data }) => end(data);
    frame.contentWindow?.postMessage({ script, fields }, "*", [port2]);
  });
}
