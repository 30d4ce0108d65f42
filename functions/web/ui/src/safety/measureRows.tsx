import type { Schemas } from "../api";
import { session } from "../app/session";
import { Button, categories, Facts, formatTime, Headline, Quote, type State, sanctionKinds, When } from "../kit";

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

export function Sanction({ sanction, ask }: { sanction: Schemas["Sanction"]; ask: () => void }) {
  return (
    <div class="stack">
      <Headline as="h3" state={sanctionStatuses[sanction.status]}>
        {sanctionKinds[sanction.kind]}
      </Headline>
      <Facts
        of={{
          Ground: categories[sanction.category],
          Applied: <When at={sanction.created_at} as="date" />,
          Coop: session().coops.find((coop) => coop.id === sanction.coop_id)?.name,
          Ends: sanction.status !== "reversed" && "Only if reversed",
        }}
      />
      {sanction.status === "applied" && (
        <div class="cluster">
          <Button small kind="primary" onClick={ask}>
            Appeal
          </Button>
          <span class="hint">once, until {formatTime(sanction.appeal_deadline)}</span>
        </div>
      )}
    </div>
  );
}

export function Violation({ violation }: { violation: Schemas["Violation"] }) {
  const ends = violation.restriction_ends_at;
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
          Restriction: counts && (ends ? `Until ${formatTime(ends)}` : "Indefinite"),
        }}
      />
      {violation.status === "held" && <p class="hint">Nothing applies to you unless an admin confirms it.</p>}
      {counts && ends && <p class="hint">A timed restriction ends by itself and cannot be appealed.</p>}
    </div>
  );
}

export function Appeal({ appeal }: { appeal: Schemas["Appeal"] }) {
  return (
    <div class="stack">
      <Headline as="h3" state={appealStatuses[appeal.status]}>
        {appeal.sanction_id ? "Against a sanction" : "For reinstatement"}
      </Headline>
      <Facts
        of={{ Sent: <When at={appeal.created_at} />, Decided: appeal.decided_at && <When at={appeal.decided_at} /> }}
      />
      {appeal.statement && <Quote>{appeal.statement}</Quote>}
    </div>
  );
}
