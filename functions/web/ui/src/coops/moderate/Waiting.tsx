import { count, Note, useEvery, useLoad } from "../../kit";
import type { Coop } from "../coop";
import { backlog } from "./backlog";

const refreshMs = 300_000;

/** Leads a coop's moderator from her first screen to the next case. It shows nothing until it knows of one. */
export function Waiting({ coop }: { coop: Coop }) {
  const waiting = useLoad(() => backlog(coop.id), [coop.id]);
  useEvery(refreshMs, true, waiting.refresh);
  const { queue = 0, disputes = 0 } = waiting.data ?? {};
  if (queue + disputes === 0) return null;
  return (
    <Note tone="info" title={`Waiting for you in ${coop.name}`}>
      {queue > 0 && <a href={`/coops/${coop.id}/queue`}>{count(queue, "case")}</a>}
      {queue > 0 && disputes > 0 && " and "}
      {disputes > 0 && <a href={`/coops/${coop.id}/disputes`}>{count(disputes, "dispute")}</a>}
    </Note>
  );
}
