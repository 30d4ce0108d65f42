// Reads and changes My clients. The twin of infra/client/own_list.go.
import { all, api, must, Problem, problem, type Schemas } from "../../api";
import { withRetries } from "../check/lookUp";
import { keepsCopies } from "../check/offline";
import { decrypterFor } from "../keys/age";
import { ensureKey, heldIdentities, type Pair, readKey, vault } from "../keys/identity";
import { type Change, type ClientEntry, keyOf, openPart, plan, sealPart } from "./format";

type Part = Schemas["ClientListPart"] & { entries: ClientEntry[] | undefined };

export interface OwnList {
  /** What opened, newest first. */
  entries: ClientEntry[];
  /** Why some of it did not. */
  unopened?: "key_elsewhere" | "damaged";
}

export const unopenedBecause = {
  key_elsewhere: "Your key is on another device.",
  damaged: "The list does not open. It is damaged, or was locked with an earlier key of yours.",
};

const fetchParts = () => all((query) => must(api.GET("/me/clients", { params: { query } })));

async function openParts(parts: Schemas["ClientListPart"][]): Promise<Part[]> {
  const decrypt = await decrypterFor(await heldIdentities());
  return Promise.all(parts.map(async (part) => ({ ...part, entries: await openPart(part.sealed, decrypt) })));
}

function listOf(parts: Part[], hasKey: boolean): OwnList {
  const distinct = new Map(parts.flatMap(({ entries = [] }) => entries.map((entry) => [keyOf(entry), entry] as const)));
  const entries = [...distinct.values()].reverse().sort((a, b) => b.date.localeCompare(a.date));
  const whole = parts.every((part) => part.entries);
  return { entries, unopened: whole ? undefined : hasKey ? "damaged" : "key_elsewhere" };
}

/** What is still encrypted to an earlier key of this device moves to the present one. */
export async function readOwnList(): Promise<OwnList> {
  const stored = await fetchParts();
  if (keepsCopies()) await Promise.allSettled([vault().write("clients", stored)]);
  if (stored.length === 0) return { entries: [] };
  const { pair } = await readKey();
  const parts = await openParts(stored);
  // If it fails, the next read tries again.
  if (pair) await Promise.allSettled([reseal(parts, pair)]);
  return listOf(parts, !!pair);
}

/** The list as it was last read, for someone who keeps offline copies on this device. */
export async function copiedList(): Promise<OwnList | undefined> {
  if (!keepsCopies()) return undefined;
  // The app may have been open since before the copies grew too old.
  const { hasLiveCopy, expireCopies } = await import("../../phone/copies");
  if (!(await hasLiveCopy())) await expireCopies();
  const stored = await vault().read<Schemas["ClientListPart"][]>("clients");
  return stored && listOf(stored.length > 0 ? await openParts(stored) : [], true);
}

/** Resolves to how many entries were new. It writes nothing to a list that does not open whole. */
export async function changeOwnList(change: Change): Promise<number> {
  let added = 0;
  await update(async (parts, pair) => {
    if (parts.some(({ entries }) => !entries)) throw problem("list_unopened", unopenedBecause.damaged);
    const planned = plan(change, new Map(parts.map(({ number, entries = [] }) => [number, entries])));
    // A second attempt finds some of them written.
    added = Math.max(added, planned.added);
    for (const { number, entries } of planned.writes) {
      await put(parts.find((part) => part.number === number) ?? { number }, entries, pair);
    }
  });
  return added;
}

/** Encrypts the list to the present key, after that has been replaced. */
export const resealOwnList = () => update(reseal);

export const discardUnopened = () =>
  update(async (parts, pair) => {
    for (const part of parts) if (!part.entries) await put(part, [], pair);
  });

const rounds = 20;

/** Reads the list and writes to it, and does both again if another device came between. */
async function update(write: (parts: Part[], pair: Pair) => Promise<void>): Promise<void> {
  const { pair } = await ensureKey();
  if (!pair) throw problem("key_elsewhere", `${unopenedBecause.key_elsewhere} Bring it here first.`);
  for (let round = 1; ; round++) {
    try {
      return await write(await openParts(await fetchParts()), pair);
    } catch (error) {
      if (round === rounds || !(error instanceof Problem && error.code === "stale_revision")) throw error;
      await new Promise((resolve) => setTimeout(resolve, Math.random() * 50 * round));
    }
  }
}

async function reseal(parts: Part[], pair: Pair): Promise<void> {
  for (const part of parts) if (part.entries && part.recipient !== pair.recipient) await put(part, part.entries, pair);
}

async function put(read: { number: number; revision?: string }, entries: ClientEntry[], { recipient }: Pair) {
  const body = { number: read.number, revision: read.revision, recipient, sealed: await sealPart(entries, recipient) };
  await withRetries(2, () => must(api.PUT("/me/clients", { body })));
}
