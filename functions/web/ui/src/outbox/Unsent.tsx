import { Send } from "lucide-preact";
import { openedWithoutSignIn } from "../app/offline";
import { Button, confirm, Empty, Facts, Headline, lazy, Note, Page, type State, When } from "../kit";
import { report as writeReport } from "../peer/dialogs";
import { Person } from "../peer/Person";
import { ReportSummary } from "../peer/ReportSummary";
import { back } from "../safety/back";
import { outbox } from "./mine";
import type { Entry } from "./outbox";

const UnsentWarning = lazy(() => import("../coops/compose/UnsentWarning").then((m) => m.UnsentWarning));

export function UnsentPage() {
  const entries = outbox().entries.value;
  return (
    <Page back={back} title="Not yet sent" lead="These wait on this device, encrypted.">
      {entries.length > 0 ? (
        <UnsentList label="Not yet sent" entries={entries} />
      ) : (
        <Empty icon={Send} title="Everything is sent" />
      )}
    </Page>
  );
}

export function UnsentList({ label, entries }: { label: string; entries: Entry[] }) {
  // Whoever holds the device must not learn from it whom its owner has reported or blocked.
  if (openedWithoutSignIn.value) return <Note>Sign in to read what is waiting. It is sent then.</Note>;
  return (
    <ul class="rows" aria-label={label}>
      {entries.map((entry) => (
        <li key={entry.key}>
          <Unsent entry={entry} />
        </li>
      ))}
    </ul>
  );
}

function Unsent({ entry: { key, message, writtenAt, refusal } }: { entry: Entry }) {
  const state: State = refusal ? { label: "Refused", tone: "danger" } : { label: "Delayed", tone: "warn" };
  const Written = writtenAt ? <When at={writtenAt} /> : undefined;

  async function rewrite(): Promise<void> {
    if (message.kind === "warning") (await import("../coops/compose/UnsentWarning")).rewrite(message, key);
    if (message.kind !== "report") return;
    const { filing } = message;
    const peer = { id: filing.target_id, context: filing.context, coopId: filing.coop_id };
    if (await writeReport(peer, filing)) await outbox().discard(key);
  }
  function discard(): Promise<boolean> {
    return confirm({
      title: `Discard this ${message.kind === "damaged" ? "item" : message.kind}?`,
      body: refusal
        ? "What you wrote will be lost."
        : `It will not be sent again${message.kind === "report" && message.filing.block ? ", nor will its block" : ""}. If it did arrive, it appears among your others, where you can take it back.`,
      action: "Discard",
      danger: true,
      run: () => outbox().discard(key),
    });
  }
  return (
    <div class="stack">
      {message.kind === "report" && (
        <ReportSummary
          of={message.filing}
          state={state}
          facts={{
            About: <Person id={message.filing.target_id} />,
            Written,
            Block: !!message.filing.block && !refusal && "Sent with it",
          }}
        />
      )}
      {message.kind === "block" && (
        <>
          <Headline state={state}>Block</Headline>
          <Facts of={{ About: <Person id={message.person} shownAs={message.label} />, Written }} />
        </>
      )}
      {message.kind === "warning" && <UnsentWarning of={message} state={state} written={Written} />}
      {refusal && <Note tone="danger">{refusal}</Note>}
      <div class="cluster">
        {refusal && (message.kind === "report" || message.kind === "warning") && (
          <Button small kind="primary" onClick={rewrite}>
            Change and send
          </Button>
        )}
        <Button small onClick={discard}>
          Discard
        </Button>
      </div>
    </div>
  );
}
