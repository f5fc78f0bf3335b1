// The parameters of a template, as the properties of one object.
import { readsVariable } from "../../analyze/instructions.js";
import type { Template, Variable } from "../../model.js";
import { declared } from "../../xpath/ast.js";
import {
  assignment,
  atom,
  type Code,
  conditional,
  constant,
  equality,
  immediately,
  returning,
  UNDEFINED,
} from "../code/code.js";
import type { Doc } from "../code/layout.js";
import { asType, received } from "../expression/convert.js";
import { boundValue, typeName } from "../expression/expression.js";
import type { Scope } from "../scope.js";

/** A property in the pattern that takes the object apart, and in its type. */
export interface Property {
  readonly binding: Doc;
  readonly member: Doc;
}

/** Binds the parameters of `template`. Those that a default in the signature cannot serve get statements. `onNode` is `scope` before it has its context item. */
export function parametersOf(template: Template, scope: Scope, onNode: Scope): Property[] {
  const { types } = scope.program;
  // All are named first, so that no name inside a default can take that of a later parameter.
  const named = template.params.map((param) => {
    const key = scope.project.paramKey(param.name);
    return { param, key, name: scope.local(key, "Param") };
  });
  const late: Variable[] = [];
  return named.flatMap(({ param, key, name }) => {
    const isRequired = types.isRequired(param);
    const member = `${key}${isRequired ? "" : "?"}: ${typeName(types.passed(param), scope)}`;
    const as = (local: string): string => (key === local ? key : `${key}: ${local}`);
    const initial = (): Doc =>
      isRequired ? "" : defaulted(defaultOf(param, param === template.contextItem ? onNode : scope));
    let properties: Property[] = [];
    if (isConverted(param, scope) || late.some((other) => readsVariable([param], other))) {
      const given = param.isTunnel ? `tunnel.${key}` : scope.local(`${key}Given`);
      if (!param.isTunnel) properties = [{ binding: as(given), member }];
      scope.add(
        assignment(
          `const ${name}: ${typeName(types.ofVariable(param), scope)}`,
          "=",
          converted(param, atom(given), scope),
        ),
      );
      late.push(param);
    } else if (param.isTunnel) {
      scope.add([`const { ${as(name)}`, initial(), " } = tunnel;"]);
      late.push(param);
    } else properties = [{ binding: [as(name), initial()], member }];
    scope.bind(param, name);
    return properties;
  });
}

/** Whether `param` is passed in another form than it is held in. */
export function isConverted(param: Variable, { program: { types } }: Scope): boolean {
  return types.passed(param) !== types.ofVariable(param);
}

function converted(param: Variable, given: Code, scope: Scope): Code {
  const { types } = scope.program;
  const value = received(param, given, scope);
  if (types.isRequired(param)) return value;
  const initial = inIsolation(param, scope, (inner) =>
    asType(param.as ? declared(param.value, param.as, "XTTE0600") : param.value, types.ofVariable(param), inner),
  );
  return conditional(equality(given, true, UNDEFINED), initial, value);
}

function defaulted({ doc }: Code): Doc {
  return doc === "undefined" ? "" : [" = ", doc];
}

export function defaultOf(param: Variable, scope: Scope): Code {
  return inIsolation(param, scope, (inner) => boundValue(param, param.value, inner, "XTTE0600"));
}

/** A default is an expression, so one that needs statements is a function that is called on the spot. */
function inIsolation(param: Variable, outer: Scope, write: (inner: Scope) => Code): Code {
  if (needsValue(param)) return outer.call("missing", constant(param.name.name));
  const scope = outer.nested().from(param.site);
  const code = write(scope);
  return scope.statements.length === 0 ? code : immediately([...scope.statements, returning(code)]);
}

/** Whether `param` is required, or has no default that fits its type. */
export function needsValue({ isMandatory, as, value }: Variable): boolean {
  const isEmpty = value.kind === "sequence" && value.items.length === 0;
  return (
    isMandatory === true ||
    (isEmpty && as?.item.kind !== "empty-sequence" && (as?.occurrence === "" || as?.occurrence === "+"))
  );
}
