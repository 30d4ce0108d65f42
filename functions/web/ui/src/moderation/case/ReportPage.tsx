import { ChevronLeft, ChevronRight } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import type { Schemas } from "../../api";
import { navigate } from "../../app/router";
import { isAdmin } from "../../app/session";
import { Card, categories, Loaded, Note, Page, StateBadge, toast, useLoad } from "../../kit";
import { HelpToPassOn } from "../../peer/Help";
import { contentLink, fearsHarm } from "../../peer/report";
import { useRulebook } from "../../peer/rulebook";
import { FoldedThread } from "../../peer/Thread";
import { TrailButton } from "../audit/TrailButton";
import { links } from "../links";
import { Beside } from "../parts/Beside";
import { KeyButton, ShortcutsButton, useShortcuts } from "../parts/shortcuts";
import { ReporterCard, TargetCard } from "../people/cards";
import { isOpen, lastList, neighbours, noteChange } from "../queue/progress";
import { stateOf, targetOf } from "../queue/ReportRow";
import { Consequence, readReport } from "./Consequence";
import { Cosign } from "./Cosign";
import { Decide, decidable } from "./Decide";
import { DecisionBody } from "./DecisionBody";
import { ReportBody } from "./ReportBody";

type Report = Schemas["Report"];

/** One report, with its thread. A decision here closes this report alone. */
export function ReportPage({ id }: { id: string }) {
  const file = useLoad(() => readReport(id), [id]);
  const [decisions, setDecisions] = useState(0);
  const { previous, next } = neighbours(id);
  const back = () => navigate(lastList.back.href, { returning: true });
  const onward = () => (next ? navigate(links.report(next)) : back());
  const report = file.data;
  const content = report && contentLink(report);
  useRulebook();

  useEffect(() => {
    lastList.lastOpened = id;
  }, [id]);
  useShortcuts({
    q: back,
    p: report && (() => navigate(links.person(report.target_id))),
    o: !!content && (() => open(content, "_blank", "noreferrer")),
  });

  // A moderator can no longer read a report once it is with the admins.
  const [escalated, setEscalated] = useState(false);
  function decided(changed: Report): void {
    noteChange(changed);
    if (changed.status === "escalated" && !isAdmin.value) return void setEscalated(true);
    if (report) file.set({ ...report, ...changed });
    toast(`${stateOf(changed).label}.`);
    setDecisions((n) => n + 1);
    void file.reload();
  }

  return (
    <Page
      wide
      back={lastList.back}
      title={report ? categories[report.category] : "Report"}
      lead={
        report &&
        !escalated && (
          <a href={links.case(report.target_id)}>
            All open reports about <bdi>{targetOf(report)}</bdi>
          </a>
        )
      }
      actions={
        <>
          <TrailButton facet="report_id" id={id} />
          <ShortcutsButton />
          {previous && (
            <KeyButton small icon={ChevronLeft} letter="k" run={() => navigate(links.report(previous))}>
              Previous
            </KeyButton>
          )}
          {lastList.ids.includes(id) && (
            <KeyButton
              small
              kind={escalated || (report && !isOpen(report)) ? "primary" : "plain"}
              icon={ChevronRight}
              letter="j"
              run={onward}
            >
              {next ? "Next report" : "To the list"}
            </KeyButton>
          )}
        </>
      }
    >
      {escalated ? (
        <Note tone="good" role="status" title="The report is with the admins">
          They decide it, and moderators no longer see it.
        </Note>
      ) : (
        <Loaded of={file}>
          {(report) => (
            <Beside
              aside={
                <>
                  <TargetCard key={decisions} id={report.target_id} except={(other) => other.id === id} />
                  <ReporterCard id={report.reporter_id} />
                </>
              }
            >
              <Card title="Report" aside={<StateBadge of={stateOf(report)} />}>
                <ReportBody report={report} />
                <div class="stack ruled">
                  <FoldedThread report={report} />
                  {fearsHarm(report) && <HelpToPassOn />}
                </div>
              </Card>
              <Decision report={report} decided={decided} changed={file.set} refresh={file.reload} />
            </Beside>
          )}
        </Loaded>
      )}
      {file.problem?.status === 404 && (
        <Note>
          This report may have gone to the admins. A coop's reports stay with its own moderators unless they are
          escalated.
        </Note>
      )}
    </Page>
  );
}

interface DecisionProps {
  report: Schemas["CaseFile"];
  decided(report: Report): void;
  changed(report: Schemas["CaseFile"]): void;
  refresh(): void;
}

function Decision({ report, decided, changed, refresh }: DecisionProps) {
  const { decisions, if_confirmed, joined_to } = report;
  if (!isOpen(report) && decisions.length === 0 && !joined_to) return null;
  const held =
    report.held && isAdmin.value && decisions.find(({ id, needs_cosign }) => needs_cosign && id === report.decision_id);
  return (
    <Card title="Decision">
      {decisions.map((decision) => (
        <DecisionBody key={decision.id} decision={decision} />
      ))}
      {joined_to && (
        <p class="small">
          It shares the outcome of <a href={links.report(joined_to)}>another report</a>.
        </p>
      )}
      {isOpen(report) && (
        <>
          {if_confirmed && decidable([report]).length > 0 && (
            <div class="stack tight">
              <p class="muted small">If you confirm a violation</p>
              <Consequence of={if_confirmed} />
            </div>
          )}
          <Decide
            group={[report]}
            keys
            decided={({ lead }) => decided(lead)}
            assigned={([assigned]) => changed({ ...report, ...assigned })}
            refresh={refresh}
          />
          {held && <Cosign decision={held} report={report} reviewed={(updated) => decided(updated.report)} />}
        </>
      )}
    </Card>
  );
}
