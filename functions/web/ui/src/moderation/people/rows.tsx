import { api, must, type Schemas } from "../../api";
import { isAdmin } from "../../app/session";
import { askForNote, Button, categories, Headline, Said, sanctionKinds, When } from "../../kit";
import { links } from "../links";
import { Name } from "../parts/Who";
import { rung, sanctionStates, violationStates } from "../words";

type Violation = Schemas["Violation"];
type Sanction = Schemas["Sanction"];

const note = { hint: "For moderators. The person does not see it." };

export function violationTitle({ violation_number: number, consequence }: Violation): string {
  return number && consequence ? rung(number, consequence) : "Violation, not applied";
}

export function ViolationRow({ violation, revoked }: { violation: Violation; revoked(violation: Violation): void }) {
  const revoke = () =>
    askForNote({
      title: "Revoke this violation",
      effect:
        "It stops counting, and they are told. Their restriction and appeal date are worked out again from the violations that remain. The restriction never gets longer.",
      note,
      action: "Revoke",
      danger: true,
      async run(note) {
        const params = { path: { id: violation.id } };
        revoked(await must(api.POST("/admin/violations/{id}/revoke", { params, body: { note } })));
        return "The violation is revoked.";
      },
    });
  return (
    <div class="stack tight">
      <Headline as="strong" state={violationStates[violation.status]}>
        {violationTitle(violation)}
      </Headline>
      <div class="spread">
        <p class="muted small dotted">
          <span>
            Rule <bdi>{violation.rule_reference}</bdi>
          </span>
          <When at={violation.applied_at ?? violation.created_at} as="date" />
          <a href={links.case(violation.report_id)}>Case</a>
          {isAdmin.value && <a href={links.trail("violation_id", violation.id)}>Trail</a>}
        </p>
        {isAdmin.value && violation.status === "applied" && (
          <Button small onClick={revoke}>
            Revoke
          </Button>
        )}
      </div>
      <Revocation of={violation.revocation} />
    </div>
  );
}

export function SanctionRow({ sanction, revoked }: { sanction: Sanction; revoked(sanction: Sanction): void }) {
  const revoke = () =>
    askForNote({
      title: "Revoke this sanction",
      effect: "It ends at once, and both they and the reporter are told. Any other measure stays in force.",
      note,
      action: "Revoke",
      danger: true,
      async run(note) {
        const params = { path: { id: sanction.id } };
        revoked(await must(api.POST("/admin/sanctions/{id}/revoke", { params, body: { note } })));
        return "The sanction is revoked.";
      },
    });
  return (
    <div class="stack tight">
      <Headline as="strong" state={sanctionStates[sanction.status]}>
        {sanctionKinds[sanction.kind]}
      </Headline>
      <div class="spread">
        <p class="muted small dotted">
          <span>{categories[sanction.category]}</span>
          <When at={sanction.created_at} as="date" />
          <a href={links.case(sanction.report_id)}>Case</a>
          {isAdmin.value && sanction.coop_id && <a href={links.coop(sanction.coop_id)}>Coop</a>}
          {isAdmin.value && sanction.appeal_id && <a href={links.appeal(sanction.appeal_id)}>Appeal</a>}
        </p>
        {isAdmin.value && sanction.status !== "reversed" && (
          <Button small onClick={revoke}>
            Revoke
          </Button>
        )}
      </div>
      <Revocation of={sanction.revocation} />
    </div>
  );
}

function Revocation({ of }: { of: Schemas["Revocation"] | null }) {
  if (!of?.revoked_by) return null;
  const label = (
    <>
      Revoked by <Name id={of.revoked_by} />, <When at={of.created_at} />
    </>
  );
  return <Said label={label}>{of.note}</Said>;
}
