// The first pass over digits: which of them are phone numbers.
import { why as written } from "./dialled";
import { identifier } from "./identifier";
import { readLink } from "./link";
import { compile, pattern } from "./patterns";
import { needsTrunk, type Parsed, parsePhone, surelyWhole, trunkOf, why } from "./phone";
import {
  countDigits,
  type Masked,
  masked,
  maxDigits,
  maxPlainDigits,
  minDigits,
  minExpected,
  type Scan,
  type Span,
  spansOf,
} from "./scan";
import { attempt, digitsOf, Unreadable } from "./text";

/** How far from a number its label or extension is looked for. */
const reach = 32;

export const obscuredDigits = new Unreadable(
  "There are letters or signs in or after the number, so digits may be missing.",
);
const joined = new Unreadable("It may be several numbers run together. Put commas between them.");
export const partialNumber = new Unreadable(
  "It may be a phone number without its area code or its +. Write it in full, or take it out if it is none.",
);

const partial = pattern("partial");
const otherFigure = pattern("otherFigure");
const figureBefore = pattern("figureBefore");
const figureAfter = pattern("figureAfter");
const phoneCue = pattern("phoneCue");
const referenceCue = pattern("referenceCue");
const phoneShape = pattern("phoneShape");
const localShape = pattern("localShape");
const datedReference = pattern("datedReference");
const localAmerican = pattern("localAmerican");
const roundRange = pattern("roundRange");
const obscured = pattern("obscured");
const extension = pattern("extension");
const endsInDialScheme = compile("(?i)\\b<dial>:(?://)?$");

/** Splits a run of digits where one number may end and another begin. */
function wordsIn(text: string, run: Span): Span[] {
  const words: Span[] = [];
  for (const group of spansOf(text.slice(run.start, run.end), /\d+/g)) {
    const [start, end, last] = [run.start + group.start, run.start + group.end, words.at(-1)];
    if (!last) words.push({ start: run.start, end });
    else if (!/[ /]/.test(text.slice(last.end, start))) last.end = end;
    else words.push({ start: text[start - 1] === "(" ? start - 1 : start, end });
  }
  return words;
}

const spanning = (words: Span[]): Span => ({ start: words[0]?.start ?? 0, end: words.at(-1)?.end ?? 0 });

/** Reads the numbers in a run of digits and separators, and returns where they are. */
export function readRun(scan: Scan, plain: Masked, run: Span): Span[] {
  // It is the extension of the number before.
  if (plain.at(run.end - 1) === masked) return [];
  const { text, reading } = scan;
  const numbers: Span[] = [];
  const words = wordsIn(text, run);
  // The rest of a long reference is no number of its own.
  let isRest = false;
  for (let at = 0; at < words.length; ) {
    const stretch = firstStretch(text, words.slice(at, at + maxDigits + 1), run.end);
    const taken: number | Unreadable =
      readNumber(scan, stretch) || (!isRest && mayBePartial(scan, spanning(stretch)) ? partialNumber : 0);
    isRest = taken === 0;
    const { start, end } = spanning(stretch);
    if (isRest && stretch.length > 1 && !scan.mayTry(text.slice(start, end), stretch.length)) break;
    if (taken instanceof Unreadable) {
      reading.fail(text.slice(start, end), taken);
      at += stretch.length;
      continue;
    }
    at += Math.max(1, taken);
    if (taken === 0) continue;
    const number = spanning(stretch.slice(0, taken));
    numbers.push(number);
    const [suffix] = extension.exec(text.slice(number.end, number.end + reach)) ?? [];
    const next = words[at];
    if (suffix) plain.mask(number.end, number.end + suffix.length);
    else if (next && leavesDoubt(scan, number, next, run.end)) {
      reading.fail(text.slice(number.start, next.end), written.twoNumbers);
    }
  }
  return numbers;
}

/** Whether digits that could not be read are written as a local or foreign phone number is, and not as another figure. */
function mayBePartial({ text, expect }: Scan, { start, end }: Span): boolean {
  const [before, typed] = [text.slice(Math.max(0, start - reach), start), text.slice(start, end)];
  const digits = countDigits(typed);
  if (expect !== "text" || digits < minDigits || digits >= maxPlainDigits) return false;
  if (!partial.test(typed) || otherFigure.test(typed)) return false;
  return !referenceCue.test(before) && !figureBefore.test(before) && !figureAfter.test(text.slice(end, end + reach));
}

/** The words that can belong to the first number. */
function firstStretch(text: string, words: Span[], runEnd: number): Span[] {
  let digits = 0;
  for (const [index, word] of words.entries()) {
    const previous = words[index - 1];
    if (previous) {
      const gap = text.slice(previous.end, word.start);
      const ahead = text.slice(word.start, Math.min(runEnd, word.start + reach));
      const startsAnother = /^[0(]/.test(ahead) && countDigits(ahead) >= surelyWhole;
      const ends = gap.includes(". ") ? minDigits : startsAnother || gap.includes("/") ? surelyWhole : maxDigits;
      if (digits >= ends) return words.slice(0, index);
    }
    digits += countDigits(text.slice(word.start, word.end));
  }
  return words;
}

/** Whether the few digits after a number may change it, as in 0171 3920011 / 12. */
function leavesDoubt({ text, expect }: Scan, number: Span, next: Span, runEnd: number): boolean {
  if (countDigits(text.slice(next.start, Math.min(runEnd, next.start + reach))) >= minDigits) return false;
  return expect === "phone" || text.slice(number.end, next.start).includes("/");
}

/** Adds the number that the words start with, and returns how many words it has. An error: they only look like one. */
function readNumber(scan: Scan, words: Span[]): number | Unreadable {
  const { text, expect, region } = scan;
  const { start, end } = spanning(words);
  const [before, whole, after] = [
    text.slice(Math.max(0, start - reach), start),
    text.slice(start, end),
    text.slice(end, end + reach),
  ];
  const digits = countDigits(whole);
  if (digits < minExpected) return 0;
  const certain =
    expect === "phone" ||
    (digits >= minDigits && whole.includes("+")) ||
    ((digits >= minDigits || !otherFigure.test(whole)) && phoneCue.test(before));
  const isReference = !certain && (expect === "figures" || referenceCue.test(before));
  const likely = certain || (whole.startsWith("0") && !isReference && phoneShape.test(whole) && digits >= minDigits);
  if (likely && obscured.test(after) && !extension.test(after)) return obscuredDigits;
  if (!certain && (isReference || digits < minDigits)) return 0;

  let best: { words: number; value: string; typed: string } | undefined;
  let firstError: Unreadable | undefined;
  for (let count = words.length; count > 0; count--) {
    const typed = text.slice(start, words[count - 1]?.end);
    const length = countDigits(typed);
    if (length < minDigits && count < words.length) break;
    const parsed = parseAfter(before, typed, region);
    if (parsed instanceof Unreadable) {
      if (count === words.length) firstError = parsed;
      continue;
    }
    if (!certain && !looksDialled(typed, parsed, region)) continue;
    const assigned = length >= minDigits && parsed.number.isValid();
    if (assigned || (!best && length >= surelyWhole)) best = { words: count, value: parsed.number.number, typed };
    if (assigned) break;
  }
  if (best) {
    scan.reading.add(identifier({ kind: "phone", value: best.value }, best.typed));
    return best.words;
  }
  if (certain) return firstError ?? why.short;
  if (digits >= 3 * surelyWhole && digits === whole.length) return joined;
  if (isLocalAmerican(text.slice(start, words[0]?.end), region)) return why.noAreaCode;
  if (digits < surelyWhole) return 0;
  const shaped = digits <= maxDigits && phoneShape.test(whole);
  const lacksRegion = firstError === why.noRegion && digits < 13 && !datedReference.test(whole);
  const lacksArea = firstError === why.noAreaCode && localShape.test(whole);
  return ((shaped || lacksRegion || lacksArea) && firstError) || 0;
}

/** Whether a word is a number such as 555-0177 where those are dialled. 250-1000 is a range. */
function isLocalAmerican(word: string, region: string): boolean {
  return localAmerican.test(word) && !roundRange.test(word) && trunkOf(region) === "1";
}

/** Directly after tel: and its like, a number may lack its +. */
function parseAfter(before: string, typed: string, region: string): Parsed | Unreadable {
  const [scheme] = endsInDialScheme.exec(before) ?? [];
  const linked = scheme && readLink(scheme + typed, region)?.subjects[0]?.value;
  return attempt(() => parsePhone(linked || typed, region));
}

/** Whether digits with no label are written as people write a phone number. */
function looksDialled(typed: string, { number, national }: Parsed, region: string): boolean {
  const trunk = trunkOf(region);
  if (national && trunk && digitsOf(typed).startsWith(trunk)) return true;
  return number.isValid() && !datedReference.test(typed) && !(national && needsTrunk(number, trunk));
}
