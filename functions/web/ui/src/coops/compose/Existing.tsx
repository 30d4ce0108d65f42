import { Checkbox, count, LinkButton, Note, useLoad } from "../../kit";
import { lookUpIn } from "../check/lookUp";
import type { Coop } from "../coop";
import { usePaused } from "../pause";
import type { Subject } from "../subject/normalize";
import { pathOf, type Warning } from "../warnings/warning";

export type Own = Pick<Warning, "coop_id" | "id">;

/** The live warnings on the subject in the chosen coops, under every epoch. */
export async function existingOn(subject: Subject, coops: Coop[]): Promise<Warning[]> {
  const findings = await Promise.all(coops.map((coop) => lookUpIn(coop, subject)));
  return findings.flatMap(({ found }) => found?.reports ?? []);
}

/** Looks once the typing has paused. */
export function useExisting(subject: Subject | undefined, coops: Coop[]): Warning[] {
  const question = `${subject?.kind} ${subject?.value} ${coops.map(({ id }) => id)}`;
  const paused = usePaused(question, 400);
  return useLoad(async () => (subject && paused ? existingOn(subject, coops) : []), [question, paused]).data ?? [];
}

interface Props {
  others: number;
  own: Own | undefined;
  separate: boolean;
  onSeparate(on: boolean): void;
}

export function Existing({ others, own, separate, onSeparate }: Props) {
  if (own) {
    return (
      <Note tone="warn" role="status" title="You have warned about this client before">
        <p>Edit that warning, or publish a separate one if something new happened.</p>
        <div class="cluster">
          <LinkButton href={`${pathOf(own)}/edit`}>Edit my warning</LinkButton>
          <Checkbox label="Publish separately" checked={separate} onValue={onSeparate} />
        </div>
      </Note>
    );
  }
  if (others === 0) return null;
  return (
    <Note tone="info" role="status">
      This client has {count(others, "warning")} already. Yours is published separately, and adds to the answer.
    </Note>
  );
}
