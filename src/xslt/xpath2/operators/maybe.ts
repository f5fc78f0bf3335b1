type Maybe = number | undefined;

/**
 * Arithmetic on numbers that may be missing. In XPath 2.0 the result is then missing too, not `NaN`.
 * @example maybe.times(xs.double(line.attribute("price")), 2) // undefined if there is no price
 */
export const maybe = {
  plus: (first: Maybe, ...others: readonly Maybe[]): Maybe =>
    others.reduce((a, b) => (a === undefined || b === undefined ? undefined : a + b), first),
  minus: (a: Maybe, b: Maybe): Maybe => (a === undefined || b === undefined ? undefined : a - b),
  times: (a: Maybe, b: Maybe): Maybe => (a === undefined || b === undefined ? undefined : a * b),
  div: (a: Maybe, b: Maybe): Maybe => (a === undefined || b === undefined ? undefined : a / b),
  mod: (a: Maybe, b: Maybe): Maybe => (a === undefined || b === undefined ? undefined : a % b),
  map: (a: Maybe, change: (a: number) => number): Maybe => (a === undefined ? undefined : change(a)),
};
