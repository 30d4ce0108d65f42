import { fraction, isRounded, rounded } from "./damage";
import { why as written } from "./dialled";
import { find, fold } from "./find";
import { northAmerican } from "./guessNumbers";
import { identifier, maxOlder, storeAlso, storedForms } from "./identifier";
import { dialLink, namesNobody, readLink } from "./link";
import { withoutUmlauts } from "./name";
import { legibleValue, literal, literalKind, literals } from "./normalize";
import { pattern } from "./patterns";
import { isAssigned } from "./phone";
import { Reading } from "./reading";
import { partialNumber } from "./readNumbers";
import { countDigits, maxPlainDigits, minDigits } from "./scan";
import { type Kind, type Subject, spelled } from "./subject";
import { clean, digitsOf, Unreadable, wordsOf } from "./text";

const noKind = new Unreadable(
  "This is not plainly a number, an address, a link or an @handle. Choose what it is.",
  "no_kind",
);

/**
 * The identifiers in a value that someone gave as a client's. It may have words round it, or be several values.
 * The reading always has something found or something unread.
 */
export function read(kind: Kind | undefined, typed: string, region: string): Reading {
  const value = legibleValue(typed);
  if (value instanceof Unreadable) {
    const reading = kind === "prospect" ? new Reading() : find(typed, region);
    reading.fail(typed, value);
    return reading;
  }
  const reading = byKind(kind, value, region);
  keepFirstReading(reading, kind, value);
  return reading;
}

const nothingFound = new Unreadable("There is no number, address, link or @handle in it.");
const maxBareWords = 5;
const maxValueLength = 200;

/** Whether text reads as sentences. A link in it counts as one word. */
export function isMessage(typed: string): boolean {
  if (typed.length > maxValueLength) return true;
  const words = typed.split(/\s+/).filter((word) => /\p{L}{2}/u.test(word));
  return words.length > maxBareWords || (words.length > 1 && /[?!？！。](?:\s|$)/.test(typed));
}

/** For a check without a kind: reads a value or a whole message, and tries a bare word as every kind that it may be. */
export function readAnyKind(typed: string, region: string): Reading {
  if (isMessage(typed)) {
    const reading = find(typed, region);
    if (reading.found.length + reading.unread.length === 0) reading.fail(typed, nothingFound);
    return reading;
  }
  const reading = read(undefined, typed, region);
  if (/\p{L}/u.test(typed)) reading.guessAll(find(typed, region));
  if (reading.unread.some(({ error }) => error === noKind)) {
    reading.unread = [];
    for (const kind of ["handle", "plate", "name", "other", "prospect"] as const) {
      const asKind = read(kind, typed, region);
      // Its parts are looked up too, but listing each under every kind would only confuse.
      for (const id of asKind.found) if (id.typed === clean(typed)) reading.add(id);
      reading.guessAll(asKind);
    }
  }
  return reading;
}

function byKind(kind: Kind | undefined, value: string, region: string): Reading {
  switch (kind) {
    case "handle":
      return readHandles(value, region);
    case "plate":
      return readPlates(value, region);
    case "name":
      return readNames(value, region);
    case "other":
      return readOther(value, region);
    case "prospect":
      return whole(literal(kind, value), value);
    default:
      return readContact(kind, value, region);
  }
}

function whole(subject: Subject | Unreadable, typed: string): Reading {
  const reading = new Reading();
  if (subject instanceof Unreadable) reading.fail(typed, subject);
  else reading.add(identifier(subject, typed));
  return reading;
}

/** Stores what the first release made of the whole value. */
function keepFirstReading({ found }: Reading, given: Kind | undefined, value: string): void {
  const kind = given === "plate" || given === "name" ? "other" : (given ?? literalKind(value));
  const [first] = found;
  const [subject] = kind && kind !== "phone" ? literals(kind, value) : [];
  if (!first || !subject || found.flatMap(storedForms).some((form) => spelled(form) === spelled(subject))) return;
  first.older = [subject, ...first.older].slice(0, maxOlder);
}

/** Reads a value that shows its own kind. */
function readContact(given: "phone" | "email" | undefined, value: string, region: string): Reading {
  const link = readLink(value, region);
  if (link?.subjects[0] && (!notOneLink.test(value) || dialLink.test(value))) {
    const reading = new Reading();
    reading.addLink(value, link);
    return reading;
  }
  const kind = given ?? literalKind(value);
  const subject = kind ? literal(kind, value, region) : noKind;
  const error = subject instanceof Unreadable ? subject : undefined;
  if (!(subject instanceof Unreadable) && kind === "phone" && isPlainNumber(value, subject))
    return whole(subject, value);

  const isText = kind === "email" || kind === "handle" || (!kind && countDigits(fold(value)) < minDigits);
  const reading = find(value, region, isText ? "text" : "phone");
  if (!(subject instanceof Unreadable) && isOnly(reading, subject)) {
    const only = whole(subject, value);
    for (const id of kind === "phone" ? reading.all : reading.guesses) only.guess(id);
    return only;
  }
  if (reading.found.length > 0) return reading;
  if (!(subject instanceof Unreadable) && kind === "handle") {
    reading.add(identifier(subject, value));
  } else if (reading.unread.length === 0 || (kind === "phone" && error && !hasUnreadLink(reading))) {
    // The error about the value as a whole is the more exact.
    reading.unread = [{ typed: value, error: error ?? written.notPhone }];
  }
  return reading;
}

/** Whether a value is a number in use, with nothing round it. */
function isPlainNumber(value: string, number: Subject): boolean {
  if (/[\p{L}\p{Sc}@]/u.test(value) || digitsOf(value).length > maxPlainDigits) return false;
  return !isRounded(value) && !fraction.test(value) && !northAmerican.test(value) && isAssigned(number.value);
}

/** Whether reading a value whole, as one number or address, leaves nothing out. */
function isOnly(reading: Reading, { kind, value }: Subject): boolean {
  const [first, second] = reading.found;
  if (second || hasUnreadLink(reading) || reading.unread.some(({ error }) => error === rounded)) return false;
  if (!first) return kind !== "handle";
  if (kind === "phone") return first.kind === kind && first.value === value && !first.typed.includes(":");
  return kind === "email" && first.kind === kind;
}

function hasUnreadLink({ unread }: Reading): boolean {
  return unread.some(({ typed, error }) => error === namesNobody || readLink(typed, ""));
}

const remark = pattern("remark", "g");
const betweenValues = pattern("betweenValues");
const betweenNames = pattern("betweenNames");
const nameWord = pattern("nameWord", "g");
const notOneLink = pattern("notOneLink");
const title = pattern("title");

/** Finds what shows its own kind in a value, and returns the words that are left. */
function withRest(kind: Kind, value: string, region: string): [Reading, string] {
  const reading = find(value, region);
  // The digits are more likely a part of the handle or the plate.
  if (kind !== "name") reading.unread = reading.unread.filter(({ error }) => error !== partialNumber);
  return [
    reading,
    [...reading.found, ...reading.unread].reduce((rest, { typed }) => rest.replaceAll(typed, "|"), fold(value)),
  ];
}

/** Splits text into values, without the remarks in brackets. */
function partsOf(text: string, between: RegExp): string[] {
  const parts = text.replace(remark, " ").split(between);
  return parts.map((part) => part.trim()).filter((part) => wordsOf(part).length > 0);
}

function readHandles(value: string, region: string): Reading {
  const [reading, rest] = withRest("handle", value, region);
  const explicit = reading.found.length + reading.unread.length > 0;
  if (!explicit) for (const part of partsOf(value, betweenValues)) reading.addWhole("handle", part);
  // Unfolded, the digits of a bare handle stay in their script.
  for (const word of (explicit ? rest : value).match(/[\p{L}\p{M}\p{N}_.-]+/gu) ?? []) {
    reading.guessWhole("handle", word.replace(/^[.-]+|[.-]+$/g, ""));
  }
  // Any text can be a handle, so it can be published even if a check cannot clear it.
  if (reading.found.length === 0) reading.addWhole("handle", value);
  return reading;
}

const maxPlateLength = 8;
const maxPlateWords = 4;
const lettersIn = (text: string) => [...wordsOf(text).join("")].length;

function readPlates(value: string, region: string): Reading {
  const [reading, rest] = withRest("plate", value, region);
  for (const part of partsOf(rest, betweenValues)) {
    for (const subject of literals("plate", part)) {
      const id = identifier(subject, part);
      storeAlso(id, "other", part);
      // The "silver" of "B-XY 123, silver".
      if (countDigits(subject.value) === 0 && countDigits(fold(rest)) > 0) reading.guess(id);
      else reading.add(id);
    }
  }
  const words = lettersIn(rest) > maxPlateLength ? rest.split(/[ \t\n,;|/()[\]:]+/).filter(Boolean) : [];
  const plates = reading.found.filter((id) => id.value.length <= maxPlateLength);
  for (const start of words.keys()) {
    for (let end = start + 1; end <= Math.min(words.length, start + maxPlateWords); end++) {
      const typed = words.slice(start, end).join(" ");
      if (countDigits(typed) > 0 && !plates.some((id) => id.typed.includes(typed))) reading.guessWhole("plate", typed);
    }
  }
  // VW B-XY 123
  const [, ...afterMake] = rest.trim().split(/\s+/);
  if (afterMake.length > 1 && afterMake[0]?.includes("-")) reading.guessWhole("plate", afterMake.join(" "));
  if (reading.found.length === 0) reading.addWhole("plate", value);
  return reading;
}

function readNames(value: string, region: string): Reading {
  const [reading, rest] = withRest("name", value, region);
  for (const part of partsOf(rest, betweenNames)) {
    for (const subject of literals("name", part)) {
      const id = identifier(subject, part);
      storeAlso(id, "other", part);
      storeAlso(id, "name", withoutUmlauts(part.toLowerCase()));
      reading.add(id);
      const words = part.split(/[ ,.]+/).filter((word) => word && !title.test(word));
      reading.guessWhole("name", words.join(" "));
      // "Jörg Beispiel, regular"
      for (const piece of part.split(/,| - /)) if (wordsOf(piece).length > 1) reading.guessWhole("name", piece);
    }
  }
  for (const part of rest.split(betweenNames)) {
    for (const name of namesAmong(part.match(nameWord)?.slice(0, maxBareWords + 1) ?? []))
      reading.guessWhole("name", name);
  }
  if (reading.found.length + reading.unread.length === 0) reading.addWhole("name", value);
  return reading;
}

/** Finds a name beside a middle name, or a reminder as in "Jörg Beispiel Hotel". */
function* namesAmong(words: string[]): Generator<string> {
  for (let at = 1; at < words.length && words.length > 2; at++) {
    yield `${words[0]} ${words[at]}`;
    yield `${words[at - 1]} ${words[at]}`;
    yield words.slice(Math.max(0, at - 2), at + 1).join(" ");
  }
}

/** Keeps the value whole, as the first release did, and adds what is in it. */
function readOther(value: string, region: string): Reading {
  const reading = whole(literal("other", value), value);
  const [id] = reading.found;
  if (!id) return reading;
  const inside = find(value, region);
  // The member may have chosen this kind for the very thing that cannot be read otherwise.
  // But a short link leads to someone whom it does not name.
  inside.unread = inside.unread.filter(({ typed }) => readLink(typed, region)?.known);
  if (inside.found.length === 0) {
    const hasDigits = countDigits(value) > 0;
    if (hasDigits && lettersIn(value) <= maxPlateLength + 2) storeAlso(id, "plate", value);
    if (!hasDigits && wordsOf(value).length <= maxBareWords) storeAlso(id, "name", value);
  }
  reading.merge(inside);
  return reading;
}
