import { api, must, type Schemas } from "../../api";
import {
  applicationStatuses,
  type Choice,
  choicesOf,
  chosen,
  Filter,
  LabelledQuote,
  PagedList,
  replacing,
  StateBadge,
  scenarios,
  usePaged,
  When,
} from "../../kit";
import { askForDecision } from "../../peer/DecisionDialog";
import { links } from "../links";
import { Name, Who } from "../parts/Who";
import { Clear, DecidedBy, DecisionButtons, QueuePage } from "./QueuePage";

type Application = Schemas["Application"];

const statuses: Choice<Application["status"] | "">[] = [
  { value: "", label: "All open" },
  ...choicesOf(applicationStatuses),
];

const decisions = {
  approved: { verb: "Approve", effect: "They become a moderator on probation, and can read platform reports at once." },
  deferred: { verb: "Defer", effect: "It stays open, to be decided later. They are told." },
  denied: { verb: "Deny", effect: "It closes, and they are told. They can apply again." },
};

export function Applications() {
  const status = chosen("status", statuses) || undefined;
  const applications = usePaged(
    (cursor) => must(api.GET("/admin/applications", { params: { query: { cursor, status } } })),
    [status],
  );
  return (
    <QueuePage of="applications">
      <div class="filters">
        <Filter name="status" label="Status" choices={statuses} />
      </div>
      <PagedList of={applications} label="Applications" keyOf={(a) => a.id} empty={<Clear waiting={!status} />}>
        {(application) => <Row application={application} decided={(row) => applications.update(replacing(row))} />}
      </PagedList>
    </QueuePage>
  );
}

function Row({ application, decided }: { application: Application; decided(application: Application): void }) {
  const { id, status, user_id, deferral } = application;
  const decide = (decision: keyof typeof decisions) =>
    askForDecision({
      reporters: [],
      title: `${decisions[decision].verb} this application`,
      about: application.user_name ?? user_id,
      draft: `decide-application/${id}`,
      effect: decisions[decision].effect,
      note: { hint: "For admins. The applicant does not see it.", optional: true },
      action: decisions[decision].verb,
      async run(texts) {
        const params = { path: { id } };
        decided(await must(api.POST("/admin/applications/{id}/decide", { params, body: { decision, ...texts } })));
        return `The application is ${decision}.`;
      },
    });
  return (
    <div class="stack">
      <div class="spread">
        <div>
          <Who id={user_id} name={application.user_name} />
          <p class="muted small dotted">
            <When at={application.created_at} />
            <a href={links.person(user_id)}>Record</a>
            <a href={links.trail("application_id", id)}>Trail</a>
          </p>
        </div>
        <StateBadge of={applicationStatuses[status]} />
      </div>
      <div class="columns">
        <LabelledQuote label="Why they want to moderate">{application.motivation}</LabelledQuote>
        <LabelledQuote label="Conflicts of interest">{application.conflicts_of_interest}</LabelledQuote>
        <LabelledQuote label={scenarios[0]}>{application.scenario_response_1}</LabelledQuote>
        <LabelledQuote label={scenarios[1]}>{application.scenario_response_2}</LabelledQuote>
      </div>
      {deferral && status !== "deferred" && (
        <LabelledQuote
          label={
            <>
              Deferred by <Name id={deferral.deferred_by} />, <When at={deferral.created_at} />
            </>
          }
        >
          {deferral.note}
        </LabelledQuote>
      )}
      <DecidedBy of={application} statement={application.decision_statement} />
      {(status === "pending" || status === "deferred") && (
        <DecisionButtons of={decisions} except={status} decide={decide} />
      )}
    </div>
  );
}
