// The second pass over digits: whatever else could be a phone number.
import { identifier } from "./identifier";
import { pattern } from "./patterns";
import { codeOf, parseDialled, surelyWhole } from "./phone";
import { Reading } from "./reading";
import { countDigits, maxDigits, minDigits, Scan, type Span, spansOf } from "./scan";
import { attempt, digitsOf, Unreadable } from "./text";

/** The most digits that each of the numbers run together may have. */
const maxJoined = 15;

export const looseGap = pattern("looseGap");
export const northAmerican = pattern("northAmerican");

/** Guesses at every stretch of neighbouring groups of digits. */
export function guessStretches(scan: Scan, dates: Span[], numbers: Span[]): void {
  const { text } = scan;
  const rest = scan.rest.toString();
  const groups = spansOf(rest, /\d+/g);
  let [nextDate, nextNumber] = [0, 0];
  for (const [index, first] of groups.entries()) {
    while ((dates[nextDate]?.end ?? Number.POSITIVE_INFINITY) <= first.start) nextDate++;
    while ((numbers[nextNumber]?.end ?? Number.POSITIVE_INFINITY) <= first.start) nextNumber++;
    const [date, number] = [dates[nextDate], numbers[nextNumber]];
    if ((date && date.start <= first.start) || (number && isTailOf(text, number, first.start))) continue;

    const isRead = number && number.start <= first.start && countDigits(text.slice(number.start, first.start)) === 0;
    const [lead = ""] = /\+[ (]*$/.exec(text.slice(Math.max(0, first.start - 3), first.start)) ?? [];
    const start = first.start - lead.length;
    for (const { end, digits } of stretchesFrom(text, groups, index, lead && "+")) {
      if (isRead && number.end === end && /^[+0]/.test(digits)) continue;
      if (!scan.mayTry(text.slice(start, end))) return;
      guessNumber(scan, text.slice(start, end), digits);
    }
  }
}

/** The stretches of groups from one on that have as many digits as a number may. */
export function* stretchesFrom(
  text: string,
  groups: Span[],
  from: number,
  lead = "",
): Generator<{ end: number; digits: string }> {
  let digits = lead;
  for (let index = from, group = groups[index]; group; group = groups[++index]) {
    if (index > from && !looseGap.test(text.slice(groups[index - 1]?.end, group.start))) return;
    digits += text.slice(group.start, group.end);
    if (digits.length > maxDigits) return;
    if (digits.length >= minDigits) yield { end: group.end, digits };
  }
}

/** Guesses at numbers with nothing between them. */
export function guessJoined(scan: Scan, typed: string): void {
  const digits = digitsOf(typed);
  if (digits.length < 2 * surelyWhole) return;
  const edges = edgesIn(digits, scan.region);
  const pieces = new Scan("", scan.region, "text", new Reading());
  for (const [index, start] of edges.entries()) {
    for (const end of edges.slice(index + 1, index + 1 + maxJoined)) {
      if (end - start < surelyWhole || end - start > maxJoined) continue;
      const piece = digits.slice(start, end);
      if (scan.mayTry(piece)) guessNumber(pieces, piece, start === 0 && typed.includes("+") ? `+${piece}` : piece);
    }
  }
  for (const id of pieces.reading.guesses) scan.reading.guess({ ...id, typed });
}

/**
 * Where a number may start or end in digits that are run together: at a 0, at the home country's code, where the first
 * two digits recur, and at equal parts.
 */
function edgesIn(digits: string, region: string): number[] {
  const starts = ["0", digits.slice(0, 2), codeOf(region) || "0"];
  const edges = [0];
  for (let at = 1; at < digits.length; at++) {
    let isEdge = starts.some((start) => digits.startsWith(start, at)) && !digits.startsWith("000", at);
    for (let length = surelyWhole; length <= maxJoined; length++) {
      isEdge ||= digits.length % length === 0 && at % length === 0;
    }
    if (isEdge) edges.push(at);
  }
  return [...edges, digits.length];
}

/** Whether digits from `start` on are a number's own, without its country or area code: as a number, someone else's. */
function isTailOf(text: string, number: Span, start: number): boolean {
  if (start <= number.start) return false;
  const head = text.slice(number.start, start);
  const digits = countDigits(head);
  if (digits === 0 || digits >= minDigits) return false;
  return head.includes("+") || head.startsWith("00") || (head.startsWith("0") && text[start] !== "0" && digits > 2);
}

/** Guesses at digits as they are, and as a foreign number that lacks its + or +1. */
export function guessNumber({ region, reading }: Scan, typed: string, digits: string): void {
  const abroad = digits.replace(/^00/, "");
  const lostPlus = /^[1-9]/.test(abroad) && abroad.length >= surelyWhole;
  const lostOne = digits.length === 10 && northAmerican.test(typed);
  for (const spelling of [digits, ...(lostOne ? [`+1${digits}`] : []), ...(lostPlus ? [`+${abroad}`] : [])]) {
    const parsed = attempt(() => parseDialled(spelling, true, region));
    if (!(parsed instanceof Unreadable))
      reading.guess(identifier({ kind: "phone", value: parsed.number.number }, typed));
  }
}
