import { useState } from "preact/hooks";
import { all, api, must, type Schemas } from "../api";
import { navigate } from "../app/router";
import { knownSession } from "../app/session";
import {
  ActionError,
  Button,
  Checkbox,
  categories,
  choicesOf,
  Dialog,
  Form,
  LoadError,
  lengthOf,
  Note,
  Quote,
  RadioRows,
  TextArea,
  toast,
  useAction,
  useDialogDraft,
  useDraft,
  useLoad,
} from "../kit";
import { outbox } from "../outbox/mine";
import type { Filing } from "../outbox/outbox";
import { reportCarrier } from "./carriers";
import { gateMessage, useGate } from "./gate";
import { EmergencyNote } from "./Help";
import { rememberName } from "./names";
import { nameOf, type Peer } from "./peer";
import { Receipt } from "./Receipt";
import { ReportingPause } from "./ReportingPause";
import { platform, Reviewers } from "./Reviewers";
import { blocked } from "./relations";
import { reviewersOf } from "./report";
import { sendMessage } from "./Thread";
import { withoutClient } from "./withoutClient";

export type Draft = Partial<Pick<Filing, "category" | "notes" | "block" | "urgent">>;

interface Choices extends Omit<Draft, "notes"> {
  reviewer?: string;
}

const maxNotes = 500;
const categoryChoices = choicesOf(categories);

interface Props {
  peer: Peer;
  draft?: Draft;
  close: (sent: boolean) => void;
}

export function ReportDialog({ peer, draft: prefilled = {}, close }: Props) {
  const title = `Report ${nameOf(peer)}`;
  const form = `report/${encodeURIComponent(JSON.stringify([peer.id, peer.context?.kind, peer.context?.id, prefilled.notes]))}`;
  const drafts = useDialogDraft(form, title);
  const [notes, setNotes] = useDraft(`${form}/notes`, prefilled.notes ?? "");
  const [choices, setChoices] = useDraft<Choices>(`${form}/choices`, prefilled);
  const choose = (changed: Choices) => setChoices({ ...choices, ...changed });
  const { category, urgent = false, block = false } = choices;

  const [sent, setSent] = useState<{ filing: Filing; report?: Schemas["Report"] }>();
  const shared = useLoad(
    () => all((query) => must(api.GET("/reports/recipients", { params: { query: { ...query, target_id: peer.id } } }))),
    [],
  );
  // Only a coop that the form shows can be sent to.
  const reviewer = shared.data?.find((coop) => coop.id === (choices.reviewer ?? peer.coopId))?.id ?? platform;
  const personal = useGate(notes.slice(0, 4 * maxNotes), peer.name);
  const excerpt = knownSession()?.policy.store_excerpts ? peer.context?.excerpt : undefined;

  const needsNotes = category === "other" && !urgent;
  const missing = !category
    ? "Choose what happened."
    : needsNotes && !notes.trim() && "Say what happened in the notes.";
  const ready = !missing && (urgent || !personal) && lengthOf(notes) <= maxNotes;

  const send = useAction(async () => {
    if (!ready || !category) return;
    const filing: Filing = {
      target_id: peer.id,
      category,
      notes: (await withoutClient(notes.trim(), peer.context)) || undefined,
      block,
      urgent: urgent || undefined,
      context: peer.context && { ...peer.context, excerpt },
      ...(reviewer !== platform && { recipient_kind: "coop_mods", coop_id: reviewer }),
    };
    rememberName(peer.id, peer.name);
    setSent({ filing, report: await outbox().send({ kind: "report", filing }, reportCarrier) });
    drafts.discard();
  });

  const earlier = send.problem?.code === "duplicate_report" ? send.problem.body.report_id : undefined;
  // It may be with other reviewers than the ones that she has chosen now.
  const open = useLoad(
    async () => (earlier ? must(api.GET("/reports/{id}", { params: { path: { id: earlier } } })) : undefined),
    [earlier],
  );
  const add = useAction(async (id: string) => {
    if (category && notes.trim()) {
      await sendMessage(id, `${categories[category]}: ${await withoutClient(notes.trim(), peer.context)}`);
      toast("What you wrote is added to your report.");
    }
    drafts.discard();
    close(true);
    navigate(`/safety/reports/${id}`);
  });

  async function dismiss(): Promise<void> {
    if (await drafts.abandon("report")) close(false);
  }

  if (sent) return <Receipt key="receipt" {...sent} close={() => close(true)} />;
  const isBlocked = blocked.value.get(peer.id);
  return (
    <Dialog
      title={
        <>
          Report <bdi>{nameOf(peer)}</bdi>
        </>
      }
      onClose={send.busy || add.busy ? undefined : dismiss}
    >
      <Form onSubmit={() => send.run()}>
        {(urgent || category === "violence") && <EmergencyNote />}
        <Checkbox
          label="I fear that someone will be harmed"
          hint="Reviewers are alerted at once. The person hears nothing unless a measure follows."
          checked={urgent}
          onValue={(on) => choose({ urgent: on })}
        />
        {!urgent && <ReportingPause />}
        <RadioRows
          grid
          label="What happened"
          choices={categoryChoices}
          value={category}
          onValue={(chosen) => choose({ category: chosen })}
        />
        {excerpt && (
          <div class="stack tight">
            <span class="hint">This excerpt is sent with the report.</span>
            <Quote>{excerpt}</Quote>
          </div>
        )}
        <TextArea
          label="Notes"
          optional={!needsNotes}
          hint={`What they did, and when.${urgent ? " Names, numbers and addresses are taken out for you." : ""}`}
          max={maxNotes}
          value={notes}
          onValue={setNotes}
          error={personal && !urgent && gateMessage}
        />
        <Reviewers shared={shared} value={reviewer} onValue={(chosen) => choose({ reviewer: chosen })} />
        {!urgent && knownSession()?.policy.notify_target !== false && (
          <p class="muted small">They are usually told that there is a report and what kind, never who made it.</p>
        )}
        {!isBlocked && (
          <Checkbox
            label="Block them too"
            hint="They are never told who reported them, but a block at the same moment may let them guess."
            checked={block}
            onValue={(on) => choose({ block: on })}
          />
        )}
        {block && isBlocked && send.problem && (
          <Note tone="good">They are blocked, whatever becomes of the report.</Note>
        )}
        {earlier && !urgent ? (
          <>
            <Note tone="info" role="alert" title="You have already reported this person">
              That report is still open.{" "}
              {open.data && `${reviewersOf(open.data)} review it, and will read what you add. `}
              Adding to it does not move it up. If you fear harm, tick the box above instead.
            </Note>
            {open.problem && <LoadError problem={open.problem} retry={open.reload} />}
            <ActionError problem={add.problem} />
            <div class="actions">
              <Button kind="primary" disabled={!open.data} busy={add.busy} onClick={() => add.run(earlier)}>
                {notes.trim() ? "Add this to my report" : "Open my report"}
              </Button>
            </div>
          </>
        ) : (
          <>
            {!earlier && <ActionError problem={send.problem} />}
            <div class="actions">
              <span class="hint" aria-live="polite">
                {missing}
              </span>
              <Button type="submit" kind="primary" disabled={!ready} busy={send.busy}>
                {urgent ? "Send urgent report" : "Send report"}
              </Button>
            </div>
          </>
        )}
      </Form>
    </Dialog>
  );
}
