import type { Schemas } from "../api";
import { session } from "../app/session";
import {
  Button,
  categories,
  Facts,
  formatTime,
  Headline,
  LabelledQuote,
  now,
  type State,
  sanctionKinds,
  When,
} from "../kit";
import { Grounds } from "../peer/Grounds";

const sanctionStatuses: Record<Schemas["Sanction"]["status"], State> = {
  applied: { label: "In force", tone: "warn" },
  appeal_pending: { label: "In force, under appeal", tone: "info" },
  final: { label: "In force, final", tone: "warn" },
  reversed: { label: "Reversed", tone: "good" },
};

const violationStatuses: Record<Schemas["Violation"]["status"], State> = {
  held: { label: "Awaiting an admin", tone: "info" },
  applied: { label: "On your record", tone: "warn" },
  voided: { label: "Never applied", tone: "neutral" },
  revoked: { label: "Revoked", tone: "good" },
};

const appealStatuses: Record<Schemas["Appeal"]["status"], State> = {
  pending: { label: "Waiting", tone: "info" },
  approved: { label: "Approved", tone: "good" },
  denied: { label: "Denied", tone: "neutral" },
  moot: { label: "Closed: measure revoked", tone: "neutral" },
};

function AppealButton({ until, ask }: { until: string; ask: () => void }) {
  if (now() >= new Date(until)) return null;
  return (
    <div class="cluster">
      <Button small kind="primary" onClick={ask}>
        Appeal
      </Button>
      <span class="hint">once, until {formatTime(until)}</span>
    </div>
  );
}

function Revoked({ of: { revocation } }: { of: Pick<Schemas["Sanction"], "revocation"> }) {
  return <LabelledQuote label="Why it was revoked">{revocation?.statement}</LabelledQuote>;
}

export function Sanction({ sanction, ask }: { sanction: Schemas["Sanction"]; ask: () => void }) {
  const { status, ends_at: ends, rule_reference: reference } = sanction;
  const ended = !sanction.in_force && status !== "reversed";
  return (
    <div class="stack">
      <Headline as="h3" state={ended ? { label: "Ended", tone: "neutral" } : sanctionStatuses[status]}>
        {sanctionKinds[sanction.kind]}
      </Headline>
      <Facts
        of={{
          // Without a report, the category is a stand-in.
          Ground: sanction.source === "report" ? categories[sanction.category] : reference && `Rule ${reference}`,
          Applied: <When at={sanction.created_at} as="date" />,
          Coop: sanction.coop_name && <bdi>{sanction.coop_name}</bdi>,
          [ended ? "Ended" : "Ends"]: status !== "reversed" && (ends ? formatTime(ends) : "Only if reversed"),
        }}
      />
      <Grounds of={sanction} to="you" />
      <Revoked of={sanction} />
      {status === "applied" && <AppealButton until={sanction.appeal_deadline} ask={ask} />}
    </div>
  );
}

/** A reinstatement, or revoking an earlier violation, ends a restriction sooner than its violation says. */
function restrictionInWords(ends: string | null): string {
  const { is_indefinitely_restricted: endless, restriction_ends_at: present } = session().me;
  const given = ends ? `Until ${formatTime(ends)}` : "Indefinite";
  if (endless || (ends && new Date(ends) <= now())) return given;
  if (!present || new Date(present) <= now()) return `${given}, but since lifted`;
  return ends && new Date(ends) <= new Date(present) ? given : `${given}, but now ends ${formatTime(present)}`;
}

export function Violation({ violation, ask }: { violation: Schemas["Violation"]; ask: () => void }) {
  const { restriction_ends_at: ends, appeal_deadline: deadline } = violation;
  const counts = violation.status === "applied";
  return (
    <div class="stack">
      <Headline as="h3" state={violationStatuses[violation.status]}>
        Rule {violation.rule_reference}
      </Headline>
      <Facts
        of={{
          Confirmed: <When at={violation.applied_at ?? violation.created_at} as="date" />,
          "Violation number": counts && violation.violation_number,
          Restriction: counts && restrictionInWords(ends),
        }}
      />
      <Grounds of={violation} to="you" />
      <Revoked of={violation} />
      {violation.status === "held" && <p class="hint">Nothing applies to you unless an admin confirms it.</p>}
      {counts && ends && !deadline && <p class="hint">A timed restriction ends by itself and cannot be appealed.</p>}
      {counts && deadline && !violation.appeal_id && <AppealButton until={deadline} ask={ask} />}
    </div>
  );
}

export function Caution({ caution }: { caution: Schemas["Caution"] }) {
  const { in_force: stands, rule_reference: reference } = caution;
  return (
    <div class="stack">
      <Headline as="h3" state={violationStatuses[stands ? "applied" : "revoked"]}>
        {reference ? `Rule ${reference}` : categories[caution.category]}
      </Headline>
      <Facts of={{ Given: <When at={caution.created_at} as="date" /> }} />
      <Grounds of={caution} to="you" />
      <Revoked of={caution} />
      {stands && <p class="hint">A caution restricts nothing, and does not count as a violation.</p>}
    </div>
  );
}

function kindOf({ sanction_id, violation_id }: Schemas["Appeal"]): string {
  if (sanction_id) return "Against a sanction";
  return violation_id ? "Against a violation" : "For reinstatement";
}

export function Appeal({ appeal }: { appeal: Schemas["Appeal"] }) {
  return (
    <div class="stack">
      <Headline as="h3" state={appealStatuses[appeal.status]}>
        {kindOf(appeal)}
      </Headline>
      <Facts
        of={{ Sent: <When at={appeal.created_at} />, Decided: appeal.decided_at && <When at={appeal.decided_at} /> }}
      />
      <LabelledQuote label="What you wrote">{appeal.statement}</LabelledQuote>
      <LabelledQuote label="What the admin wrote to you">{appeal.decision_statement}</LabelledQuote>
    </div>
  );
}
