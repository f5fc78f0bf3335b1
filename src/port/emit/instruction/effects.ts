// Messages and further results.
import type { InstructionOf } from "../../model.js";
import { prefixesFor } from "../../read/vocabulary.js";
import { arrow, type Code, call, conditional, constant, object } from "../code/code.js";
import { type Doc, property } from "../code/layout.js";
import { asBoolean, asText, isLater } from "../expression/expression.js";
import { outputCode, outputProperties } from "../output.js";
import type { Scope } from "../scope.js";
import { bodyCode, bodyText } from "./instructions.js";
import { functionBody, resultOf } from "./statements.js";

export function messageCode({ terminate, body }: InstructionOf<"message">, scope: Scope): Code {
  const [stops, text] = [asBoolean(terminate, scope), bodyText(body, scope)];
  if (stops.constant === true) return scope.call("terminate", text);
  const sending = scope.call("message", scope.node, text);
  return stops.constant === false ? sending : conditional(stops, scope.call("terminate", text), sending);
}

export function furtherResultCode(result: InstructionOf<"result-document">, scope: Scope): Code {
  const output = outputCode(result.output, scope, computedSettings(result, scope));
  const inner = scope.nested().with({ declared: [] });
  const content = arrow(
    [],
    scope.program.copiesNamespaces
      ? resultOf(scope.call("declareCopiedNamespaces", bodyCode(result.body, inner)), inner)
      : functionBody(result.body, inner),
  );
  const writer = isLater(scope) ? "resultDocument" : "writeDocument";
  return scope.call(writer, scope.node, asText(result.href, scope), output, content);
}

/** The objects to spread over the settings that are known already. */
function computedSettings({ format, options, site }: InstructionOf<"result-document">, scope: Scope): Doc[] {
  const spreads: Doc[] = [];
  if (format) {
    const choices = [...format.choices].map(([name, output]) => property(name, object(outputProperties(output)).doc));
    const callee = `${scope.library("named")}<object>`;
    spreads.push(["...", call(callee, asText(format.name, scope), object(choices)).doc]);
  }
  if (options.size > 0) {
    const texts = object([...options].map(([name, value]) => property(name, asText(value, scope).doc)));
    const prefixes = Object.entries(prefixesFor(true, site.namespaces)).map(([prefix, uri]) =>
      property(prefix, constant(uri).doc),
    );
    const more = options.has("cdataSectionElements") && prefixes.length > 0 ? [object(prefixes)] : [];
    spreads.push(["...", scope.call("computedOutput", texts, ...more).doc]);
  }
  return spreads;
}
