import { digitValue } from "./digitValue";
import { letters, type Span } from "./rules";

/** Stands for a letter that has no spelling in ASCII. */
export const otherLetter = "~";

/** Text respelled in ASCII, with the part of the original that each character came from. */
export interface Folded {
  text: string;
  origin: Span[];
}

export function source({ origin }: Folded, { start, end }: Span): Span {
  return { start: origin[start]?.start ?? 0, end: origin[end - 1]?.end ?? 0 };
}

/** Keeps case, drops accents and invisible characters, and makes one character of each run of white space. */
export function fold(text: string): Folded {
  const out: string[] = [];
  const origin: Span[] = [];
  let at = 0;
  for (const c of text) {
    const from = { start: at, end: at + c.length };
    at = from.end;
    const spelling = letters.get(c) ?? Array.from(c.normalize("NFKD"), spellPart).join("");
    const previous = origin.at(-1);
    if (spelling === "" && previous) previous.end = at; // a combining accent goes with its letter
    for (const b of spelling) {
      if (isBlank(b) && isBlank(out.at(-1))) {
        if (b === "\n") out[out.length - 1] = b; // a line break outranks a space
        continue;
      }
      out.push(b);
      origin.push({ ...from });
    }
  }
  return { text: out.join(""), origin };
}

function spellPart(c: string): string {
  const lower = c.toLowerCase();
  const listed = letters.get(lower);
  if (listed !== undefined) return lower === c ? listed : listed.charAt(0).toUpperCase() + listed.slice(1);
  if (c >= " " && c <= "~") return c;
  if (/[\p{Cf}\p{Cc}\p{M}]/u.test(c)) return "";
  if (/\p{Nd}/u.test(c)) return String(digitValue(c.codePointAt(0) ?? 0));
  if (/\p{L}/u.test(c)) return otherLetter;
  if (/\p{Z}/u.test(c)) return " ";
  if (/\p{Pd}/u.test(c)) return "-";
  return /\p{Sc}/u.test(c) ? "$" : "*";
}

function isBlank(c: string | undefined): boolean {
  return c === " " || c === "\n";
}
