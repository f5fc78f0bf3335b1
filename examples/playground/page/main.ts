// The playground: ties the tabs, the menu, files and the link to the view that is open.
import type { Outcome } from "../protocol.js";
import { byId, copies, make } from "./dom.js";
import { fieldFor, onFile, textOf } from "./files.js";
import { fieldsOf, toHash, viewOf } from "./link.js";
import { showOutcome } from "./results.js";
import { runInSandbox } from "./sandbox.js";
import { samplesOf, VIEWS, type View } from "./views.js";
import { Workspace } from "./workspace.js";

const PAUSE_MILLISECONDS = 120;

const HELD: Outcome = {
  status: "nothing",
  summary: "This code came in a link, and has not been run",
  details: "Read it first. It runs in a sandbox with no network.",
};

const menu = byId("samples", HTMLSelectElement);
const runButton = byId("run", HTMLButtonElement);
const shareButton = byId("share", HTMLButtonElement);
const results = byId("results", HTMLElement);
const workspaces = new Map<View, Workspace>();
let current = workspaceOf(VIEWS[0]);
let running = new AbortController();

function workspaceOf(view: View): Workspace {
  const workspace =
    workspaces.get(view) ?? new Workspace(view, samplesOf(view)[0]?.fields ?? {}, () => refresh(PAUSE_MILLISECONDS));
  workspaces.set(view, workspace);
  return workspace;
}

function open(view: View): void {
  current = workspaceOf(view);
  for (const [each, tab] of tabs) {
    tab.ariaSelected = String(each === view);
    tab.tabIndex = each === view ? 0 : -1;
  }
  byId("view", HTMLElement).setAttribute("aria-labelledby", `tab-${view.name}`);
  byId("editors", HTMLElement).replaceChildren(...current.panels);
  menu.replaceChildren(
    make("option", { hidden: true }, "Samples"),
    ...samplesOf(view).map(({ title }) => make("option", {}, title)),
  );
  show({ status: "nothing", summary: "Working…" });
  refresh();
}

function show(outcome: Outcome): void {
  runButton.hidden = !current.isHeld;
  current.mark(outcome.marks ?? []);
  showOutcome(outcome, (range) => current.editors.get("input")?.select(range));
}

function tell(notice: string): void {
  byId("notice", HTMLElement).textContent = notice;
}

/** Drops the work that is under way, and starts anew after `pause`. */
async function refresh(pause = 0): Promise<void> {
  running.abort();
  running = new AbortController();
  const { signal } = running;
  results.ariaBusy = "true";
  await new Promise((done) => setTimeout(done, pause));
  if (signal.aborted) return;
  const { view, fields, isHeld } = current;
  menu.selectedIndex = 1 + current.sampleIndex;
  await updateLink();
  const outcome = isHeld ? HELD : await runInSandbox(view.name, fields, signal);
  if (!outcome || signal.aborted) return;
  results.ariaBusy = "false";
  show(outcome);
}

async function updateLink(): Promise<string> {
  const { signal } = running;
  const { view, fields } = current;
  const hash = await toHash({ view, fields });
  if (signal.aborted) return location.href;
  history.replaceState(null, "", `#${hash ?? view.name}`);
  shareButton.disabled = hash === undefined;
  if (hash === undefined) tell("This is too much text for a link, so a reload would lose it.");
  return location.href;
}

async function followLink(): Promise<void> {
  running.abort();
  const hash = location.hash.slice(1);
  const view = viewOf(hash);
  const fields = await fieldsOf(hash).catch(() => tell("This link is damaged or cut short, so its text is not shown."));
  if (fields) {
    const { program } = view;
    const workspace = workspaceOf(view);
    workspace.isHeld =
      program !== undefined && !samplesOf(view).some((sample) => sample.fields[program] === fields[program]);
    workspace.fill(fields);
  }
  open(view);
}

const tabs = new Map(
  VIEWS.map((view, index) => {
    const tab = make("button", { type: "button", role: "tab", id: `tab-${view.name}` }, view.title);
    tab.addEventListener("click", () => {
      tell("");
      open(view);
    });
    tab.addEventListener("keydown", ({ key }) => {
      const target = { ArrowLeft: index - 1, ArrowRight: (index + 1) % VIEWS.length, Home: 0, End: -1 }[key];
      const next = target === undefined ? undefined : [...tabs.values()].at(target);
      next?.focus();
      next?.click();
    });
    return [view, tab];
  }),
);
byId("tabs", HTMLElement).append(...tabs.values());

menu.addEventListener("change", () => {
  tell("");
  current.isHeld = false;
  current.fill(samplesOf(current.view)[menu.selectedIndex - 1]?.fields ?? {});
});

runButton.addEventListener("click", () => {
  current.isHeld = false;
  results.tabIndex = -1;
  results.focus();
  refresh();
});

onFile(async (file) => {
  const field = fieldFor(file);
  try {
    const text = await textOf(file);
    const view = VIEWS.find(({ program }) => program === field) ?? current.view;
    const workspace = workspaceOf(view);
    if (field === view.program) workspace.isHeld = false;
    workspace.fill({ [field]: text });
    tell(`Opened ${file.name}.`);
    open(view);
  } catch (error) {
    tell(`${file.name} was not opened: ${error instanceof Error ? error.message : error}`);
  }
});

addEventListener("beforeunload", (event) => {
  const isInLink = (workspace: Workspace): boolean => workspace === current && !shareButton.disabled;
  if ([...workspaces.values()].some((each) => each.sampleIndex < 0 && !isInLink(each))) event.preventDefault();
});

copies(shareButton, updateLink);
addEventListener("hashchange", followLink);
followLink();
