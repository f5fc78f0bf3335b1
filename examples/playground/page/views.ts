import type { FieldName, Fields, ViewName } from "../protocol.js";

export interface View {
  readonly name: ViewName;
  readonly title: string;
  readonly fields: readonly FieldName[];
  /** The field that holds a program, if there is one. */
  readonly program?: FieldName;
}

export const VIEWS: readonly [View, ...View[]] = [
  { name: "match", title: "Match", fields: ["pattern", "input"] },
  { name: "edit", title: "Edit", fields: ["pattern", "replacement", "input"] },
  { name: "transform", title: "Transform", fields: ["code", "input"], program: "code" },
  { name: "port", title: "Port", fields: ["sheet", "input"], program: "sheet" },
];

export interface Sample {
  readonly view: ViewName;
  readonly title: string;
  readonly fields: Partial<Fields>;
}

/** From build.mjs. */
declare const SAMPLES: readonly Sample[];

export function samplesOf(view: View): Sample[] {
  return SAMPLES.filter((sample) => sample.view === view.name);
}
