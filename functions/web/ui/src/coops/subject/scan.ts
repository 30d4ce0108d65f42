import type { Reading } from "./reading";
import { Unreadable } from "./text";

export const minDigits = 7;
/** With a prefix for dialling abroad. */
export const maxDigits = 19;
/** The fewest digits that must be read where a number is expected. */
export const minExpected = 5;
/** The length of a long mobile number with its country code. */
export const maxPlainDigits = 13;
/** Bounds the work on a text that is nothing but short groups of digits. Go, being quicker, allows more. */
const maxStretches = 10_000;

const tooManyDigits = new Unreadable("The text has too many digits to tell its numbers apart. Check it in parts.");

/** What digits are likely to be. Among `figures`, an unreadable number is taken for a price or a reference. */
export type Expectation = "text" | "figures" | "phone";

export interface Span {
  start: number;
  end: number;
}

export function spansOf(text: string, of: RegExp): Span[] {
  return Array.from(text.matchAll(of), ({ index, 0: match }) => ({ start: index, end: index + match.length }));
}

export const masked = "|";

/** Text in which parts are overwritten, so that no pattern matches them again. */
export class Masked {
  private readonly units: string[];

  constructor(text: string) {
    this.units = text.split("");
  }

  mask(start: number, end: number): void {
    this.units.fill(masked, start, end);
  }

  at(index: number): string | undefined {
    return this.units[index];
  }

  toString(): string {
    return this.units.join("");
  }
}

/** One folded text being read. `rest` is what is left of it, so that a link's digits are not read as a national number. */
export class Scan {
  readonly rest: Masked;
  private tried = 0;

  constructor(
    readonly text: string,
    readonly region: string,
    readonly expect: Expectation,
    readonly reading: Reading,
    rest = text,
  ) {
    this.rest = new Masked(rest);
  }

  /** Counts tries at `typed`, and says whether the text is still within the limit. */
  mayTry(typed: string, tries = 1): boolean {
    if (!this.givenUp && this.tried + tries > maxStretches) this.reading.fail(typed, tooManyDigits);
    this.tried += tries;
    return !this.givenUp;
  }

  get givenUp(): boolean {
    return this.tried > maxStretches;
  }
}

export const countDigits = (text: string) => text.replace(/\D+/g, "").length;
