// Numbers in English words.

// biome-ignore format: a word list
const SMALL = [
  "Zero", "One", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine", "Ten", "Eleven", "Twelve", "Thirteen",
  "Fourteen", "Fifteen", "Sixteen", "Seventeen", "Eighteen", "Nineteen",
];
const TENS = ["", "", "Twenty", "Thirty", "Forty", "Fifty", "Sixty", "Seventy", "Eighty", "Ninety"];

// biome-ignore format: a table
const POWERS = [[1e12, "Trillion"], [1e9, "Billion"], [1e6, "Million"], [1e3, "Thousand"], [100, "Hundred"]] as const;

// biome-ignore format: a table
const IRREGULAR_ORDINALS: Readonly<Record<string, string>> = {
  One: "First", Two: "Second", Three: "Third", Five: "Fifth", Eight: "Eighth", Nine: "Ninth", Twelve: "Twelfth",
};

/** `One Hundred and Twenty One` */
export function cardinalWords(number: number): string {
  const [size, name] = POWERS.find(([power]) => number >= power) ?? [];
  if (size === undefined) {
    return SMALL[number] ?? `${TENS[Math.floor(number / 10)]}${number % 10 ? ` ${SMALL[number % 10]}` : ""}`;
  }
  const rest = number % size;
  const words = `${cardinalWords(Math.floor(number / size))} ${name}`;
  return rest === 0 ? words : `${words}${rest < 100 ? " and" : ""} ${cardinalWords(rest)}`;
}

/** `One Hundred and Twenty-First` */
export function ordinalWords(number: number): string {
  return cardinalWords(number)
    .replace(/\w+$/, (word) => IRREGULAR_ORDINALS[word] ?? `${word.replace(/y$/, "ie")}th`)
    .replace(/ty (?=\w+$)/, (end) => (number % 100 > 20 ? "ty-" : end));
}

/** The `st` of `21st`. */
export function ordinalSuffix(digits: string): string {
  return (digits.at(-2) !== "1" && ["th", "st", "nd", "rd"][Number(digits.at(-1))]) || "th";
}
