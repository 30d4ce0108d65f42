import { History } from "lucide-preact";
import { isAdmin } from "../../app/session";
import { LinkButton } from "../../kit";
import { type Facet, links } from "../links";

/** Leads from a record to its audit trail, which only admins can read. */
export function TrailButton({ facet, id }: { facet: Facet; id: string }) {
  if (!isAdmin.value) return null;
  return (
    <LinkButton kind="quiet" small icon={History} href={links.trail(facet, id)}>
      Audit trail
    </LinkButton>
  );
}
