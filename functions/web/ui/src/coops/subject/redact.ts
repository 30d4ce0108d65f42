// A warning's identifier in any text that goes with it would undo its hash.
import { find, fold } from "./find";
import { stretchesFrom } from "./guessNumbers";
import { formsOf, nameSpellings } from "./identifier";
import { literals } from "./normalize";
import type { Own } from "./own";
import { compile } from "./patterns";
import { regions } from "./phone";
import { otherNumber } from "./renumbering";
import { type Span, spansOf } from "./scan";
import type { Kind } from "./subject";

const removed = "[removed]";
const maxValueWords = 6;

/** The text without a warning's identifiers: the very same string if none is in it. The region need not be the author's. */
export function redact(text: string, region: string, own: Own): string {
  const folded = fold(text);
  let redacted = folded;
  // A reading has one spelling of each identifier, so each pass may find another.
  for (let before = ""; before !== redacted; ) {
    const current = redacted;
    const mentions = find(current, region).all.filter((id) => formsOf(id).some(own.has) && !removed.includes(id.typed));
    before = current;
    redacted = without(
      current,
      mentions.flatMap(({ typed }) => occurrences(current, typed)),
    );
  }
  if (own.kinds.includes("phone")) redacted = without(redacted, ownNumbers(redacted, own));
  redacted = without(redacted, ownWords(redacted, own));
  return redacted === folded ? text : redacted;
}

/** Replaces the spans, which may overlap. An earlier replacement stays as it is, even for a client called "removed". */
function without(text: string, spans: Span[]): string {
  let [result, done] = ["", -1];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    if (text.startsWith(removed, start - 1) && end < start + removed.length) continue;
    if (start > done) result += text.slice(Math.max(0, done), start) + removed;
    done = Math.max(done, end);
  }
  return result + text.slice(Math.max(0, done));
}

/** Where `typed` stands, other than as part of a longer word. If it stands nowhere else, as without spaces, those count. */
function occurrences(text: string, typed: string): Span[] {
  const all: Span[] = [];
  for (let start = text.indexOf(typed); typed && start >= 0; start = text.indexOf(typed, start + typed.length)) {
    all.push({ start, end: start + typed.length });
  }
  const alone = all.filter(({ start, end }) => !/\w/.test(text.charAt(start - 1) + text.charAt(end)));
  return alone.length > 0 ? alone : all;
}

const prefixes = ["+", ...new Set(regions().map(({ callingCode }) => `+${callingCode}`))];

/** Tries each stretch of digits as a national number of every country. */
function ownNumbers(text: string, { has: isOwn, endings }: Own): Span[] {
  const isOwnNumber = (digits: string) =>
    prefixes.some((prefix) => {
      const number = prefix + digits.replace(/^0+/, "");
      const spellings = [number, digits.startsWith("0") && prefix + digits, otherNumber(number)];
      return spellings.some((value) => value && isOwn({ kind: "phone", value }));
    });
  const groups = spansOf(text, /\d+/g);
  return groups.flatMap((first, index) => {
    let { start } = first;
    while (/[+(]/.test(text.charAt(start - 1))) start--;
    const stretches = [...stretchesFrom(text, groups, index)];
    return stretches
      .filter(({ digits }) => isOwnNumber(digits) || endings.includes(digits))
      .map(({ end }) => ({ start, end }));
  });
}

const handleWord = compile("<word>+(?:\\.<word>+)*", "g");
const latinWord = /(?<![\p{Script=Latin}\w])\w+(?:\.\w+)*(?![\p{Script=Latin}\w])/gu;

/** Tries each few neighbouring words as a bare handle, plate, name or other value. */
function ownWords(text: string, { kinds, has: isOwn }: Own): Span[] {
  const stored = kinds.flatMap((kind): Kind[] => (kind === "other" ? [kind, "plate", "name"] : [kind]));
  const bareKinds = [...new Set(stored)].filter((kind) => kind !== "phone" && kind !== "email");
  if (bareKinds.length === 0) return [];
  // A name in plain letters has only one spelling.
  const isOwnValue = (typed: string) =>
    bareKinds.some(
      (kind) =>
        literals(kind, typed).some(isOwn) ||
        (kind === "name" && /[^ -~]|['-]/.test(typed) && nameSpellings(typed).some(isOwn)),
    );
  const own: Span[] = [];
  const words = spansOf(text, /\S+/g);
  for (const [index, { start }] of words.entries()) {
    for (const { end } of words.slice(index, index + maxValueWords)) {
      const whole = text.slice(start, end);
      const bare = /[\p{L}\p{M}\p{N}_@](?:.*[\p{L}\p{M}\p{N}_@])?/su.exec(whole)?.[0] ?? "";
      const value = [...new Set([bare.replace(/['’]s$/, ""), bare, whole])].find(isOwnValue);
      const at = start + whole.indexOf(value ?? "");
      if (value) own.push({ start: at, end: at + value.length });
    }
  }
  // A bare handle may also stand inside a word, as in insta:night_owl, or in a script without spaces.
  const isOwnHandle = ({ start, end }: Span) => isOwn({ kind: "handle", value: text.slice(start, end).toLowerCase() });
  return [...own, ...[handleWord, latinWord].flatMap((word) => spansOf(text, word)).filter(isOwnHandle)];
}
