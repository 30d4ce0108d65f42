import type { Schemas } from "../api";

export function reviewersOf(report: Schemas["Report"]): string {
  if (report.status === "escalated") return "Platform admins";
  return report.recipient_kind === "coop_mods" ? "Coop moderators" : "Platform moderators";
}

/** The host's address for the reported content, if it is one that is safe to open. */
export function contentLink({ context }: Schemas["Report"]): string | undefined {
  return context?.link && /^https?:\/\//i.test(context.link) ? context.link : undefined;
}
