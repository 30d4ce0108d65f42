import type { Schemas } from "../api";
import { session } from "../app/session";
import { formatTime, now } from "../kit";

export type Coop = Schemas["Coop"];

/** A coop that the person belongs to, is invited to or has applied to. */
export function coopOf(id: string): Coop | undefined {
  return session().coops.find((coop) => coop.id === id);
}

export const moderatesAlone = (coop: Coop) => coop.moderator && coop.moderators.length === 1;

/** The parameters of a route under /coops/{id}. */
export function inCoop(id: string): { params: { path: { id: string } } } {
  return { params: { path: { id } } };
}

/** Why the person cannot publish, edit or dispute in a coop, if they cannot. */
export function barredFrom(coop: Coop | undefined): string | undefined {
  const { me } = session();
  if (
    me.suspended ||
    me.is_indefinitely_restricted ||
    (me.restriction_ends_at && new Date(me.restriction_ends_at) > now())
  ) {
    return "Your account is restricted. My safety gives the reason and the end.";
  }
  if (coop?.dissolved) return `${coop.name} is dissolved.`;
  if (coop?.locked_out) return `You are locked out of ${coop.name}.`;
  if (coop?.status === "suspended") return `You are suspended in ${coop.name}.`;
  return coop?.status === "member" ? undefined : "You are no longer a member of this coop.";
}

const dayMs = 86_400_000;

/** As `barredFrom`, with the coop's waiting time for new members. */
export function barredFromPublishing(coop: Coop | undefined): string | undefined {
  const days = coop?.config?.min_membership_age_to_report_days;
  const from = days && coop.joined_at ? new Date(Date.parse(coop.joined_at) + days * dayMs) : undefined;
  const tooNew = from && from > now() ? `You can publish in ${coop?.name} from ${formatTime(from)}.` : undefined;
  return barredFrom(coop) ?? tooNew;
}

export const toCoops = { href: "/coops", label: "Coops" };
