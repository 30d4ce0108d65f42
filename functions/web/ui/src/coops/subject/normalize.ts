// The twin of infra/client/subject: change both together. A value that could mean two things is refused,
// since a wrong guess would answer "no reports" about the wrong person.
import type { Schemas } from "../../api";
import { unreachable } from "../../api/problem";
import { email } from "./email";
import { clean, legible, mangled, Unreadable } from "./text";

export type Kind = Schemas["Subject"]["kind"];

/** A normalized value. It never leaves the page's memory. */
export interface Subject {
  kind: Kind;
  value: string;
}

const maxLength = 500;

export const phoneLibrary = () => import("./phone").catch(() => Promise.reject(unreachable()));

/** Reads a value as typed or pasted, or throws Unreadable. The region, which may be "", is for numbers without +. */
export async function normalize(kind: Kind, typed: string, region: string): Promise<Subject> {
  if ([...typed].length > maxLength) throw new Unreadable(`This is longer than ${maxLength} characters.`);
  const cleaned = legible(typed);
  const value = cleaned && (await byKind(kind, cleaned, region));
  if (!value) throw new Unreadable("The field is empty.");
  return { kind, value };
}

async function byKind(kind: Kind, value: string, region: string): Promise<string> {
  switch (kind) {
    case "phone":
      return (await phoneLibrary()).phone(value, region);
    case "email": {
      const address = email(value);
      if (!address) throw new Unreadable("This is not one email address, such as name@example.org.");
      return address;
    }
    case "handle":
      return value.toLowerCase().replace(/^@/, "");
    default:
      return value.toLowerCase().replace(/\p{White_Space}+/gu, " ");
  }
}

const phoneLike = /^(?:tel[.:]?\s*)?[(+\s]*\p{Nd}[\p{Nd}\p{Pd}\s()./−]*(?:(?:ext\.?|x|#)\s*\d+)?$/iu;

/** The kind of a value that shows it: an address, an @handle, or digits. */
export function guess(typed: string): Kind | undefined {
  const value = clean(typed.slice(0, maxLength));
  if (value.startsWith("@")) return value.lastIndexOf("@") === 0 ? "handle" : undefined;
  if (value.includes("@")) return "email";
  return phoneLike.test(value) || mangled(value) ? "phone" : undefined;
}
