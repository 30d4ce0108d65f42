import { Gavel } from "lucide-preact";
import { api, must, type Schemas } from "../../api";
import { chosen, Empty, Filter, PagedList, replacing, reportStatuses, usePaged } from "../../kit";
import type { Coop } from "../coop";
import { Case } from "./Case";

type Report = Schemas["Report"];

const closed = ["escalated", "resolved", "dismissed", "withdrawn", "target_erased"] as const;
const filters = [
  { value: "" as const, label: "Open" },
  ...closed.map((value) => ({ value, label: reportStatuses[value].label })),
];

export function Queue({ coop, acted }: { coop: Coop; acted(): unknown }) {
  const status = chosen("status", filters);
  const cases = usePaged(
    (cursor) =>
      must(
        api.GET("/coops/{id}/queue", {
          params: { path: { id: coop.id }, query: { cursor, status: status || undefined } },
        }),
      ),
    [coop.id, status],
  );
  function voted(report: Report): void {
    cases.update(replacing(report));
    acted();
  }
  return (
    <>
      <div class="filters">
        <Filter name="status" label="Show" choices={filters} />
      </div>
      <PagedList
        of={cases}
        label="Cases"
        keyOf={(report) => report.id}
        empty={
          <Empty icon={Gavel} title={status ? "No such cases" : "No open cases"}>
            When a member reports another to this coop, its moderators vote here.
          </Empty>
        }
      >
        {(report) => <Case coop={coop} report={report} voted={voted} />}
      </PagedList>
    </>
  );
}
