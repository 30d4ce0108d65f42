import { useState } from "preact/hooks";
import { api, asProblem, must, problem, type Schemas } from "../../api";
import { session } from "../../app/session";
import { Button, LabelledQuote, Note, overlay, useLoad } from "../../kit";
import { DecisionDialog } from "../../peer/DecisionDialog";
import { targetOf } from "../queue/ReportRow";
import { readReport, useConsequence } from "./Consequence";

interface Props {
  decision: Schemas["Decision"];
  report: Schemas["Report"];
  reviewed(decision: Schemas["HeldDecision"]): void;
}

/** Lets an admin cosign or reject a held decision. */
export function Cosign(props: Props) {
  if (props.decision.moderator_id === session().me.id) {
    return <p class="muted small">This is your own decision. Another admin reviews it.</p>;
  }
  return (
    <div class="cluster">
      <Button kind="primary" onClick={() => overlay((close) => <CosignDialog {...props} close={close} />)}>
        Cosign
      </Button>
      <Button onClick={() => overlay((close) => <RejectDialog {...props} close={close} />)}>Reject</Button>
    </div>
  );
}

/** Whom a statement must not name: everyone with an open report on the person, so the joined ones too. */
function useReporters(report: Schemas["Report"]): Schemas["Report"][] {
  const query = { target_id: report.target_id, limit: 100 };
  const open = useLoad(() => must(api.GET("/mod/reports", { params: { query } })), [report.target_id]);
  return [report, ...(open.data?.items ?? []).filter(({ id }) => id !== report.id)];
}

function RejectDialog({ decision, report, reviewed, close }: Props & { close(): void }) {
  return (
    <DecisionDialog
      title="Reject this decision"
      about={targetOf(report)}
      draft={`reject/${decision.id}`}
      note={{ hint: "For the admin who decides the report.", autofocus: true }}
      reporters={useReporters(report)}
      statementHint="They read this only if they were told of the report."
      action="Reject"
      close={close}
      run={async (body) => {
        const params = { path: { id: decision.id } };
        reviewed(await must(api.POST("/admin/decisions/{id}/reject", { params, body })));
        return "The decision is rejected, and the report escalated.";
      }}
    >
      It never applies, and the moderator is told. Its reports go to the admins to be decided again.
    </DecisionDialog>
  );
}

function CosignDialog({ decision: listed, report, reviewed, close }: Props & { close(): void }) {
  const [decision, setDecision] = useState(listed);
  const consequence = useConsequence(report.id);
  const violation = decision.resolution === "violation_confirmed";
  const noun = violation ? "violation" : "caution";

  /** A report that joins a held violation can add a statement or a removal to it. */
  async function refuseAdditions(): Promise<void> {
    const latest = (await readReport(report.id)).decisions.find(({ id }) => id === decision.id) ?? decision;
    if (latest.statement === decision.statement && latest.remove_content === decision.remove_content) return;
    setDecision(latest);
    throw problem("decision_grew", "Nothing was applied: a moderator has added to this decision. Read it again.");
  }

  async function run({ statement }: { statement?: string }): Promise<string> {
    await refuseAdditions();
    const body = { statement, expected: violation ? consequence.expected : undefined };
    try {
      reviewed(await must(api.POST("/admin/decisions/{id}/cosign", { params: { path: { id: decision.id } }, body })));
    } catch (error) {
      if (asProblem(error).code === "consequence_changed") await consequence.reload();
      throw error;
    }
    return `The ${noun} is cosigned and applied.`;
  }
  return (
    <DecisionDialog
      title={`Cosign this ${noun}`}
      about={targetOf(report)}
      draft={`cosign/${decision.id}`}
      reporters={useReporters(report)}
      statementHint="They read this after the moderator's statement."
      action="Cosign and apply"
      danger
      missing={violation && consequence.missing}
      close={close}
      run={run}
    >
      <div class="stack">
        <p>
          {decision.rule_reference && (
            <>
              Rule <bdi>{decision.rule_reference}</bdi>.{" "}
            </>
          )}
          It applies from now, to every report that was joined to it.
        </p>
        {violation && <div aria-live="polite">{consequence.view}</div>}
        <LabelledQuote label="The moderator's statement">{decision.statement}</LabelledQuote>
        {decision.remove_content && (
          <Note tone="warn" title="The content will be taken down">
            If it is a private message, that names its reporter.
          </Note>
        )}
      </div>
    </DecisionDialog>
  );
}
