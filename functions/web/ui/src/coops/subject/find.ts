import { regionsIn } from "./countries";
import { email } from "./email";
import { findNumbers } from "./findNumbers";
import { guessNumber } from "./guessNumbers";
import { identifier, storeAlso } from "./identifier";
import { namesNobody, percentDecoded, readLink } from "./link";
import { literal } from "./normalize";
import { pattern, slips } from "./patterns";
import { surelyWhole, why } from "./phone";
import { dialScheme, Reading } from "./reading";
import { countDigits, type Expectation, minDigits, Scan } from "./scan";
import { asciiDigits, clean, damagedCharacter, digitsOf, Unreadable } from "./text";

const maxTextLength = 1 << 20;
/** JavaScript's patterns take quadratic time on one endless word, which Go's do not. */
const endlessWord = /(?<!\S)\S{2000,}/g;

const textTooLong = new Unreadable("The text is too long. Check it in parts.");
const wordTooLong = new Unreadable("It runs on for over 2,000 characters without a space.");
const shortened = new Unreadable("It ends in dots, so it may be cut short. Give it in full.");
const cutAddress = new Unreadable("It looks like an email address without the end of its domain.");

/** The numbers, addresses, links and @handles in free text. Dates, times, prices and booking numbers are at most guesses. */
export function find(text: string, region: string, expect: Expectation = "text"): Reading {
  const reading = new Reading();
  if (text.length > maxTextLength) {
    reading.fail(text.slice(0, 40), textTooLong);
    return reading;
  }
  const bounded = text.replace(endlessWord, (word) => {
    reading.fail(word.slice(0, 40), wordTooLong);
    return "\n";
  });
  new Finder(fold(bounded), region, expect, reading).read();
  return reading;
}

const encoded = pattern("encoded");
const hiddenAt = pattern("hiddenAt", "g");
const hiddenDot = pattern("hiddenDot", "g");

/** Leaves one sort of digit, space and line break, and undoes the usual ways of escaping an address. */
export function fold(typed: string): string {
  let text = asciiDigits(clean(typed))
    .replace(/\ufe0f|\u20e3/g, "") // these make an emoji of a digit
    .replace(/[\r\u0085\u2028\u2029]/g, "\n")
    .replace(/(?![\n\t ])[\p{White_Space}\p{Cc}]/gu, " ")
    // What HTML, Markdown and JSON make of characters in an identifier.
    .replaceAll("&nbsp;", " ")
    .replaceAll("&#64;", "@")
    .replaceAll("\\_", "_")
    .replaceAll("\\/", "/");
  if (text.includes("%")) {
    // A link is decoded after it is split, or an encoded space would end it.
    text = text.replace(/\S+/g, (word) =>
      word.includes("%") && encoded.test(word) && (!word.includes("/") || dialScheme.test(word))
        ? percentDecoded(word)
        : word,
    );
  }
  return /[([{]/.test(text) ? text.replace(hiddenAt, "@").replace(hiddenDot, ".") : text;
}

const spacedAddress = pattern("spacedAddress", "g");
const joinedSentence = pattern("joinedSentence", "g");
const emphasis = pattern("emphasis", "g");
const scriptEnd = pattern("scriptEnd", "g");
const scriptStart = pattern("scriptStart", "g");

/** Moves the edges of words to where the writer may have meant them. */
function respell(typed: string): string {
  const text = / (?:at|AT|@) /.test(typed) ? typed.replace(spacedAddress, "$1@$2.$3") : typed;
  if (!/[@/]/.test(text)) return text;
  return text
    .replace(joinedSentence, "$1 $2")
    .replace(emphasis, "$1$2")
    .replace(scriptEnd, "$1 $2")
    .replace(scriptStart, "$1 $2");
}

const named = pattern("named", "g");
const linkEnd = pattern("linkEnd");
const abbreviated = pattern("abbreviated");
const cutShort = pattern("cutShort");
const clockHandle = pattern("clockHandle");
const siteName = pattern("siteName");
const handleCue = pattern("handleCue", "g");
const letter = /\p{L}/u;

function cut(text: string, separator: string): [string, string] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, ""] : [text.slice(0, at), text.slice(at + 1)];
}

class Finder extends Scan {
  /** Set while reading a respelling or the inside of a link. */
  private nested = false;

  read(): void {
    const { text, reading } = this;
    if (letter.test(text) || text.includes("@")) {
      if (/[@./:]/.test(text)) this.findNamed();
      // The word after "Insta:" and its like.
      for (const [, handle = ""] of this.rest.toString().matchAll(handleCue)) reading.guessWhole("handle", handle);
      if (!this.nested) this.guessAtSlips();
      const other = respell(text);
      if (other !== text) this.guessIn(other);
    }
    if (/\d/.test(text)) {
      findNumbers(this);
      this.guessInCountriesNamed();
    }
  }

  /** Also reads the numbers as those of each country that the text mentions. */
  private guessInCountriesNamed(): void {
    const rest = this.rest.toString();
    if (this.nested || this.givenUp || countDigits(rest) < minDigits) return;
    const regions = regionsIn(rest).filter((region) => region !== this.region);
    this.reading.guessAbroad(this.text.slice(0, 40), regions, (region) => {
      const abroad = new Scan(this.text, region, "text", new Reading(), rest);
      findNumbers(abroad);
      return abroad.reading;
    });
  }

  private guessAtSlips(): void {
    for (const { needs, match, meant, words, anyWord } of slips) {
      if (!needs.some((character) => this.text.includes(character))) continue;
      for (const groups of this.text.matchAll(match)) {
        const text = meant.replace(/\$(\d)/g, (_, group: string) => groups[Number(group)] ?? "");
        if (words.size > 0) {
          const signs = text.replace(anyWord, (word) => words.get(word.toLowerCase()) ?? "");
          if (signs !== text) this.guessSpelledOut(text.trim(), signs);
        } else if (text !== this.text) this.guessIn(text);
      }
    }
  }

  /** Guesses at what words stand for. Without a region, a national number is unread. */
  private guessSpelledOut(typed: string, meant: string): void {
    const { all, unread } = this.readNested(meant);
    for (const id of all) this.reading.guess({ ...id, typed });
    if (this.expect !== "figures" && unread.some(({ error }) => error === why.noRegion))
      this.reading.fail(typed, why.noRegion);
  }

  /** Reports a word that an app may have shortened for display. */
  private doubtEnd(start: number, word: string): void {
    if (cutShort.test(this.text.slice(start + word.length))) this.reading.fail(`${word}...`, shortened);
  }

  private guessIn(text: string): void {
    if (!this.nested) this.reading.guessAll(this.readNested(text));
  }

  private readNested(text: string): Reading {
    const inner = new Finder(text, this.region, "text", new Reading());
    inner.nested = true;
    inner.read();
    return inner.reading;
  }

  /** Reads links, addresses and handles. */
  private findNamed(): void {
    for (const match of this.text.matchAll(named)) {
      const [word, withScheme, handle, address, , hostAndPath, redditUser] = match;
      const start = match.index;
      if (withScheme || hostAndPath) this.addLink(start, word.replace(linkEnd, ""), !!withScheme);
      else if (handle && clockHandle.test(word)) this.reading.guessWhole("handle", word);
      else if (handle) this.addLiteral(start, "handle", word);
      else if (redditUser) this.reading.guessWhole("handle", cut(word, "/")[1]);
      else if (!address) this.addCutAddress(start, word);
      else if (!this.addLink(start, word, false)) this.addAddress(start, word);
    }
  }

  /** Returns whether the word is a link. */
  private addLink(start: number, word: string, hasScheme: boolean): boolean {
    const link = readLink(word, this.region) ?? (hasScheme && { subjects: [], error: namesNobody, known: false });
    const [host, rest] = cut(word.replace("://", ":"), "/");
    if (!link) return false;
    const nobody = link.subjects.length === 0;
    // Mr.Smith/Jones, incl.tax/tip
    if (!hasScheme && !link.known && nobody && (host !== host.toLowerCase() || abbreviated.test(word))) return false;
    const unread = this.reading.unread.length;
    this.reading.addLink(word, link);
    // Among figures, a link to an unknown site leads to an invoice or a photo.
    if (this.expect === "figures" && !link.known) this.reading.unread.length = unread;
    if (!nobody) this.doubtEnd(start, word);
    this.rest.mask(start, start + word.length);
    // A redirect, or a site that is not in the table, may hold an identifier in plain sight.
    if (nobody) this.guessIn(fold(percentDecoded(rest).replace(/[?&=#]/g, " ")));
    return true;
  }

  private addAddress(start: number, word: string): void {
    this.addLiteral(start, "email", word);
    const [local, host] = cut(word, "@");
    // IG@night.owl
    if (siteName.test(local.replace(/-+$/, ""))) this.reading.guessWhole("handle", host);
  }

  private addCutAddress(start: number, word: string): void {
    const [local, host] = cut(word, "@");
    if (siteName.test(local)) {
      this.addLiteral(start + local.length, "handle", `@${host}`);
    } else if (letter.test(local) && !clockHandle.test(`@${host}`)) {
      this.reading.guessWhole("handle", host);
      this.reading.fail(word, cutAddress);
    }
  }

  private addLiteral(start: number, kind: "email" | "handle", word: string): void {
    // A letter that was lost to an encoding has cut the word short.
    const lostLetter = this.text[start - 1] === "\ufffd" || this.text[start + word.length] === "\ufffd";
    const subject = lostLetter ? damagedCharacter : literal(kind, word);
    if (subject instanceof Unreadable) {
      this.reading.fail(word, subject);
      return;
    }
    const id = identifier(subject, word);
    const address = kind === "handle" && email(subject.value);
    if (address && address !== subject.value) storeAlso(id, "email", address);
    this.reading.add(id);
    this.doubtEnd(start, word);
    // A number may hide in an address or a handle, but only as a guess.
    const digits = digitsOf(word);
    if (digits.length >= surelyWhole && word.includes(digits)) guessNumber(this, digits, digits);
    this.rest.mask(start, start + word.length);
  }
}
