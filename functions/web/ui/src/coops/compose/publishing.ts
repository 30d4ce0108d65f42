import { useState } from "preact/hooks";
import { api, asProblem, must, type Problem, type Schemas } from "../../api";
import { tryRefreshSession } from "../../app/session";
import { type Action, useAction } from "../../kit";
import { inCoop } from "../coop";
import { dropKeyring } from "../keys/access";

export type Published = Schemas["PublishedWarning"];

/** A warning for one coop, exactly as it will be sent. */
export interface Letter {
  coop: string;
  body: Schemas["WarningDraft"];
}

interface Publishing {
  /** Set while the confirmation is open. */
  previewed: (Letter & Schemas["Preview"])[] | undefined;
  published: Published[];
  /** A refusal that the form has to answer. */
  refusal: { problem: Problem; coop: string } | undefined;
  preview: Action<[]>;
  publish: Action<[]>;
  holdOff(): void;
}

/** Preview, then publish: only what was previewed is sent, and to each coop once. */
export function usePublishing(
  write: () => Promise<Letter[]>,
  refused: (problem: Problem, coop: string) => void,
): Publishing {
  const [previewed, setPreviewed] = useState<Publishing["previewed"]>();
  const [published, setPublished] = useState<Published[]>([]);
  const [refusal, setRefusal] = useState<Publishing["refusal"]>();
  const unsent = ({ coop }: Letter) => !published.some(({ coop_id }) => coop_id === coop);

  async function backToForm(problem: Problem, coop: string): Promise<void> {
    if (problem.code === "stale_epoch") dropKeyring(coop);
    // The person's rights, the coop's rules or its key may have changed while they wrote.
    if (!problem.transient) await tryRefreshSession();
    refused(problem, coop);
    setRefusal({ problem, coop });
    setPreviewed(undefined);
  }

  const preview = useAction(async () => {
    setRefusal(undefined);
    const letters: NonNullable<Publishing["previewed"]> = [];
    for (const { coop, body } of (await write()).filter(unsent)) {
      try {
        letters.push({
          coop,
          body,
          ...(await must(api.POST("/coops/{id}/reports/preview", { ...inCoop(coop), body }))),
        });
      } catch (error) {
        return backToForm(asProblem(error), coop);
      }
    }
    if (letters.length > 0) setPreviewed(letters);
  });

  const publish = useAction(async () => {
    for (const { coop, body } of previewed?.filter(unsent) ?? []) {
      try {
        const warning = await must(api.POST("/coops/{id}/reports", { ...inCoop(coop), body }));
        setPublished((earlier) => [...earlier, warning]);
      } catch (error) {
        const problem = asProblem(error);
        // It may have arrived. The same request again carries the same key, and cannot publish twice.
        if (problem.transient || problem.status === 401) throw problem;
        return backToForm(problem, coop);
      }
    }
    setPreviewed(undefined);
  });

  // A failure belongs to the confirmation that it happened in, not to the next.
  const [stale, setStale] = useState<Problem>();
  return {
    previewed,
    published,
    refusal,
    preview,
    publish: { ...publish, problem: publish.problem === stale ? undefined : publish.problem },
    holdOff() {
      setStale(publish.problem);
      setPreviewed(undefined);
    },
  };
}
