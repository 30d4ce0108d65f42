import type { Schemas } from "../api";
import { Button, Dialog, formatTime, Note } from "../kit";
import { outbox } from "./delivery";
import { reviewersOf } from "./report";

export function Receipt({ report, block, close }: { report?: Schemas["Report"]; block: boolean; close: () => void }) {
  return (
    <Dialog title={report ? "Report sent" : "Report delayed"} onClose={close}>
      {report ? (
        <>
          <Note tone="good">
            {reviewersOf(report)} review it.{block && " The person is blocked."}
          </Note>
          <p>
            The outcome comes to your inbox. You can withdraw the report under My safety until{" "}
            {formatTime(report.withdrawable_until)}.
          </p>
        </>
      ) : (
        <>
          <Note tone="warn">It has not reached the service yet.{block && " The block is delayed too."}</Note>
          <p>
            {outbox().unsaved.size > 0
              ? "This browser cannot store your report. Keep the page open: it is sent as soon as the service answers."
              : "Your report is kept on this device. It is sent as soon as the service answers, or when you next open this page."}
          </p>
        </>
      )}
      <div class="actions">
        <Button kind="primary" autofocus onClick={close}>
          Done
        </Button>
      </div>
    </Dialog>
  );
}
