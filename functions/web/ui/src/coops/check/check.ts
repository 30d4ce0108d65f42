import { memberships, refreshSession, session } from "../../app/session";
import { ownSource } from "../clients/source";
import { breather } from "../pause";
import type { Identifier } from "../subject/identifier";
import { spelled, subjectLibrary } from "../subject/subject";
import { coopOrCopy, copyAlone, keepsCopies } from "./offline";
import { type Finding, type Form, type Hit, type Source, unanswered } from "./source";
import { strongest } from "./verdict";

/** Everything that a check asks. With `onDevice`, none of them uses the network. */
function sources(onDevice: boolean): Source[] {
  return [...memberships.value.map(onDevice ? copyAlone : coopOrCopy), ownSource(onDevice)];
}

/** Every form of the identifiers, once. */
export async function formsToCheck(identifiers: Identifier[]): Promise<Form[]> {
  const { formsOf } = await subjectLibrary();
  const breathe = breather();
  const forms = new Map<string, Form>();
  for (const id of identifiers) {
    for (const form of formsOf(id)) {
      const isName = (id.kind === "name" || form.kind === "name") && forms.get(spelled(form))?.isName !== false;
      forms.set(spelled(form), { ...form, isName });
    }
    await breathe();
  }
  return [...forms.values()];
}

/** A source that is left out, in whole or in part. */
export interface Gap {
  name: string;
  why: string;
}

export interface Checked {
  findings: (Finding & { source: Source })[];
  /** What may hide a warning: sources that could not be asked in full. */
  gaps: Gap[];
  /** Whether asking again may close a gap. */
  unreached: boolean;
  /** What all sources together hold on one of the identifiers. */
  hitOn(identifier: Identifier): Hit | undefined;
}

/** How long the network has before a check shows what it knows so far. A Stop does not wait for it. */
const patienceMs = 800;

export const saysStop = ({ findings }: Checked) =>
  findings.some(({ hits }) => [...hits.values()].some(({ advice }) => advice === "stop"));

const warns = ({ hits }: Finding) => [...hits.values()].some(({ onlyPositive }) => !onlyPositive);

/**
 * Resolves when every source has answered. Until then `early` gets what is worth showing, with the device's copy in
 * place of a slow source. An early result always has a gap, so it is never "no reports".
 */
export async function check(
  identifiers: Identifier[],
  progress?: (share: number) => void,
  early?: (soFar: Checked) => void,
): Promise<Checked> {
  const listing = Promise.allSettled([refreshSession()]);
  const [{ formsOf }, forms] = await Promise.all([subjectLibrary(), formsToCheck(identifiers)]);
  const [answers, copies] = [new Map<string, Finding>(), new Map<string, Finding>()];
  let [asked, slow] = [sources(false), false];

  function soFar(): Checked {
    const findings = asked.map((source) => ({
      ...(answers.get(source.id) ?? copies.get(source.id) ?? unanswered()),
      source,
    }));
    const withHits = findings.filter(({ hits }) => hits.size > 0);
    return {
      findings,
      gaps: findings.flatMap(({ source, why }) => (why ? [{ name: source.name, why }] : [])),
      unreached: findings.some(({ unreached }) => unreached),
      hitOn: (id) => strongest(withHits.flatMap(({ hits }) => formsOf(id).map((form) => hits.get(spelled(form))))),
    };
  }
  function tell(): void {
    if (answers.size === asked.length) return;
    const checked = soFar();
    if (saysStop(checked) || (slow && (copies.size > 0 || checked.findings.some(warns)))) early?.(checked);
  }
  async function stopWaiting(): Promise<void> {
    slow = true;
    tell();
    if (!keepsCopies()) return;
    const copied = await Promise.all(
      sources(true).map(async (source) => ({ source, ...(await source.search(forms)) })),
    );
    for (const { source, ...finding } of copied)
      copies.set(source.id, { ...finding, why: finding.why ?? unanswered().why });
    tell();
  }
  const timer = early && setTimeout(stopWaiting, patienceMs);

  const [list] = await listing;
  asked = sources(false);
  // Only the sources that report their progress count towards it.
  const shares = new Map<string, number>();
  await Promise.all(
    asked.map(async (source) => {
      const finding = await source.search(forms, (share) => {
        shares.set(source.id, share);
        progress?.(Math.min(...shares.values()));
      });
      answers.set(source.id, finding);
      tell();
    }),
  );
  clearTimeout(timer);

  const checked = soFar();
  for (const { id, name } of memberships.value) {
    if (answers.has(id)) continue;
    checked.gaps.push({ name, why: "You joined it while the check ran." });
    checked.unreached = true;
  }
  if (list.status === "rejected") {
    checked.gaps.push({ name: "Any coop that you joined lately", why: "Your list of coops could not be read." });
    checked.unreached = true;
  } else if (memberships.value.length === 0) {
    const why = session().me.suspended ? "Your account is suspended." : "You are in none.";
    checked.gaps.push({ name: "Coops", why });
  }
  return checked;
}
