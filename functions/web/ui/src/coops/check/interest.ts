// An interest asks for an alert about a hash, and a rotation changes every hash. So each interest carries its
// identifier, sealed to the member's own key, from which any of their devices can make the new hash.
import { signal } from "@preact/signals";
import { all, api, must, type Schemas } from "../../api";
import { memberships } from "../../app/session";
import { coopOf } from "../coop";
import { accessTo, lacks } from "../keys/access";
import { decrypterFor } from "../keys/age";
import { ensureKey, heldIdentities, vault } from "../keys/identity";
import { type Keyring, newest } from "../keys/keyring";
import { openText, sealText } from "../sealed/format";
import { hashOf } from "../subject/hash";
import type { Identifier } from "../subject/identifier";
import type { Subject } from "../subject/subject";
import { formsToCheck, type Gap } from "./check";

type Interest = Schemas["Interest"];

export const interestChanges = signal(0);

const mine = () => all((query) => must(api.GET("/me/interests", { params: { query } })));
const route = "/coops/{id}/subjects/{hash}/interest";

/** Without the subject, the interest ends at the next rotation. */
export async function addInterest(id: string, hash: string, epoch: number, subject?: Subject, carried_from?: string) {
  const { pair } = await ensureKey();
  const subjects = subject && [{ kind: subject.kind, typed: "", normalized: subject.value }];
  const sealed = (pair && (await sealText({ subjects }, pair.recipient))) ?? undefined;
  await must(api.PUT(route, { params: { path: { id, hash } }, body: { epoch, sealed, carried_from } }));
}

export async function removeInterest(id: string, hash: string): Promise<void> {
  await must(api.DELETE(route, { params: { path: { id, hash } } }));
}

function addUnderNewest(ring: Keyring, subject: Subject, carriedFrom?: string): Promise<void> {
  const { subject_key, epoch } = newest(ring);
  return addInterest(ring.coop_id, hashOf(subject_key, subject), epoch, subject, carriedFrom);
}

/** Each form of the identifiers in each coop, with the interests held in it under any epoch that this device has. */
async function interestsIn(identifiers: Identifier[]) {
  const [held, forms, access] = await Promise.all([
    mine(),
    formsToCheck(identifiers),
    Promise.all(memberships.value.map(async (coop) => ({ coop, ...(await accessTo(coop)) }))),
  ]);
  return access.flatMap(({ coop, ring, previous, lack }) =>
    forms.map((form) => {
      const hashes = (ring ?? previous)?.epochs.map(({ subject_key }) => hashOf(subject_key, form)) ?? [];
      const interests = held.filter(({ hash }) => hashes.includes(hash));
      return {
        coop,
        ring,
        lack,
        form,
        interests,
        current: !!ring && interests.some(({ hash }) => hash === hashes.at(-1)),
      };
    }),
  );
}

/** Starts or ends the interest in every spelling, in every coop whose key is here. */
export async function follow(identifiers: Identifier[], on: boolean): Promise<void> {
  for (const { ring, form, interests, current } of await interestsIn(identifiers)) {
    if (on && ring && !current) await addUnderNewest(ring, form);
    if (!on) for (const { coop_id, hash } of interests) await removeInterest(coop_id, hash);
  }
  interestChanges.value++;
}

export interface Following {
  /** Whether the member is talking to this client. */
  on: boolean;
  /** When the first of her interests in the client ends. */
  until?: string;
  /** The coops in which a warning on one of the identifiers would still not alert her. */
  gaps: Gap[];
}

/** Reads the member's interests in a client. It also moves an interest that a rotation has left behind. */
export async function following(identifiers: Identifier[]): Promise<Following> {
  const found = await interestsIn(identifiers);
  const gaps = new Map<string, Gap>();
  for (const { coop, ring, lack, form, interests } of found.filter(({ current }) => !current)) {
    const last = interests.find(({ carried }) => !carried) ?? interests[0];
    if (ring && last) {
      await addUnderNewest(ring, form, last.hash);
      interestChanges.value++;
    } else {
      gaps.set(coop.id, { name: coop.name, why: lack ? lacks[lack] : "It is not set for all that you checked." });
    }
  }
  const on = found.some(({ interests }) => interests.length > 0);
  const ends = found.flatMap(({ interests }) => interests.flatMap((it) => (!it.carried && it.expires_at) || []));
  return { on, until: ends.sort()[0], gaps: on ? [...gaps.values()] : [] };
}

/** The coops' epochs when nothing was left to move. Until they change, there is no need to look. */
let carriedAt = "";

/** Moves every interest that a rotation has left behind, and returns those that do not say whom they are about. */
async function carryAll(): Promise<Interest[]> {
  const rotated = memberships.value.filter(({ key_epoch }) => key_epoch && key_epoch > 1);
  const state = rotated.map(({ id, key_epoch }) => `${id}/${key_epoch}`).join();
  if (state === carriedAt) return [];
  // The first release kept each interest's epoch on the device, by hash.
  const [held, epochs] = await Promise.all([mine(), vault().read<Record<string, number>>("interests")]);
  const stuck: Interest[] = [];
  let waiting = false;
  for (const interest of held.filter(({ carried }) => !carried)) {
    const coop = coopOf(interest.coop_id);
    const epoch = interest.epoch ?? epochs?.[interest.hash];
    if (!coop || !epoch || epoch >= (coop.key_epoch ?? 0)) continue;
    const { ring } = await accessTo(coop);
    waiting ||= !ring;
    if (!ring) continue;
    const decrypt = await decrypterFor(await heldIdentities());
    const text = interest.sealed ? await openText(interest.sealed, null, decrypt) : undefined;
    const [shown] = text?.subjects ?? [];
    if (shown) await addUnderNewest(ring, { kind: shown.kind, value: shown.normalized }, interest.hash);
    else stuck.push(interest);
  }
  if (!waiting && stuck.length === 0) carriedAt = state;
  return stuck;
}

/** The app calls it when it opens, and now and then while it is open. */
export async function carryInterests(): Promise<Interest[]> {
  return await navigator.locks.request("lookout.interests", carryAll);
}

/** The names of the coops in which a rotation has cut an interest off. Only checking the client again renews it. */
export async function staleInterests(): Promise<string[]> {
  return [...new Set((await carryInterests()).flatMap(({ coop_id }) => coopOf(coop_id)?.name ?? []))];
}
