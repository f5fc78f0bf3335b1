// The faults of XSLT 2.0 that show only once all of a sheet's templates are read.
import { PortError, type Warnings } from "../errors.js";
import { argumentFor } from "./flows.js";
import { contextUsers } from "./item-focus.js";
import type { Program } from "./program.js";

export function checkCalls({ sheet, calls }: Program, warnings: Warnings): void {
  const all = sheet.isLaterXslt ? calls.instructions.filter((each) => each.kind === "call") : [];
  const users = all.some(({ focus }) => focus.kind === "unported") ? contextUsers(calls) : undefined;
  for (const call of all) {
    const { name, args, focus, site } = call;
    const target = calls.target(call);
    const stray = args.find((arg) => !arg.isTunnel && !target.params.some((param) => argumentFor(param, [arg])));
    if (stray && site.version >= 2) {
      throw new PortError(
        "bad-sheet",
        `the template ${name.name} has no parameter ${stray.name.name} (XTSE0680)`,
        site.place,
      );
    }
    const missing = target.params.find((param) => param.isMandatory && !param.isTunnel && !argumentFor(param, args));
    if (missing) {
      throw new PortError(
        "bad-sheet",
        `the template ${name.name} needs the parameter ${missing.name.name} (XTSE0690)`,
        site.place,
      );
    }
    if (focus.kind === "unported" && users?.has(target)) {
      const reason = `the template ${name.name} may use the context item, which a function does not have (XPDY0002)`;
      warnings.add("no-context", `${reason}: pass it what it needs`, site.place);
    }
  }
}
