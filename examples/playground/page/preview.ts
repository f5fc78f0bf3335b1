// A result, shown as a page that runs no script and loads nothing.
import { make } from "./dom.js";

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:";

/** The policy stops what these would load, but not a look-up of the host or a connection made in advance. */
const REACHING_OUT = "link, meta, base, iframe, frame, object, embed, script, template";

export function preview(markup: string): HTMLIFrameElement {
  const page = new DOMParser().parseFromString(markup, "text/html");
  for (const element of page.querySelectorAll(REACHING_OUT)) element.remove();
  for (const link of page.querySelectorAll("a, area")) {
    const target = link.getAttribute("href") ?? link.getAttribute("xlink:href");
    link.removeAttribute("xlink:href");
    if (target !== null) link.setAttribute("href", `about:srcdoc${target.startsWith("#") ? target : "#"}`);
  }
  const frame = make("iframe", { title: "The result as a page", className: "preview" });
  frame.setAttribute("sandbox", "");
  const head = `<meta http-equiv="Content-Security-Policy" content="${POLICY}"><style>body{font-family:sans-serif}</style>`;
  frame.srcdoc = head + page.documentElement.outerHTML;
  return frame;
}
