// Digits are read twice. The first pass decides which are phone numbers, and may be wrong about where one ends.
// The second guesses at every stretch of groups that could be one, so that such a mistake cannot hide a warning.
import { findDamage, isRounded } from "./damage";
import { guessJoined, guessStretches } from "./guessNumbers";
import { pattern } from "./patterns";
import { obscuredDigits, readRun } from "./readNumbers";
import { countDigits, Masked, minDigits, minExpected, type Scan, spansOf } from "./scan";

const calendar = pattern("calendar", "g");
const amount = pattern("amount", "g");
const joinedFigure = pattern("figure", "g");
const plainFigure = pattern("plainFigure");
const hiddenDigits = pattern("hiddenDigits", "g");
const run = pattern("run", "g");

export function findNumbers(scan: Scan): void {
  const { text, expect } = scan;
  if (expect !== "phone" && countDigits(text) < minExpected && !/[eE-]/.test(text)) return;
  findDamage(scan);
  // Dates are hidden from both passes in part, and prices only from the first.
  const plain = new Masked(scan.rest.toString());
  const dates = spansOf(plain.toString(), calendar);
  for (const { start, end } of dates) plain.mask(start, end);
  for (const { start, end } of spansOf(plain.toString(), amount)) plain.mask(start, end);
  for (const { start, end } of spansOf(plain.toString(), joinedFigure)) {
    if (plainFigure.test(text.slice(start, end)) && plain.at(start - 1) !== "+") plain.mask(start, end);
  }
  for (const { start, end } of expect === "text" ? spansOf(plain.toString(), hiddenDigits) : []) {
    scan.reading.fail(text.slice(start, end), obscuredDigits);
    plain.mask(start, end);
  }
  const numbers = (isRounded(text) ? [] : spansOf(plain.toString(), run)).flatMap((span) => {
    const read = readRun(scan, plain, span);
    const typed = text.slice(span.start, span.end);
    const left = read.reduce((sum, { start, end }) => sum - countDigits(text.slice(start, end)), countDigits(typed));
    if (read.length < 2 || left >= minDigits) guessJoined(scan, typed);
    return read;
  });
  guessStretches(scan, dates, numbers);
}
