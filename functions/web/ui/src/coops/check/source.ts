// A check asks each of its sources for the same forms, and joins what they find. A coop is one kind of source.
import type { Schemas } from "../../api";
import type { Match } from "../clients/source";
import type { Subject } from "../subject/subject";
import type { Warning } from "../warnings/warning";

/** One spelling to look for. */
export interface Form extends Subject {
  /** Many people share a name, so a match on one is at most "review". */
  isName: boolean;
}

export interface Hit {
  advice: "stop" | "review";
  /** Set also while the warning is disputed. */
  high: boolean;
  nameOnly: boolean;
  onlyPositive: boolean;
}

export interface Finding {
  /** By the spelled form. */
  hits: Map<string, Hit>;
  /** The entries that match, if the source is My clients. They are no warnings. */
  own?: Match[];
  /** The most severe of the `count` that match. */
  warnings: Warning[];
  count: number;
  /** Why a form without a hit may have a warning all the same. */
  why?: string;
  /** The service could not be asked, and may be reachable later. */
  unreached?: boolean;
  /** What this device's offline copy holds, if that stood in. Its warnings are not in `warnings` or `count`. */
  copy?: { syncedAt: Date; damaged: boolean; warnings: Omit<Schemas["CopiedWarning"], "hashes" | "name_hashes">[] };
}

export interface Source {
  id: string;
  name: string;
  /** It never throws: a failure is the finding's `why`. `progress` gets a share from 0 to 1. */
  search(forms: Form[], progress?: (share: number) => void): Promise<Finding>;
}

/** Why a miss in a copy clears nobody. */
export const onlyTheCopy = "Only the copy on this device was checked. It lacks anything newer.";

/** Stands for a source that is still being asked. */
export function unanswered(): Finding & { why: string } {
  return { hits: new Map(), warnings: [], count: 0, why: "The service has not responded yet." };
}
