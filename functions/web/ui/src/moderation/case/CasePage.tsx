import { ChevronRight, CircleCheck } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import type { Schemas } from "../../api";
import { navigate } from "../../app/router";
import { ActionError, count, Empty, Loaded, Page, useAction, useLoad } from "../../kit";
import { useRulebook } from "../../peer/rulebook";
import { links } from "../links";
import { Beside } from "../parts/Beside";
import { KeyButton, ShortcutsButton, useShortcuts } from "../parts/shortcuts";
import { TargetCard } from "../people/cards";
import { readHistory } from "../people/history";
import { StaffNotes } from "../people/StaffNotes";
import { caseAfter, noteCleared } from "../queue/cases";
import { isGone, lastList, noteChange } from "../queue/progress";
import { decidable } from "./Decide";
import { GroupCard } from "./GroupCard";
import { alike, contentKey, groupsOf, precedentOf } from "./groups";
import { OutcomeNote } from "./OutcomeNote";
import { readOpen } from "./open";
import type { Outcome } from "./outcome";

type Report = Schemas["Report"];

/** All open reports about one person, grouped by content. */
export function CasePage({ id }: { id: string }) {
  const open = useLoad(() => readOpen(id), [id]);
  // Earlier decisions may cover content that is reported again. Without them the case can still be decided.
  const history = useLoad(() => readHistory(id, { limit: 100 }), [id]);
  const [outcomes, setOutcomes] = useState<Outcome[]>([]);
  useRulebook();

  const name = open.data?.[0]?.target_name ?? history.data?.display_name ?? id;
  useEffect(() => {
    Object.assign(lastList, { back: { href: links.case(id), label: "Case" }, ids: [], lastOpened: undefined });
  }, [id]);
  const next = useAction(async () => {
    const found = await caseAfter(id);
    navigate(found ? links.case(found.target_id) : "/mod");
  });
  useShortcuts({ q: () => navigate("/mod", { returning: true }), p: () => navigate(links.person(id)) });

  function apply(changed: Report[]): void {
    changed.forEach(noteChange);
    const before = open.data ?? [];
    const left = before.map((r) => changed.find((c) => c.id === r.id) ?? r).filter((r) => !isGone(r.id));
    open.set(left);
    if (left.length === 0) noteCleared(id, before);
  }
  function decided(outcome: Outcome): void {
    apply(outcome.changed);
    setOutcomes((earlier) => [outcome, ...earlier]);
  }

  const groups = groupsOf(open.data ?? []);
  const active = groups.find((group) => decidable(group).length > 0);
  const earlier = [...outcomes.map(({ lead }) => lead), ...(history.data?.reports_against.items ?? [])];
  return (
    <Page
      wide
      back={{ href: "/mod", label: "Cases" }}
      title={<bdi>{name}</bdi>}
      lead={!!open.data?.length && count(open.data.length, "open report")}
      actions={
        <>
          <ShortcutsButton />
          <KeyButton
            small
            kind={open.data && !active ? "primary" : "plain"}
            icon={ChevronRight}
            letter="n"
            busy={next.busy}
            run={next.run}
          >
            Next case
          </KeyButton>
        </>
      }
    >
      <ActionError problem={next.problem} />
      <Beside
        aside={
          <>
            <TargetCard key={outcomes.length} id={id} except={(report) => !report.resolved_at} />
            <StaffNotes id={id} />
          </>
        }
      >
        {outcomes.map((outcome, index) => (
          <OutcomeNote key={outcomes.length - index} of={outcome} />
        ))}
        <Loaded of={open}>
          {(reports) =>
            reports.length === 0 ? (
              <Empty icon={CircleCheck} title="No open reports about them" />
            ) : (
              groups.map((group) => (
                <GroupCard
                  key={contentKey(group[0])}
                  group={group}
                  alike={alike(group[0], reports).flatMap((report) => decidable([report]))}
                  precedent={precedentOf(group, [...group, ...earlier])}
                  keys={group === active}
                  decided={decided}
                  assigned={apply}
                  refresh={open.refresh}
                />
              ))
            )
          }
        </Loaded>
      </Beside>
    </Page>
  );
}
