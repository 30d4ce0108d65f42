import type { Choice } from "./choices";

export interface Word {
  label: string;
  hint?: string;
}

export function keysOf<K extends string>(table: Record<K, unknown>): K[] {
  return Object.keys(table) as K[];
}

/** The entries of a table of words, as a form offers them. */
export function choicesOf<K extends string>(table: Record<K, string | Word>): Choice<K>[] {
  return keysOf(table).map((value) => {
    const word: string | Word = table[value];
    return typeof word === "string" ? { value, label: word } : { value, label: word.label, hint: word.hint };
  });
}
