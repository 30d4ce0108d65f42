import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { api, must, type Page as Rows } from "../../api";
import { isAdmin, session } from "../../app/session";
import {
  Button,
  Card,
  categories,
  Facts,
  Loaded,
  Note,
  Page,
  type Paged,
  PagedList,
  replacing,
  Section,
  useLoad,
  usePaged,
  When,
} from "../../kit";
import { Person } from "../../peer/Person";
import { TrailButton } from "../audit/TrailButton";
import { headlineOf } from "../case/Consequence";
import { links } from "../links";
import { Beside } from "../parts/Beside";
import { lastList } from "../queue/progress";
import { ReportRow } from "../queue/ReportRow";
import { roles } from "../words";
import { erase } from "./EraseDialog";
import { type History, readHistory } from "./history";
import { pauseReporting, resumeReporting, sanctionDirectly } from "./measures";
import { changeRole } from "./RoleDialog";
import { CautionRow, SanctionRow, ViolationRow } from "./rows";
import { StaffNotes } from "./StaffNotes";
import { Filed, Standing } from "./Standing";

export function PersonPage({ id }: { id: string }) {
  const history = useLoad(() => readHistory(id), [id]);
  // Counts the changes that add to the person's lists, which then start again.
  const [additions, setAdditions] = useState(0);
  const added = () => history.reload().then(() => setAdditions((n) => n + 1));
  const back = lastList.lastOpened ? { href: links.report(lastList.lastOpened), label: "Report" } : lastList.back;
  return (
    <Page
      wide
      back={back}
      title={<bdi>{history.data?.display_name ?? id}</bdi>}
      actions={<TrailButton facet="subject_user_id" id={id} />}
    >
      <Loaded of={history}>
        {(person) => (
          <>
            {person.known ? (
              <Summary person={person} />
            ) : (
              <Note tone="warn" title="Lookout knows no account with this ID">
                Check its spelling and capitals. If it is right, neither the person nor the host has used it here yet.
              </Note>
            )}
            <Beside
              aside={
                <>
                  <StaffNotes key={additions} id={id} />
                  {person.known && (
                    <Card title="Reports they filed">
                      <Filed of={person.reports_filed} />
                    </Card>
                  )}
                  {isAdmin.value && !person.erased && <Account person={person} changed={added} />}
                </>
              }
            >
              <Lists key={additions} person={person} changed={history.reload} />
            </Beside>
          </>
        )}
      </Loaded>
    </Page>
  );
}

interface PartProps {
  person: History;
  changed(): Promise<void>;
}

function Summary({ person }: { person: History }) {
  return (
    <div class="card stack summary">
      <Standing of={person} />
      <Facts
        of={{
          Person: <Person id={person.user_id} name={person.display_name} />,
          "User ID": <code>{person.user_id}</code>,
          Role: roles[person.role],
          "Violations on record": person.violation_count,
          "Reinstatement appeals": person.appeal_count > 0 && person.appeal_count,
          "A new violation would be": !person.erased && headlineOf(person.if_confirmed),
        }}
      />
    </div>
  );
}

function Account(props: PartProps) {
  const { person, changed } = props;
  const { user_id: id, display_name: name, role } = person;
  // A history does not say whether a moderator is on probation.
  const present = role === "moderator" ? undefined : role;
  return (
    <Card title="As an admin">
      <div class="verbs">
        {id !== session().me.id && (
          <>
            <Button onClick={() => sanctionDirectly(props)}>Sanction</Button>
            {person.reporting_paused_until ? (
              <Button onClick={() => resumeReporting(props)}>End the pause</Button>
            ) : (
              <Button onClick={() => pauseReporting(props)}>Pause reporting</Button>
            )}
            <Button onClick={() => changeRole({ id, name, present, changed })}>Change role</Button>
          </>
        )}
        <Button onClick={() => erase({ id, name, erased: changed })}>Erase account</Button>
      </div>
      <a class="small" href={links.trail("actor_id", id)}>
        What they did, in the audit trail
      </a>
    </Card>
  );
}

/** Pages a list whose first page came with the history. */
function useRest<T>(first: Rows<T>, read: (cursor: string) => Promise<Rows<T>>) {
  return usePaged(async (cursor) => (cursor ? read(cursor) : first), []);
}

function isEmpty({ items, next_cursor }: Rows<unknown>): boolean {
  return items.length === 0 && !next_cursor;
}

/** A titled list, left out while it is empty. */
function Listed<T extends { id: string }>(props: { title: string; of: Paged<T>; children(row: T): ComponentChildren }) {
  const { title, of, children } = props;
  if (!of.pages.data || isEmpty(of.pages.data)) return null;
  return (
    <Section title={title}>
      <PagedList of={of} label={title} keyOf={({ id }) => id} empty={null}>
        {children}
      </PagedList>
    </Section>
  );
}

function Lists({ person, changed }: PartProps) {
  const { user_id: id, performance_warnings: warnings } = person;
  const violations = useRest(person.violations, (cursor) =>
    must(api.GET("/mod/violations", { params: { query: { user_id: id, cursor } } })),
  );
  const sanctions = useRest(
    person.sanctions,
    async (at) => (await readHistory(id, { sanctions_cursor: at })).sanctions,
  );
  const cautions = useRest(person.cautions, async (at) => (await readHistory(id, { cautions_cursor: at })).cautions);
  const reports = useRest(
    person.reports_against,
    async (at) => (await readHistory(id, { reports_cursor: at })).reports_against,
  );
  const revoking = <T extends { id: string }>(list: Paged<T>) => ({
    about: person.display_name ?? id,
    reporters: reports.items,
    revoked(row: T) {
      list.update(replacing(row));
      void changed();
    },
  });
  const clean = [person.violations, person.sanctions, person.cautions].every(isEmpty);
  return (
    <div class="sections">
      {person.known && clean && <p class="muted">No caution, violation or sanction.</p>}
      <Listed title="Violations" of={violations}>
        {(row) => <ViolationRow of={row} revoking={revoking(violations)} />}
      </Listed>
      <Listed title="Sanctions" of={sanctions}>
        {(row) => <SanctionRow of={row} revoking={revoking(sanctions)} />}
      </Listed>
      <Listed title="Cautions" of={cautions}>
        {(row) => <CautionRow of={row} revoking={revoking(cautions)} />}
      </Listed>
      {!warnings && isAdmin.value && (
        <Note>Warnings about their moderating cannot be listed until a migration has finished.</Note>
      )}
      {!!warnings?.length && (
        <Section title="Warnings about their moderating">
          <ul class="rows">
            {warnings.map(({ review_id, category, decided_at }) => (
              <li key={review_id} class="spread">
                <a href="/admin/reviews?status=decided">{categories[category]}</a>
                <When at={decided_at} as="date" />
              </li>
            ))}
          </ul>
        </Section>
      )}
      <Listed title="Reports about them" of={reports}>
        {(report) => <ReportRow report={report} unnamed />}
      </Listed>
    </div>
  );
}
