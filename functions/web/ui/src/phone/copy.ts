// One coop's offline copy, in the person's vault.
//
// A head record holds the keyring and the place in the feed. Warnings are spread over 256 buckets by the first byte of
// each of their hashes, so a check decrypts one small record for a hash however long the list is.
import type { Schemas } from "../api";
import { type Finding, type Form, onlyTheCopy } from "../coops/check/source";
import { strongest } from "../coops/check/verdict";
import type { Keyring } from "../coops/keys/keyring";
import { hashOf } from "../coops/subject/hash";
import { spelled } from "../coops/subject/subject";
import type { Vault } from "../coops/vault";

export type Copied = Schemas["CopiedWarning"];
export type Changes = Pick<Schemas["WarningChanges"], "reset" | "warnings" | "removed" | "cursor">;

export interface Head {
  version: 1;
  ring: Keyring;
  /** Empty once damage is found, so that the next sync starts again. */
  cursor: string;
  /** By this device's clock, in milliseconds. */
  syncedAt: number;
}

/** A warning under one of its hashes. */
type Row = Omit<Copied, "hashes" | "name_hashes"> & { hash: string; isName: boolean };

export const maxAgeDays = 7;
const dayMs = 86_400_000;
const bucketNames = Array.from({ length: 256 }, (_, n) => n.toString(16).padStart(2, "0"));
const bucketOf = (hash: string) => hash.slice(0, 2);

export class Copy {
  private readonly prefix: string;

  constructor(
    private readonly vault: Vault,
    readonly coop: string,
  ) {
    this.prefix = `copy/${coop}/`;
  }

  /** The copies that the person has asked for, whether or not they hold anything now. */
  static async allIn(vault: Vault): Promise<Copy[]> {
    return (await vault.namesUnder("wanted-copy/")).map((name) => new Copy(vault, name.slice("wanted-copy/".length)));
  }

  want(): Promise<void> {
    return this.vault.write(`wanted-copy/${this.coop}`, {});
  }

  async isWanted(): Promise<boolean> {
    return (await this.vault.namesUnder(`wanted-copy/${this.coop}`)).length > 0;
  }

  /** Undefined if there is none to use. One that is too old or unreadable is deleted here, and the next sync makes it anew. */
  async head(): Promise<Head | undefined> {
    const head = await this.vault.read<Head>(`${this.prefix}head`).catch(() => null);
    if (head === undefined) return undefined;
    const age = Date.now() - (head?.syncedAt ?? 0);
    // A clock that is set back must not keep a copy alive.
    if (head?.version === 1 && age < maxAgeDays * dayMs && age > -dayMs) return head;
    await this.vault.removeUnder(this.prefix);
    return undefined;
  }

  async remove(): Promise<void> {
    await this.vault.removeUnder(this.prefix);
    await this.vault.remove(`wanted-copy/${this.coop}`);
  }

  /** Writes a sync whole or not at all. It returns false if the copy is damaged, and the changes do not start from nothing. */
  async apply(pages: Changes[], ring: Keyring, syncedAt: number): Promise<boolean> {
    const latest = new Map<string, Copied | undefined>();
    for (const page of pages) {
      if (page.reset) latest.clear();
      for (const warning of page.warnings) latest.set(warning.id, warning);
      for (const id of page.removed) latest.set(id, undefined);
    }
    const added = new Map(bucketNames.map((name) => [name, [] as Row[]]));
    for (const row of [...latest.values()].flatMap(rowsOf)) added.get(bucketOf(row.hash))?.push(row);

    const reset = pages.some((page) => page.reset);
    const records = new Map<string, object>();
    for (const [name, rows] of reset || latest.size > 0 ? added : []) {
      const held = reset ? [] : await this.bucket(name);
      if (!held) return false;
      const kept = held.filter(({ id }) => !latest.has(id));
      if (reset || rows.length > 0 || kept.length < held.length) records.set(this.prefix + name, [...kept, ...rows]);
    }
    const head: Head = { version: 1, ring, cursor: pages.at(-1)?.cursor ?? "", syncedAt };
    await this.vault.writeAll(records.set(`${this.prefix}head`, head));
    return true;
  }

  /** As a look-up would find the forms, under every epoch. Its `why` is always set: a copy rules nothing out. */
  async search(head: Head, forms: Form[]): Promise<Finding> {
    const hits: Finding["hits"] = new Map();
    const found = new Map<string, Row>();
    const buckets = new Map<string, Row[] | undefined>();
    for (const form of forms) {
      for (const hash of head.ring.epochs.map(({ subject_key }) => hashOf(subject_key, form))) {
        const name = bucketOf(hash);
        if (!buckets.has(name)) buckets.set(name, await this.bucket(name));
        for (const row of buckets.get(name)?.filter((other) => other.hash === hash) ?? []) {
          const { high_severity: high, disputed, positive: onlyPositive } = row;
          const nameOnly = row.isName || form.isName;
          const hit = {
            advice: high && !disputed && !nameOnly ? "stop" : "review",
            high,
            nameOnly,
            onlyPositive,
          } as const;
          hits.set(spelled(form), strongest([hit, hits.get(spelled(form))]) ?? hit);
          found.set(row.id, row);
        }
      }
    }
    const damaged = [...buckets.values()].includes(undefined);
    return {
      hits,
      warnings: [],
      count: 0,
      copy: { syncedAt: new Date(head.syncedAt), warnings: [...found.values()], damaged },
      why: damaged ? "The copy on this device is damaged. It is made anew when you are back online." : onlyTheCopy,
    };
  }

  /** Has the next sync start from nothing. What is intact stays usable until then. */
  async markDamaged(): Promise<void> {
    const head = await this.head();
    if (head) await this.vault.write(`${this.prefix}head`, { ...head, cursor: "" });
  }

  /** Undefined if it is damaged. Every bucket is written, also an empty one, so a missing one is damage too. */
  private async bucket(name: string): Promise<Row[] | undefined> {
    return this.vault.read<Row[]>(this.prefix + name).catch(() => undefined);
  }
}

function rowsOf(warning: Copied | undefined): Row[] {
  if (!warning) return [];
  const { hashes, name_hashes, ...facts } = warning;
  return [...hashes, ...name_hashes].map((hash) => ({ ...facts, hash, isName: name_hashes.includes(hash) }));
}
