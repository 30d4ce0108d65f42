import { asProblem } from "../../api";
import { type Finding, type Form, onlyTheCopy, type Source, unanswered } from "../check/source";
import { strongest } from "../check/verdict";
import { spelled } from "../subject/subject";
import { type ClientEntry, spelledForm } from "./format";
import { copiedList, readOwnList, unopenedBecause } from "./list";

export interface Match {
  entry: ClientEntry;
  /** Nothing but a name matched, which others share. */
  nameOnly: boolean;
}

export function findIn(entries: ClientEntry[], forms: Form[]): Finding {
  const asked = new Map(forms.map((form) => [spelled(form), form]));
  const hits: Finding["hits"] = new Map();
  const matches = new Map<ClientEntry, Match>();
  for (const entry of entries) {
    for (const id of entry.identifiers) {
      for (const form of [id, ...(id.older ?? [])].map(spelledForm).filter((each) => asked.has(each))) {
        const nameOnly = id.kind === "name" || !!asked.get(form)?.isName;
        const hit = { advice: entry.avoid ? "stop" : "review", high: false, nameOnly, onlyPositive: false } as const;
        hits.set(form, strongest([hit, hits.get(form)]) ?? hit);
        matches.set(entry, { entry, nameOnly: nameOnly && matches.get(entry)?.nameOnly !== false });
      }
    }
  }
  const own = [...matches.values()].sort((a, b) => Number(b.entry.avoid) - Number(a.entry.avoid));
  return { hits, warnings: [], count: 0, own };
}

/** `otherwise` is why the list was not checked, if there is no whole copy of it. */
async function findInCopy(forms: Form[], otherwise: string): Promise<Finding> {
  const copy = await copiedList().catch(() => undefined);
  return { ...findIn(copy?.entries ?? [], forms), why: copy && !copy.unopened ? onlyTheCopy : otherwise };
}

/** With `onDevice` it does not use the network. */
export function ownSource(onDevice: boolean): Source {
  return {
    id: "my-clients",
    name: "My clients",
    async search(forms) {
      if (onDevice) return findInCopy(forms, unanswered().why);
      try {
        const { entries, unopened } = await readOwnList();
        return { ...findIn(entries, forms), why: unopened && unopenedBecause[unopened] };
      } catch (error) {
        const { message, transient } = asProblem(error);
        const finding = await findInCopy(forms, message);
        return transient ? { ...finding, unreached: true } : { ...finding, why: message };
      }
    },
  };
}
