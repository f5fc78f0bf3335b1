import { type Document, pattern, rule, topDown } from "tomx";

const priced = pattern(`<product price=^$price:number/>`);

/** Stage 2: takes a percentage off every price. */
export default function discount(catalog: Document, { percent = "0" }: { percent?: string }): Document {
  const share = 1 - Number(percent) / 100;
  if (!(share >= 0 && share <= 1)) throw new Error(`percent must be a number from 0 to 100, but is "${percent}"`);
  return topDown(rule(priced, ({ price }) => (price * share).toFixed(2)))(catalog);
}
