import { Scale } from "lucide-preact";
import { api, must, problem, type Schemas } from "../../api";
import {
  ActionError,
  askForChoice,
  Button,
  choicesOf,
  chosen,
  Empty,
  Facts,
  Filter,
  Headline,
  LabelledQuote,
  Note,
  PagedList,
  Quote,
  type State,
  useAction,
  usePaged,
  When,
} from "../../kit";
import { Person } from "../../peer/Person";
import { nameOf } from "../../peer/peer";
import type { Coop } from "../coop";
import { disclosureOf } from "../sealed/text";
import { refuseIdentifiers } from "../warnings/guard";
import { WarningRow } from "../warnings/WarningView";
import { disputeReasons } from "../words";

type Dispute = Schemas["Dispute"];

const decisions = {
  uphold: { label: "The warning stands", hint: "It counts in full again, unless another dispute about it is open." },
  withdraw: { label: "Withdraw the warning", hint: "Members stop seeing it at once." },
  suspend_reporter: { label: "Withdraw it and suspend its author", hint: "They can still read, but not publish." },
  escalate: { label: "Pass to the admins", hint: "An admin then sees this warning." },
};

const statuses: Record<Dispute["status"], State> = {
  open: { label: "Open", tone: "info" },
  escalated: { label: "With admins", tone: "warn" },
  decided: { label: "Decided", tone: "good" },
  closed: { label: "Closed without a decision", tone: "neutral" },
};

const filters = [
  { value: "open", label: "Open" },
  { value: "ended", label: "Ended" },
];

export function Disputes({ coop, acted }: { coop: Coop; acted(): unknown }) {
  const shown = chosen("status", filters);
  const disputes = usePaged(
    (cursor) =>
      must(
        api.GET("/coops/{id}/disputes", {
          params: { path: { id: coop.id }, query: { cursor, closed: shown === "ended" } },
        }),
      ),
    [coop.id, shown],
  );
  function decided(dispute: Dispute): void {
    // Withdrawing a warning closes its other disputes.
    const ended = (row: Dispute) =>
      row.report_id === dispute.report_id && row.status === "open" && dispute.warning?.withdrawn_at;
    disputes.update((rows) =>
      rows.map((row) =>
        row.id === dispute.id ? dispute : ended(row) ? { ...row, status: "closed", warning: dispute.warning } : row,
      ),
    );
    acted();
  }
  return (
    <>
      <div class="filters">
        <Filter name="status" label="Show" choices={filters} />
      </div>
      <PagedList
        of={disputes}
        label="Disputes"
        keyOf={(dispute) => dispute.id}
        empty={
          <Empty icon={Scale} title={`No ${shown} disputes`}>
            When a member disputes a warning that you did not write, it appears here.
          </Empty>
        }
      >
        {(dispute) => <Row coop={coop} dispute={dispute} decided={decided} />}
      </PagedList>
    </>
  );
}

function partiesTo({ warning, disputer }: Dispute): string {
  const by = (person?: { user_id: string; display_name: string | null } | null) =>
    person ? ` by ${nameOf({ id: person.user_id, name: person.display_name })}` : "";
  return `A warning${by(warning?.author)}, disputed${by(disputer)}`;
}

function Row({ coop, dispute, decided }: { coop: Coop; dispute: Dispute; decided(dispute: Dispute): void }) {
  const { disputer, warning } = dispute;

  const open = dispute.status === "open";
  const params = { path: { id: coop.id, did: dispute.id } };
  const undisclosed =
    (open || dispute.status === "escalated") &&
    (dispute.disclosure_state === "missing" || dispute.disclosure_state === "outdated");
  const disclose = useAction(async () => {
    const body = warning && (await disclosureOf(warning));
    if (!body) throw problem("damaged", "The notes are damaged, so there is nothing to send.");
    decided(await must(api.PUT("/coops/{id}/disputes/{did}/disclosure", { params, body })));
  });
  const decide = () =>
    askForChoice({
      title: "Decide the dispute",
      about: partiesTo(dispute),
      draft: `decide-dispute/${dispute.id}`,
      effect: "The author and the disputer are told the outcome, not who decided.",
      label: "Decision",
      choices: choicesOf(decisions).filter(({ value }) => value !== "suspend_reporter" || !warning?.imported),
      note: {
        label: "Why",
        noun: "reason",
        hint: "Moderators and admins see it. Leave out the client's name and number.",
      },
      action: "Decide",
      async run(decision, note) {
        if (warning) await refuseIdentifiers(note, warning);
        decided(await must(api.POST("/coops/{id}/disputes/{did}/decide", { params, body: { decision, note } })));
        return decision === "escalate" ? "The dispute is with the admins." : "The dispute is decided.";
      },
    });
  return (
    <div class="stack">
      <Headline state={statuses[dispute.status]}>{disputeReasons[dispute.reason].label}</Headline>
      <Facts
        of={{
          "Disputed by": disputer && <Person id={disputer.user_id} name={disputer.display_name} coopId={coop.id} />,
          Raised: <When at={dispute.created_at} />,
          "Goes to admins": open && <When at={dispute.decide_by} />,
          Decision: dispute.decision && decisions[dispute.decision].label,
        }}
      />
      {dispute.context && <Quote>{dispute.context}</Quote>}
      {warning && (
        <div class="card">
          <WarningRow warning={warning} />
        </div>
      )}
      {undisclosed && (
        <Note
          tone="warn"
          title={`An admin could not read the ${dispute.disclosure_state === "outdated" ? "edited " : ""}notes`}
        >
          <p>If you send them, the service holds them unencrypted until the dispute ends.</p>
          <ActionError problem={disclose.problem} />
          <Button small busy={disclose.busy} onClick={() => disclose.run()}>
            Send the notes for the admins
          </Button>
        </Note>
      )}
      <LabelledQuote label="The decider's note">{dispute.note}</LabelledQuote>
      {open && dispute.mine && <p class="muted small">You raised this dispute, so someone else decides it.</p>}
      {open && !dispute.mine && (
        <div class="actions">
          <Button kind="primary" onClick={decide}>
            Decide
          </Button>
        </div>
      )}
    </div>
  );
}
