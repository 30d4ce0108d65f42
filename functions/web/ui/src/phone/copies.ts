// Keeps the person's offline copies up to date, and deletes them when they may no longer be kept.
import { signal } from "@preact/signals";
import { api, asProblem, must, Problem, problem } from "../api";
import { myId } from "../app/auth";
import { copyHolders, setCopyHolder } from "../app/offline";
import { memberships, type Session, session } from "../app/session";
import { withRetries } from "../coops/check/lookUp";
import type { Finding, Form } from "../coops/check/source";
import { readOwnList } from "../coops/clients/list";
import { type Coop, coopOf } from "../coops/coop";
import { accessTo, lacks } from "../coops/keys/access";
import type { Keyring } from "../coops/keys/keyring";
import { Vault } from "../coops/vault";
import { type Changes, Copy } from "./copy";

/** Goes up whenever a copy is made, synced or deleted. */
export const copyChanges = signal(0);

/** Why each coop's latest sync failed, if it did. */
export const syncProblems = signal<Readonly<Record<string, Problem | undefined>>>({});

export const copyOf = (coop: string) => new Copy(new Vault(myId()), coop);

export function mayCopy(coop: Coop | undefined): coop is Coop {
  return !!coop?.config?.offline_copies && !coop.locked_out && memberships.value.some(({ id }) => id === coop.id);
}

/** Held around every write and never during a request, so that a deletion does not wait for the network. */
async function whileLocked<T>(write: () => Promise<T>): Promise<T> {
  try {
    return await navigator.locks.request("lookout.copies", write);
  } finally {
    copyChanges.value++;
  }
}

export async function keepCopy(coop: Coop): Promise<void> {
  const copy = copyOf(coop.id);
  await copy.want();
  setCopyHolder(myId(), true);
  void navigator.storage?.persist?.();
  try {
    await sync(copy);
  } catch (error) {
    await dropCopy(coop.id);
    throw error;
  }
  await copyOwnList();
}

/** My clients comes whole each time, so a sync fetches it far less often than a coop's changes. */
const ownListEveryMs = 3_600_000;
let ownListCopiedAt = 0;

/** Reading My clients saves it beside the copies. If that fails, an offline check lists it as a gap anyway. */
async function copyOwnList(): Promise<void> {
  const [read] = await Promise.allSettled([readOwnList()]);
  if (read.status === "fulfilled") ownListCopiedAt = Date.now();
}

export function dropCopy(coop: string): Promise<void> {
  return whileLocked(async () => {
    await copyOf(coop).remove();
    await tidy(myId());
  });
}

export function dropAllCopies(): Promise<void> {
  return whileLocked(async () => {
    for (const copy of await Copy.allIn(new Vault(myId()))) await copy.remove();
    await tidy(myId());
  });
}

/** Deletes the copies that are too old, whoever on this device they belong to. */
export function expireCopies(): Promise<void> {
  return whileLocked(async () => {
    for (const person of copyHolders()) await tidy(person);
  });
}

/** It takes no lock, so that a check does not wait for a sync. */
export async function hasLiveCopy(person = myId()): Promise<boolean> {
  const copies = await Copy.allIn(new Vault(person));
  return (await Promise.all(copies.map((copy) => copy.head()))).some(Boolean);
}

/** The saved session and My clients go with the person's last copy. */
async function tidy(person: string): Promise<void> {
  const vault = new Vault(person);
  if (!(await hasLiveCopy(person))) for (const name of ["session", "clients"]) await vault.remove(name);
  if ((await Copy.allIn(vault)).length === 0) setCopyHolder(person, false);
}

/** What the app needs in order to open without a network. It leaves out the address, and other people. */
async function saveSession(): Promise<void> {
  const { me, policy } = session();
  const coops = memberships.value.map((coop) => ({ ...coop, moderators: [], suspension_reason: null }));
  await new Vault(me.id).write("session", { me: { ...me, email: null }, coops, policy } satisfies Session);
}

export function savedSession(person: string): Promise<Session | undefined> {
  return new Vault(person).read<Session>("session").catch(() => undefined);
}

/** Call it with a session that is fresh from the service. */
export async function syncCopies(): Promise<void> {
  if (!copyHolders().includes(myId())) return;
  const copies = await Copy.allIn(new Vault(myId()));
  for (const { coop } of copies) if (!mayCopy(coopOf(coop))) await dropCopy(coop);
  // Whatever becomes of the syncs, a lock-out from a coop without a copy must show offline too.
  await whileLocked(async () => {
    // She may have signed out meanwhile, and the page may end before `tidy` could undo the write.
    if (!copyHolders().includes(myId())) return;
    await saveSession();
    await tidy(myId());
  });
  for (const copy of copies.filter(({ coop }) => mayCopy(coopOf(coop)))) {
    const failure = await sync(copy).then(() => undefined, asProblem);
    syncProblems.value = { ...syncProblems.value, [copy.coop]: failure };
  }
  const fresh =
    Date.now() - ownListCopiedAt < ownListEveryMs && (await new Vault(myId()).namesUnder("clients")).length > 0;
  if (!fresh && (await hasLiveCopy())) await copyOwnList();
}

/** One at a time in all tabs, so that each starts where the last has ended. */
async function sync(copy: Copy): Promise<void> {
  await navigator.locks.request(`lookout.sync.${copy.coop}`, async () => {
    try {
      if (!(await pull(copy, (await copy.head())?.cursor))) await pull(copy, undefined);
    } catch (error) {
      const shutOut = error instanceof Problem && [403, 404].includes(error.status) && !error.transient;
      if (shutOut) await dropCopy(copy.coop);
      throw error;
    }
  });
}

/** Returns false if the copy turns out to be damaged. */
async function pull(copy: Copy, from: string | undefined): Promise<boolean> {
  const startedAt = Date.now();
  const pages: Changes[] = [];
  let [cursor, epoch] = [from || undefined, 0];
  for (let more = true; more; ) {
    const params = { path: { id: copy.coop }, query: { cursor } };
    const page = await withRetries(pages.length > 0 ? 3 : 0, () => must(api.GET("/coops/{id}/changes", { params })));
    pages.push(page);
    [cursor, more, epoch] = [page.cursor, page.more, page.key_epoch];
  }
  const ring = await ringFor(copy, epoch);
  return whileLocked(async () => {
    if (!(await copy.isWanted())) return true;
    if (!(await copy.apply(pages, ring, startedAt))) return false;
    await saveSession();
    return true;
  });
}

/** The newest keyring that this device can get. With an earlier one, the copy still finds the earlier warnings. */
async function ringFor(copy: Copy, epoch: number): Promise<Keyring> {
  const [held, coop] = [(await copy.head())?.ring, coopOf(copy.coop)];
  if (held && held.epochs.length === epoch) return held;
  const { ring, previous, lack = "waiting" } = await accessTo({ ...(coop as Coop), key_epoch: epoch });
  // She has replaced this device's key from another one, as after a theft.
  if (lack === "elsewhere") throw problem("no_keyring", lacks[lack], 403);
  const best = ring ?? previous ?? held;
  if (!best) throw problem("no_keyring", lacks[lack]);
  return best;
}

/** The keyring that the coop's copy holds, for writing a warning offline. */
export async function copiedRing(coop: Coop): Promise<Keyring | undefined> {
  return mayCopy(coop) ? (await copyOf(coop.id).head())?.ring : undefined;
}

/** Undefined if the person keeps no copy of the coop. */
export async function searchCopy(coop: Coop, forms: Form[]): Promise<Finding | undefined> {
  const copy = copyOf(coop.id);
  if (!mayCopy(coop) || !(await copy.isWanted())) return undefined;
  const head = await copy.head();
  if (!head) {
    const why = "The copy on this device was too old or damaged. It is made anew when you are back online.";
    return { hits: new Map(), warnings: [], count: 0, why };
  }
  const finding = await copy.search(head, forms);
  if (finding.copy?.damaged) void whileLocked(() => copy.markDamaged()).catch(asProblem);
  if (head.ring.epochs.length < (coop.key_epoch ?? 0)) finding.why += ` ${lacks.waiting}`;
  return finding;
}
