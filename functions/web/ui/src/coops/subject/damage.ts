// What a spreadsheet leaves of a phone number that it takes for a figure.
import { why as written } from "./dialled";
import { guessNumber } from "./guessNumbers";
import { pattern } from "./patterns";
import type { Scan } from "./scan";
import { Unreadable } from "./text";

export const rounded = new Unreadable(
  "A spreadsheet has turned it into a figure, and digits may be lost. Enter it again with + and the country code.",
);

const scientific = pattern("scientific", "g");
const damaged = pattern("damaged");
export const fraction = pattern("fraction");
const ipAddress = pattern("ipAddress");
const subtracted = pattern("subtracted");
const roundSum = pattern("roundSum");
const yearReference = pattern("yearReference");

/** Whether a whole value is a long number that was rounded or given a figure's format. */
export const isRounded = (value: string) => damaged.test(value) && !ipAddress.test(value);

/**
 * Whether the text may be what a spreadsheet works out from +49-171-3920011. A refund of that size is a round sum, and
 * has a heading or a format that shows it to be one.
 */
function isSubtracted({ text, expect }: Scan): boolean {
  const isSum = expect === "figures" || /[^-\d]/.test(text);
  return subtracted.test(text) && !(isSum && roundSum.test(text));
}

/** Reports what a spreadsheet has left of a number. */
export function findDamage(scan: Scan): void {
  const { text, rest, reading } = scan;
  // A fraction is what a spreadsheet works out from +49171/3920011.
  if (isRounded(text) || (scan.expect === "phone" && fraction.test(text))) {
    if (scan.expect !== "figures" || !yearReference.test(text)) reading.fail(text, rounded);
  } else if (isSubtracted(scan)) {
    reading.fail(text, written.mangled);
    rest.mask(0, text.length);
  }
  for (const match of rest.toString().matchAll(scientific)) {
    const [typed, whole, decimals, exponent] = match;
    reading.fail(typed, written.mangled);
    if (decimals && decimals.length <= Number(exponent)) {
      guessNumber(scan, typed, whole + decimals.padEnd(Number(exponent), "0"));
    }
    rest.mask(match.index, match.index + typed.length);
  }
}
