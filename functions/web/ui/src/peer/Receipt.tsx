import { all, api, must, type Schemas } from "../api";
import { Button, Dialog, formatTime, LabelledQuote, Note, useLoad } from "../kit";
import { outbox } from "../outbox/mine";
import type { Filing } from "../outbox/outbox";
import { EmergencyNote } from "./Help";
import { blocked } from "./relations";
import { reviewersOf } from "./report";

type Report = Schemas["Report"];

/** Without a report, the filing is still in the outbox. */
export function Receipt({ filing, report, close }: { filing: Filing; report?: Report; close: () => void }) {
  return (
    <Dialog title={report ? "Report sent" : "Report delayed"} onClose={close}>
      {report ? <Sent filing={filing} report={report} /> : <Delayed filing={filing} />}
      {filing.urgent && <EmergencyNote />}
      <div class="actions">
        <Button kind="primary" autofocus onClick={close}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}

function Sent({ filing, report }: { filing: Filing; report: Report }) {
  const alerted = report.alerted ?? report.urgent;
  const overLimit = filing.urgent && !alerted;
  return (
    <>
      <Note tone="good">
        {reviewersOf(report)} {alerted ? "are being alerted." : "review it."}
        {report.silent && " From now on the person hears nothing of it, unless a measure follows."}
        {filing.block && " The person is blocked."}
      </Note>
      {overLimit && (
        <Note tone="warn" title="Nobody was alerted">
          You have reached the day's limit of urgent reports, so this one waits its turn.
        </Note>
      )}
      {filing.urgent && filing.notes && <Kept report={report} written={filing.notes} />}
      <p>
        The outcome comes to your inbox. You can add to the report under My safety
        {report.withdrawable && `, and withdraw it until ${formatTime(report.withdrawable_until)}`}.
      </p>
    </>
  );
}

/** What is left of an urgent report's notes. If the report was already open, they have become a message on it. */
function Kept({ report, written }: { report: Report; written: string }) {
  const messages = useLoad(
    () => all((query) => must(api.GET("/reports/{id}/messages", { params: { path: { id: report.id }, query } }))),
    [],
  );
  const kept = messages.data && (messages.data.findLast((message) => message.mine)?.text ?? report.notes);
  if (messages.problem) return <p>Personal details are taken out. Open the report to see what was kept.</p>;
  if (kept === written) return null;
  return <LabelledQuote label="What the reviewers read, with personal details taken out">{kept}</LabelledQuote>;
}

function Delayed({ filing }: { filing: Filing }) {
  const block = blocked.value.get(filing.target_id) ? " The person is blocked." : " The block is delayed too.";
  return (
    <>
      <Note tone="warn">
        It has not reached the service yet{filing.urgent && ", and nobody has been alerted"}.{filing.block && block}
      </Note>
      <p>
        {outbox().unsaved.size > 0
          ? "This browser cannot store your report. Keep the page open: it is sent as soon as the service answers."
          : "Your report is kept on this device. It is sent as soon as the service answers, or when you next open this page."}
      </p>
    </>
  );
}
