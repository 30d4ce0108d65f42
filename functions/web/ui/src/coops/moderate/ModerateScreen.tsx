import { Archive, FileSpreadsheet, Lock } from "lucide-preact";
import { session } from "../../app/session";
import { count, Empty, keysOf, LinkButton, Page, Tabs, useLoad } from "../../kit";
import type { Coop } from "../coop";
import { changedKeys } from "../keys/grants";
import { AsMember } from "../membership/AsMember";
import { WarningList } from "../warnings/WarningList";
import { backlog } from "./backlog";
import { Disputes } from "./Disputes";
import { Keys } from "./Keys";
import { People } from "./People";
import { Queue } from "./Queue";
import { Settings } from "./Settings";

const tabs = {
  queue: { label: "Cases", View: Queue },
  disputes: { label: "Disputes", View: Disputes },
  people: { label: "People", View: People },
  keys: { label: "Keys", View: Keys },
  withdrawn: { label: "Withdrawn", View: Withdrawn },
  settings: { label: "Rules", View: Settings },
};

type Tab = keyof typeof tabs;

/** The screens of a coop's moderators. */
export function ModerateScreen({ id, tab }: { id: string; tab: Tab }) {
  return (
    <AsMember id={id}>
      {(coop) => (
        <Page
          title="Moderate"
          back={{ href: `/coops/${id}`, label: coop.name }}
          actions={
            coop.moderator && (
              <LinkButton small icon={FileSpreadsheet} href={`/coops/${id}/import`}>
                Import, export
              </LinkButton>
            )
          }
        >
          {coop.moderator ? (
            <Work coop={coop} tab={tab} />
          ) : (
            <Empty icon={Lock} title="This is for the coop's moderators" />
          )}
        </Page>
      )}
    </AsMember>
  );
}

function Work({ coop, tab }: { coop: Coop; tab: Tab }) {
  const { View } = tabs[tab];
  const waiting = useLoad(() => backlog(coop.id), [coop.id]);
  const counts: Partial<Record<Tab, number>> = {
    ...waiting.data,
    keys: changedKeys(coop),
  };
  return (
    <>
      <Tabs
        label="Moderation"
        tabs={keysOf(tabs).map((name) => ({
          label: tabs[name].label,
          href: `/coops/${coop.id}/${name}`,
          count: counts[name],
        }))}
      />
      <View coop={coop} acted={waiting.reload} />
    </>
  );
}

function Withdrawn({ coop }: { coop: Coop }) {
  return (
    <>
      <p class="muted">
        Only moderators and the author see a withdrawn warning. It is deleted for good after{" "}
        {count(session().policy.withdrawn_warning_days, "day")}.
      </p>
      <WarningList
        coop={coop.id}
        label="Withdrawn warnings"
        only={{ withdrawn: true }}
        empty={<Empty icon={Archive} title="Nothing was withdrawn" />}
      />
    </>
  );
}
