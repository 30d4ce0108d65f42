import { Flag } from "lucide-preact";
import { api, must, type Schemas } from "../api";
import {
  Button,
  Card,
  confirm,
  Empty,
  formatTime,
  LinkButton,
  Loaded,
  Page,
  PagedList,
  replacing,
  reportStatuses,
  toast,
  useEvery,
  useLoad,
  usePaged,
  When,
} from "../kit";
import { outbox } from "../outbox/mine";
import { UnsentList } from "../outbox/Unsent";
import { reportsSent } from "../peer/carriers";
import { Person } from "../peer/Person";
import { nameOf } from "../peer/peer";
import { ReportingPause } from "../peer/ReportingPause";
import { ReportSummary } from "../peer/ReportSummary";
import { reviewersOf } from "../peer/report";
import { Thread } from "../peer/Thread";
import { back } from "./back";

type Report = Schemas["Report"];

const outcomes: Record<NonNullable<Report["resolution"]>, string> = {
  dismissed: "No measure taken",
  violation_confirmed: "Violation confirmed",
  sanctioned: "Sanction applied",
  cautioned: "Caution given",
};

function outcomeOf({ resolution, overturned }: Report): string | null {
  if (!resolution) return null;
  return overturned ? "The decision was overturned, and no longer applies" : outcomes[resolution];
}

export function Reports() {
  const list = usePaged(
    (cursor) => must(api.GET("/me/reports", { params: { query: { cursor } } })),
    [reportsSent.value],
  );
  const delayed = outbox().entries.value.filter(({ message }) => message.kind === "report");
  return (
    <Page back={back} title="Reports you filed" lead="The people you reported are never told that it was you.">
      <ReportingPause />
      {delayed.length > 0 && <UnsentList label="Reports not yet sent" entries={delayed} />}
      <PagedList
        of={list}
        label="Reports"
        keyOf={(r) => r.id}
        empty={
          delayed.length === 0 && (
            <Empty icon={Flag} title="You have filed no reports">
              To report someone, use the menu beside their name.
            </Empty>
          )
        }
      >
        {(report) => <Filed inList report={report} changed={(row) => list.update(replacing(row))} />}
      </PagedList>
    </Page>
  );
}

export function OneReport({ id }: { id: string }) {
  const report = useLoad(() => must(api.GET("/reports/{id}", { params: { path: { id } } })), [id]);
  useEvery(60_000, true, report.refresh);
  return (
    <Page back={{ href: "/safety/reports", label: "Reports you filed" }} title="Your report">
      <Loaded of={report}>
        {(r) => (
          <>
            <div class="card">
              <Filed report={r} changed={report.set} />
            </div>
            <Card title="Messages">
              <Thread report={r} />
            </Card>
          </>
        )}
      </Loaded>
    </Page>
  );
}

function Filed({ report, inList, changed }: { report: Report; inList?: boolean; changed: (report: Report) => void }) {
  async function withdraw(): Promise<void> {
    const done = await confirm({
      title: "Withdraw this report?",
      about: nameOf({ id: report.target_id }),
      body: "It closes without a decision. Reviewers see that it was withdrawn, and so does the person if they were told of it. Any block that you set stays.",
      action: "Withdraw",
      danger: true,
      run: async () => changed(await must(api.POST("/reports/{id}/withdraw", { params: { path: { id: report.id } } }))),
    });
    if (done) toast("The report is withdrawn.");
  }
  return (
    <div class="stack">
      <ReportSummary
        of={report}
        state={report.overturned ? { label: "Overturned", tone: "neutral" } : reportStatuses[report.status]}
        facts={{
          About: <Person id={report.target_id} />,
          Filed: <When at={report.created_at} />,
          Reviewers: reviewersOf(report),
          Outcome: outcomeOf(report),
          "The person": report.silent && !report.resolved_at && "Gets no news of it",
        }}
      />
      {(inList || report.withdrawable) && (
        <div class="cluster">
          {inList && (
            <LinkButton small href={`/safety/reports/${report.id}`}>
              {report.resolved_at ? "Messages" : "Messages, or add to it"}
            </LinkButton>
          )}
          {report.withdrawable && (
            <>
              <Button small onClick={withdraw}>
                Withdraw
              </Button>
              <span class="hint">until {formatTime(report.withdrawable_until)}</span>
            </>
          )}
        </div>
      )}
    </div>
  );
}
