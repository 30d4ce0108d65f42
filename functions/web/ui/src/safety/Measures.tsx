import { ShieldCheck } from "lucide-preact";
import { api, must, type Schemas } from "../api";
import { refreshSession, session } from "../app/session";
import {
  Button,
  Card,
  categories,
  Empty,
  Facts,
  formatDate,
  formatTime,
  Headline,
  Loaded,
  now,
  Page,
  PagedList,
  Quote,
  Section,
  type State,
  sanctionKinds,
  useLoad,
  usePaged,
  When,
} from "../kit";
import { appeal } from "./appeal";
import { back } from "./back";
import { Standing } from "./Standing";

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

export function Measures() {
  const sanctions = usePaged((cursor) => must(api.GET("/me/sanctions", { params: { query: { cursor } } })), []);
  const violations = usePaged((cursor) => must(api.GET("/me/violations", { params: { query: { cursor } } })), []);
  const appeals = usePaged((cursor) => must(api.GET("/me/appeals", { params: { query: { cursor } } })), []);
  const account = useLoad(() => refreshSession().then(session), []);
  const clean = [sanctions, violations, appeals].every((list) => list.pages.data?.items.length === 0);

  const appealAgainst = (sanction?: Schemas["Sanction"]) =>
    appeal(sanction, (filed) => {
      appeals.update((rows) => [filed, ...rows]);
      sanctions.update((rows) => rows.map((s) => (s.id === sanction?.id ? { ...s, status: "appeal_pending" } : s)));
    });

  return (
    <Page back={back} title="Measures and appeals" lead="What moderators decided about you, and why.">
      <Loaded of={account}>
        {({ me }) => (
          <>
            <Standing />
            {me.is_indefinitely_restricted && (
              <Reinstatement
                pending={appeals.items.some((a) => !a.sanction_id && a.status === "pending")}
                ask={() => appealAgainst()}
              />
            )}
            {clean && (
              <Empty icon={ShieldCheck} title="No measure has been taken against you">
                If one ever is, its ground and the way to appeal appear here.
              </Empty>
            )}
            {sanctions.pages.data?.items.length !== 0 && (
              <Section title="Sanctions">
                <PagedList of={sanctions} label="Sanctions" keyOf={(s) => s.id} empty={null}>
                  {(s) => <Sanction sanction={s} ask={() => appealAgainst(s)} />}
                </PagedList>
              </Section>
            )}
            {violations.pages.data?.items.length !== 0 && (
              <Section title="Violations">
                <PagedList of={violations} label="Violations" keyOf={(v) => v.id} empty={null}>
                  {(v) => <Violation violation={v} />}
                </PagedList>
              </Section>
            )}
            {appeals.pages.data?.items.length !== 0 && (
              <Section title="Your appeals">
                <PagedList of={appeals} label="Appeals" keyOf={(a) => a.id} empty={null}>
                  {(a) => <Appeal appeal={a} />}
                </PagedList>
              </Section>
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Reinstatement({ pending, ask }: { pending: boolean; ask: () => void }) {
  const from = session().me.next_appeal_eligible_at;
  if (pending) return <Card title="Reinstatement">Your appeal is waiting for an admin.</Card>;
  if (!from) return <Card title="Reinstatement">This restriction cannot be appealed.</Card>;
  if (now() < new Date(from)) return <Card title="Reinstatement">You can appeal from {formatDate(from)}.</Card>;
  return (
    <Card title="Reinstatement">
      <p>You can ask an admin to lift the restriction.</p>
      <div class="cluster">
        <Button kind="primary" onClick={ask}>
          Appeal for reinstatement
        </Button>
      </div>
    </Card>
  );
}

function Sanction({ sanction, ask }: { sanction: Schemas["Sanction"]; ask: () => void }) {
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

function Violation({ violation }: { violation: Schemas["Violation"] }) {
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

function Appeal({ appeal }: { appeal: Schemas["Appeal"] }) {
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
