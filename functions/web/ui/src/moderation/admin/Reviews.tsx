import { api, must, type Schemas } from "../../api";
import { session } from "../../app/session";
import {
  categories,
  choicesOf,
  chosen,
  Filter,
  Note,
  PagedList,
  replacing,
  type State,
  StateBadge,
  usePaged,
} from "../../kit";
import { askForDecision } from "../../peer/DecisionDialog";
import { ReportBody } from "../case/ReportBody";
import { links } from "../links";
import { stateOf } from "../queue/ReportRow";
import { Clear, DecidedBy, DecisionButtons, QueuePage } from "./QueuePage";

type Review = Schemas["PerformanceReview"];
type Outcome = NonNullable<Review["outcome"]>;

const states: Record<Review["status"], State> = {
  pending: { label: "Waiting", tone: "info" },
  decided: { label: "Decided", tone: "neutral" },
};
const statuses = choicesOf(states);

const outcomes: Record<Outcome, State & { verb: string; effect: string }> = {
  no_action: { label: "No action", tone: "neutral", verb: "Take no action", effect: "The moderator is not told." },
  warning_issued: {
    label: "Warned",
    tone: "warn",
    verb: "Issue a warning",
    effect: "The moderator is told, and the warning stays on record.",
  },
  role_revoked: {
    label: "Role revoked",
    tone: "danger",
    verb: "Revoke their role",
    effect: "They are a plain member from their next request.",
  },
};

export function Reviews() {
  const status = chosen("status", statuses);
  const reviews = usePaged(
    (cursor) => must(api.GET("/admin/performance-reviews", { params: { query: { cursor, status } } })),
    [status],
  );
  return (
    <QueuePage of="reviews">
      <div class="filters">
        <Filter name="status" label="Status" choices={statuses} />
      </div>
      <PagedList of={reviews} label="Reviews" keyOf={(r) => r.id} empty={<Clear waiting={status === "pending"} />}>
        {(review) => <Row review={review} decided={(row) => reviews.update(replacing(row))} />}
      </PagedList>
    </QueuePage>
  );
}

function Row({ review, decided }: { review: Review; decided(review: Review): void }) {
  const { report } = review;
  const own = report.reporter_id === session().me.id;
  const decide = (outcome: Outcome) =>
    askForDecision({
      reporters: [report],
      statementHint: outcome === "no_action" ? "They do not read it, since they are not told." : undefined,
      title: outcomes[outcome].verb,
      about: review.moderator_name ?? review.moderator_id,
      draft: `decide-review/${review.id}`,
      effect: `${outcomes[outcome].effect} The report itself is decided separately.`,
      note: { hint: "For admins. The moderator does not see it.", optional: true },
      action: outcomes[outcome].verb,
      danger: outcome === "role_revoked",
      async run(texts) {
        const params = { path: { id: review.id } };
        decided(
          await must(api.POST("/admin/performance-reviews/{id}/decide", { params, body: { outcome, ...texts } })),
        );
        return "The review is decided.";
      },
    });
  return (
    <div class="stack">
      <div class="spread">
        <div>
          <h2>
            <bdi>{review.moderator_name ?? review.moderator_id}</bdi>
          </h2>
          <p class="muted small dotted">
            <a href={links.report(report.id)}>{categories[report.category]}</a>
            <span>Report: {stateOf(report).label.toLowerCase()}</span>
            <a href={links.trail("actor_id", review.moderator_id)}>What they did</a>
          </p>
        </div>
        <StateBadge of={review.outcome ? outcomes[review.outcome] : states[review.status]} />
      </div>
      <ReportBody report={report} />
      <DecidedBy of={review} statement={review.statement} />
      {review.status === "pending" && own && <Note>You filed this report. Another admin decides the review.</Note>}
      {review.status === "pending" && !own && <DecisionButtons of={outcomes} decide={decide} />}
    </div>
  );
}
