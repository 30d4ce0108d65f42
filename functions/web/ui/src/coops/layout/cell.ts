import { find } from "../subject/find";
import { read } from "../subject/read";
import { Reading } from "../subject/reading";
import { partialNumber } from "../subject/readNumbers";
import type { Kind } from "../subject/subject";
import { Unreadable } from "../subject/text";
import { type Heading, kindsOf } from "./headings";

const formula = new Unreadable("The spreadsheet shows an error or a formula in place of the value.");
const lost = new Unreadable("It has a ? where a letter may have been lost in saving. Save the file as CSV UTF-8.");

/** A spreadsheet shows one of these for +49 171 392 or @night_owl, which it takes for formulas. */
const cellError = /^(?:#[¡¿]?[\p{L}/0]+[!?]|#N\/[AD]|#NV|#{2,}|(?:Err|Fehler) ?:\d+)$/u;
/** These come only of a formula that refers to other cells, as a total does. */
const sumError = /^#¡?(?:DIV\/0!|REF!|BEZUG!|N\/[AD]|NV)$/;
/** How a booking number fills a cell. In a sentence, it may be a local phone number. */
const reference = /^\d+(?:-\d+)?$/;
const lostLetter = /\p{L}\?+\p{L}|\?\?\p{L}|\p{L}\?\?|@\?/u;
const dateShape = /^(?:\d{4}[-./]\d\d?[-./]\d\d?|\d\d?[-./] ?\d\d?[-./] ?(?:\d\d){1,2})(?:[\sT]|$)/;
const onlyDigits = /^[-+(]*(?:\d[ ()./-]*){6,}$|^-\d+$/;

/** What a cell's text says under its heading. Whatever the heading, it has all that shows its own kind. */
export function readCell(heading: Heading, text: string, region: string): Reading {
  const { roles, weak } = heading;
  const kinds = kindsOf(heading);
  const isFigures = roles.some((role) => role === "figures" || role === "date" || role === "rating");
  const certain = kinds.length > 0 && !weak;
  const isFormula = certain && text.startsWith("=") && kinds[0] !== "other" && kinds[0] !== "prospect";
  if ((cellError.test(text) && !(isFigures && sumError.test(text))) || isFormula) {
    const reading = find(text, region);
    reading.unread = [{ typed: text, error: formula }];
    return reading;
  }
  if (isFigures) return find(text, region, "figures");

  const mayBeNumber =
    weak && (roles.includes("contact") || kinds.includes("phone")) && onlyDigits.test(text) && !dateShape.test(text);
  const reading = certain
    ? readAs(kinds, text, region)
    : mayBeNumber
      ? read("phone", text, region)
      : find(text, region);
  if (!certain) reading.guessAll(guessesUnder(heading, text, region));
  if (!roles.includes("notes") && reference.test(text)) {
    reading.unread = reading.unread.filter(({ error }) => error !== partialNumber);
  }
  if (!/[/:]/.test(text) && (certain || text.includes("@")) && text.includes("?") && lostLetter.test(text)) {
    const doubtful = asGuesses(reading);
    doubtful.fail(text, lost);
    return doubtful;
  }
  return reading;
}

export function asGuesses(reading: Reading): Reading {
  const guesses = new Reading();
  guesses.guessAll(reading);
  return guesses;
}

function readAs(kinds: Kind[], text: string, region: string): Reading {
  // A bare word takes the kind that cannot show itself.
  const kind = kinds.length > 1 && kinds.at(-1) === "email" ? undefined : kinds.at(-1);
  let reading = read(kind, text, region);
  if (kind === "name") {
    // "12" names nobody, and hides nobody.
    if (reading.found.length === 0) reading = find(text, region);
    for (const line of text.split("\n")) if (!line.includes(" ")) reading.guessAll(read("handle", line, region));
  } else if (kind === "handle" && reading.unread.length === 0 && onlyDigits.test(text) && kinds.includes("phone")) {
    reading.merge(read("phone", text, region));
  }
  return reading;
}

/** Keeps a sentence from being guessed at word by word. */
const maxGuessLength = 60;

/** The bare handles, plates and names that a cell would be, if the heading were right about it. */
export function guessesUnder(heading: Heading, text: string, region: string): Reading {
  const reading = new Reading();
  const kinds: Kind[] = heading.roles.includes("contact") ? ["handle", "name"] : kindsOf(heading);
  for (const kind of text.length <= maxGuessLength ? kinds : []) {
    if (kind !== "phone" && kind !== "email") reading.guessAll(read(kind, text, region));
  }
  return reading;
}
