import type { ComponentProps } from "preact";
import { useState } from "preact/hooks";
import { api, asProblem, must, type Schemas } from "../../api";
import { session, tryRefreshSession } from "../../app/session";
import { Checkbox, categories, count, Note, useDraft } from "../../kit";
import { DecisionDialog } from "../../peer/DecisionDialog";
import { MeasureTellsThem, newFear } from "../../peer/fear";
import { targetOf } from "../queue/ReportRow";
import { contentKey, type Group } from "./groups";
import { readOpen } from "./open";
import { decidedWith, type Outcome } from "./outcome";

type Report = Schemas["Report"];
type Resolution = Omit<Schemas["ResolveReportBody"], "note" | "statement" | "remove_content">;

export interface Deciding {
  /** The first is decided, and the rest are closed with it. */
  reports: Group;
  /** Everyone who reported this, also those whose reports are left out. */
  reporters: Report[];
  alike: Report[];
  decided(outcome: Outcome): void;
}

/** Tells a dialog's group from the person's others. */
export function subjectOf(lead: Report): string {
  return `${categories[lead.category]}: ${targetOf(lead)}`;
}

/** Names a dialog's drafts by the person and the content, so that they outlast a change in the group's first report. */
export function draftOf(verb: string, { reports: [lead] }: Deciding): string {
  return `${verb}/${encodeURIComponent(`${lead.target_id} ${contentKey(lead)}`)}`;
}

interface Props
  extends Pick<
    ComponentProps<typeof DecisionDialog>,
    "title" | "draft" | "action" | "danger" | "missing" | "children" | "close"
  > {
  deciding: Deciding;
  /** Whether the note takes the focus, for want of a field before it. */
  noteFirst?: boolean;
  /** What to send. Without it the reports are dismissed. */
  resolution?: Resolution;
  /** Called when the server says that the consequence shown no longer holds. */
  outdated?(): Promise<void>;
}

/** What the dialogs that decide a group share: the note, the statement, removal, and closing the rest. */
export function GroupDialog({ deciding, noteFirst, resolution, outdated, action, children, ...form }: Props) {
  const { reports, reporters, alike, decided } = deciding;
  const [latest, setLatest] = useState<Report[]>([]);
  const current = (report: Report) => latest.find(({ id }) => id === report.id) ?? report;
  const [lead, ...rest] = reports;
  const [options, setOptions] = useDraft(`${form.draft}/options`, { remove: false, sweep: false });
  const remove = !!resolution && !!lead.context && options.remove;
  const held = !!resolution?.expected?.needs_cosign || (remove && session().me.is_moderator_probationary);
  // Of held decisions, only a new violation can be shared before its cosign.
  const alone = held && remove && !resolution?.expected?.new_incident;
  const others = alone ? [] : [...rest, ...(options.sweep ? alike : [])];

  async function refuseNewFear(): Promise<void> {
    const open = await readOpen(lead.target_id);
    const calm = [lead, ...others].map(current).filter(({ silent }) => !silent);
    if (!open.some((report) => report.silent && calm.some(({ id }) => id === report.id))) return;
    setLatest(open);
    throw newFear();
  }

  async function send(texts: { note: string; statement?: string }): Promise<Report> {
    const params = { path: { id: lead.id } };
    if (!resolution) return must(api.POST("/mod/reports/{id}/dismiss", { params, body: texts }));
    const expected = { ...resolution.expected, needs_cosign: held };
    const body = { ...resolution, ...texts, remove_content: remove || undefined, expected };
    try {
      return await must(api.POST("/mod/reports/{id}/resolve", { params, body }));
    } catch (error) {
      if (asProblem(error).code === "consequence_changed") await Promise.all([tryRefreshSession(), outdated?.()]);
      throw error;
    }
  }

  const unaware = reports.map(current).every(({ silent }) => silent);
  return (
    <DecisionDialog
      {...form}
      about={subjectOf(lead)}
      reporters={reporters}
      note={{ hint: "For other reviewers. Neither party sees it.", autofocus: noteFirst, rows: 2 }}
      statementHint={resolution ? undefined : "They read this only if they were told of the report."}
      action={held ? "Send for cosign" : action}
      run={async (texts) => {
        await refuseNewFear();
        decided(await decidedWith(await send(texts), others));
        return "";
      }}
      more={
        <>
          {resolution && lead.context && (
            <Checkbox
              label="Ask for the content to be taken down"
              checked={remove}
              onValue={(on) => setOptions({ ...options, remove: on })}
            />
          )}
          {remove && (
            <Note tone="warn" role="status" title="Removing a private message names its reporter">
              Only the person who received it could have reported it.
              {held && " You are on probation, so the whole decision waits for an admin's cosign."}
            </Note>
          )}
          {alike.length > 0 && (
            <Checkbox
              label={`Also close ${count(alike.length, "other report")} under “${categories[lead.category]}”`}
              hint="They name no content either, so they may be about something else."
              checked={options.sweep}
              onValue={(on) => setOptions({ ...options, sweep: on })}
            />
          )}
        </>
      }
      caution={
        <>
          {resolution && unaware && <MeasureTellsThem />}
          {!resolution && reports.map(current).some(({ urgent }) => urgent) && (
            <Note tone="warn">You are dismissing an urgent report. Its reporter fears harm.</Note>
          )}
          {alone && rest.length > 0 && (
            <p>The other reports stay open. They can share this outcome after the cosign.</p>
          )}
          {others.length > 0 && (
            <p>
              <strong>This one decision covers {count(others.length + 1, "report")}.</strong>
            </p>
          )}
        </>
      }
    >
      {children}
    </DecisionDialog>
  );
}
