import { CircleCheck, ListFilter, RefreshCw } from "lucide-preact";
import { useEffect } from "preact/hooks";
import { api, must, type Schemas } from "../../api";
import { address } from "../../app/router";
import { isAdmin, session } from "../../app/session";
import {
  type Choice,
  categories,
  choicesOf,
  chosen,
  count,
  Empty,
  Filter,
  LinkButton,
  PagedList,
  reportStatuses,
  usePaged,
} from "../../kit";
import { filterPages } from "../parts/filterPages";
import { KeyButton, rowsIn, useRowKeys, useShortcuts } from "../parts/shortcuts";
import { isGone, isOpen, lastList } from "./progress";
import { ReportRow } from "./ReportRow";

type Report = Schemas["Report"];

const anyCategory: Choice<Report["category"] | "">[] = [{ value: "", label: "Any" }, ...choicesOf(categories)];
const holders = choicesOf({ anyone: "Anyone", me: "Me", nobody: "Nobody" });
const idleRefreshMs = 30_000;

function statuses(): Choice<Report["status"] | "">[] {
  const each = choicesOf({ ...reportStatuses, under_review: "Held for cosign" });
  return [{ value: "", label: "All open" }, ...each.filter(({ value }) => value !== "escalated" || isAdmin.value)];
}

/** A queue of reports with its filters and keys. `only` fixes the status. */
export function ReportList({ label, only, whenClear }: { label: string; only?: Report["status"]; whenClear: string }) {
  const status = only ?? (chosen("status", statuses()) || undefined);
  const category = chosen("category", anyCategory);
  const holder = only ? "anyone" : chosen("assigned", holders);
  const filtered = status !== only || !!category || holder !== "anyone";

  function wanted(report: Report): boolean {
    if ((isOpen(report) && isGone(report.id)) || (category && report.category !== category)) return false;
    if (holder === "me") return report.assigned_to === session().me.id;
    return holder !== "nobody" || (report.status !== "assigned" && !report.held);
  }
  const reports = usePaged(
    (cursor) =>
      filterPages(
        (query) => must(api.GET("/mod/reports", { params: { query: { ...query, status } } })),
        wanted,
        cursor,
      ),
    [status, category, holder],
  );

  const root = useRowKeys(reports.more.run);
  const page = reports.pages.data;
  useShortcuts({ f: () => root.current?.querySelector("select")?.focus() });

  useEffect(() => {
    if (!page) return;
    const { pathname, search } = address.peek();
    lastList.back = { href: pathname + search, label };
    lastList.ids = page.items.map((report) => report.id);
    const opened = rowsIn(root.current)[lastList.ids.indexOf(lastList.lastOpened ?? "")];
    opened?.focus();
    if (opened || !page.next_cursor) lastList.lastOpened = undefined;
    // Only an empty queue refreshes itself: rows must not move under the pointer.
    if (page.items.length > 0 || page.next_cursor) return;
    const timer = setInterval(() => document.hidden || reports.reload(), idleRefreshMs);
    return () => clearInterval(timer);
  }, [page]);

  return (
    <div class="stack" ref={root}>
      <div class="filters">
        {!only && <Filter name="status" label="Status" choices={statuses()} />}
        <Filter name="category" label="Category" choices={anyCategory} />
        {!only && <Filter name="assigned" label="Assigned to" choices={holders} />}
        <KeyButton icon={RefreshCw} letter="r" busy={!!page && reports.pages.loading} run={reports.reload}>
          Refresh
        </KeyButton>
      </div>
      <p class="muted small" role="status">
        {page && summaryOf(page.items, !!page.next_cursor)}
      </p>
      <PagedList
        of={reports}
        label="Reports"
        keyOf={(report) => report.id}
        empty={
          filtered ? (
            <Empty
              icon={ListFilter}
              title="No report matches"
              action={<LinkButton href={address.value.pathname}>Clear the filters</LinkButton>}
            />
          ) : (
            <Empty icon={CircleCheck} title="Nothing is waiting">
              {whenClear}
            </Empty>
          )
        }
      >
        {(report) => <ReportRow report={report} />}
      </PagedList>
    </div>
  );
}

function summaryOf(reports: Report[], more: boolean): string {
  const [first] = reports;
  if (!first) return more ? "None so far. Show more to look further." : "";
  return `${count(reports.length, "report")}${more ? " so far" : ""}, ${isOpen(first) ? "oldest" : "newest"} first`;
}
