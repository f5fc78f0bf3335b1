// tomx run examples/sort-siblings/sort.ts examples/sort-siblings/shelves.xml
import { type Document, pattern, repeat, rule, topDown, withChildren } from "tomx";

/**
 * Any two books of a shelf. The runs hold everything else, whitespace included, so the layout survives. A swap changes two
 * places at once; to change one, mark it instead (`<shelf>^<book/></shelf>`), and the rest is kept with no runs.
 */
const twoBooks = pattern(`
  <shelf>(
    $before* $left@<book year=$leftYear:number/> $between* $right@<book year=$rightYear:number/> $after*
  )</shelf>`);

/** Swaps the first pair that is out of order. Returning `undefined` asks for the next pair. */
export const swap = rule(twoBooks, ({ before, left, leftYear, between, right, rightYear, after }, shelf) =>
  leftYear > rightYear ? withChildren(shelf, [before, right, between, left, after]) : undefined,
);

export default function sortShelves(library: Document): Document {
  return topDown(repeat(swap))(library);
}
