import type { Schemas } from "../../api";
import { keysOf } from "../../kit/tables";
import { flags } from "../words";

export type Verdict = Schemas["Lookup"]["advice"] | "cannot_check";

const strongestFirst: Verdict[] = ["stop", "review", "cannot_check", "no_reports"];

/** A hit outranks cannot check, which outranks no reports. Having asked nobody is not "no reports". */
export function overall(verdicts: Verdict[]): Verdict {
  return strongestFirst.find((verdict) => verdicts.includes(verdict)) ?? "cannot_check";
}

const severity = keysOf(flags);

/** Orders the warnings of several coops: undisputed first, then by their worst flag, rating and date. */
export function worstFirst(a: Schemas["Warning"], b: Schemas["Warning"]): number {
  const rank = (w: Schemas["Warning"]) => Math.min(severity.length, ...w.safety_flags.map((f) => severity.indexOf(f)));
  return (
    Number(a.disputed) - Number(b.disputed) ||
    rank(a) - rank(b) ||
    (a.rating ?? 3) - (b.rating ?? 3) ||
    Date.parse(b.created_at) - Date.parse(a.created_at)
  );
}
