import { History, RefreshCw } from "lucide-preact";
import { api, must } from "../../api";
import { Button, Empty, formatDate, formatTime, Loaded, ShowMore, usePaged } from "../../kit";
import { type Facet, links } from "../links";
import { Name } from "../parts/Who";
import { detailsOf, type Event, eventTitles } from "./events";
import "./timeline.css";

const clock = new Intl.DateTimeFormat("en-GB", { timeStyle: "medium" });

function byDay(events: Event[]): [string, Event[]][] {
  const days = new Map<string, Event[]>();
  for (const event of events) {
    const day = formatDate(event.created_at);
    days.set(day, [...(days.get(day) ?? []), event]);
  }
  return [...days];
}

/** The audit trail, newest first: whole, or by one facet. */
export function Timeline({ facet, value }: { facet?: Facet; value?: string }) {
  const events = usePaged(
    (cursor) => must(api.GET("/admin/audit", { params: { query: { cursor, ...(facet && { [facet]: value }) } } })),
    [facet, value],
  );
  return (
    <Loaded of={events.pages}>
      {({ items, next_cursor }) => (
        <div class="stack">
          <div class="spread">
            <p class="muted small grow">Newest first. An event can take a few seconds to appear.</p>
            <Button kind="quiet" small icon={RefreshCw} busy={events.pages.loading} onClick={events.reload}>
              Refresh
            </Button>
          </div>
          {items.length === 0 && !next_cursor && <Empty icon={History} title="No events that you may read" />}
          {byDay(items).map(([day, ofDay]) => (
            <div key={day} class="card stack">
              <strong>{day}</strong>
              <ol class="timeline" aria-label={`Events of ${day}`}>
                {ofDay.map((event) => (
                  <Entry key={event.id} event={event} within={value} />
                ))}
              </ol>
            </div>
          ))}
          <ShowMore of={events}>Show earlier</ShowMore>
        </div>
      )}
    </Loaded>
  );
}

/** `within` is the ID whose trail this is, which needs no link to itself. */
function Entry({ event, within }: { event: Event; within?: string }) {
  const { actor_id: actor, subject_user_id: subject } = event;
  const related: [string, string | null, (id: string) => string][] = [
    ["Case's trail", event.report_id, (id) => links.trail("report_id", id)],
    ["Violation's trail", event.violation_id, (id) => links.trail("violation_id", id)],
    ["Application's trail", event.application_id, (id) => links.trail("application_id", id)],
    ["Appeal", event.appeal_id, links.appeal],
    ["Coop", event.coop_id, links.coop],
  ];
  return (
    <li class={event.stakes === "high" ? "high" : undefined}>
      <time class="muted small" dateTime={event.created_at} title={formatTime(event.created_at)}>
        {clock.format(new Date(event.created_at))}
      </time>
      <div>
        <p>
          <strong>{eventTitles[event.event_type]}</strong>{" "}
          <span class="small">
            by {actor ? <Name id={actor} /> : "the system"}
            {subject && subject !== actor && (
              <>
                , about <Name id={subject} />
              </>
            )}
          </span>
        </p>
        <p class="muted small dotted">
          {detailsOf(event).map((detail) => (
            <span key={detail}>{detail}</span>
          ))}
          {related.map(
            ([label, id, href]) =>
              id &&
              id !== within && (
                <a key={label} href={href(id)}>
                  {label}
                </a>
              ),
          )}
        </p>
      </div>
    </li>
  );
}
