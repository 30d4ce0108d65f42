import { useState } from "preact/hooks";
import { api, asProblem, must, type Schemas } from "../../api";
import { choicesOf, Note, overlay, RadioRows, useDraft } from "../../kit";
import { DecisionDialog } from "../../peer/DecisionDialog";
import { MeasureTellsThem, newFear } from "../../peer/fear";
import { withoutClient } from "../../peer/withoutClient";

type Report = Schemas["Report"];
type Ballot = keyof typeof ballots;

export const ballots = {
  dismissed: { label: "Dismiss", hint: "Nothing happens to them.", effect: "The report is dismissed" },
  directory_shadowban: {
    label: "Hide from the directory",
    hint: "Everywhere on the platform. Their connections stay. They can appeal.",
    effect: "They are hidden from the directory",
  },
  coop_removal: {
    label: "Remove from the coop",
    hint: "They cannot come back while it stands. They can appeal.",
    effect: "They are removed from the coop",
  },
  escalate: {
    label: "Pass to the admins",
    hint: "For what a coop cannot settle.",
    effect: "The report goes to the admins",
  },
};

function decides({ quorum }: Report, ballot: Ballot): boolean {
  return !!quorum && ballot !== quorum.my_vote && quorum.tally[ballot] + 1 >= quorum.needed;
}

/** `changed` gets the report whenever a newer state of it is read. */
export function askForVote(report: Report, changed: (report: Report) => void): Promise<void> {
  return overlay((close) => <VoteDialog first={report} changed={changed} close={close} />);
}

function VoteDialog({ first, changed, close }: { first: Report; changed(report: Report): void; close(): void }) {
  const [report, setReport] = useState(first);
  const draft = `vote/${report.id}`;
  const [{ ballot }, setChoice] = useDraft(`${draft}/choice`, { ballot: first.quorum?.my_vote ?? undefined });
  const deciding = !!ballot && decides(report, ballot);
  const params = { path: { id: report.id } };

  const sanctions = deciding && ballot !== "dismissed" && ballot !== "escalate";

  const read = () => must(api.GET("/reports/{id}", { params }));
  function show(current: Report): void {
    setReport(current);
    changed(current);
  }

  async function run(texts: { note: string; statement?: string }): Promise<string> {
    if (!ballot) return "";
    const current = deciding && !report.silent ? await read() : undefined;
    if (current?.silent) {
      show(current);
      throw newFear();
    }
    const note = await withoutClient(texts.note, report.context);
    const statement = texts.statement && (await withoutClient(texts.statement, report.context));
    const body = { note, statement, decision: ballot, expected: { decides: deciding } };
    try {
      changed(await must(api.POST("/reports/{id}/votes", { params, body })));
    } catch (error) {
      // Others have voted since the list was read.
      if (asProblem(error).code === "consequence_changed") show(await read());
      throw error;
    }
    return deciding ? "The case is decided." : "Your vote is counted.";
  }

  return (
    <DecisionDialog
      reporters={[report]}
      statementHint="They read this if your vote is the one that decides."
      title="Your vote"
      about={report.target_name ?? report.target_id}
      draft={draft}
      note={{ label: "Note", hint: "Other reviewers see it. The two parties do not.", optional: true }}
      missing={!ballot && "Choose a decision."}
      caution={
        <>
          {sanctions && report.silent && <MeasureTellsThem />}
          {ballot && deciding && (
            <Note tone="warn" role="status" title="This vote decides the case">
              {ballots[ballot].effect} at once, and you cannot change your vote.
            </Note>
          )}
        </>
      }
      action={deciding ? "Cast the deciding vote" : "Cast vote"}
      danger={sanctions}
      run={run}
      close={close}
    >
      <p>You can change your vote until the case is decided.</p>
      <RadioRows
        label="Decision"
        choices={choicesOf(ballots)}
        value={ballot}
        onValue={(chosen) => setChoice({ ballot: chosen })}
      />
    </DecisionDialog>
  );
}
