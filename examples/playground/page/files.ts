// Files that are dropped on the page, or opened with its button.
import type { FieldName } from "../protocol.js";
import { byId } from "./dom.js";

const LARGEST = 20_000_000;

export function onFile(take: (file: File) => void): void {
  const picker = byId("file", HTMLInputElement);
  byId("open", HTMLButtonElement).addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    for (const file of picker.files ?? []) take(file);
    picker.value = "";
  });
  document.addEventListener("dragover", (event) => event.preventDefault());
  document.addEventListener("drop", (event) => {
    if (event.dataTransfer?.files.length) event.preventDefault();
    for (const file of event.dataTransfer?.files ?? []) take(file);
  });
}

export function fieldFor({ name }: File): FieldName {
  return /\.xslt?$/i.test(name) ? "sheet" : /\.m?[jt]s$/i.test(name) ? "code" : "input";
}

/** The text of a file, in the encoding that tomx finds for it. */
export async function textOf(file: File): Promise<string> {
  if (file.size > LARGEST) throw new Error(`it is over ${LARGEST / 1e6} MB: use the tomx command for it`);
  if (fieldFor(file) === "code") return file.text();
  return (await import("./decode.js")).decode(new Uint8Array(await file.arrayBuffer()));
}
