import { all, api, must, type Schemas } from "../../api";
import { isGone } from "../queue/progress";

/** The open reports about a person. */
export async function readOpen(target_id: string): Promise<Schemas["Report"][]> {
  const reports = await all((query) => must(api.GET("/mod/reports", { params: { query: { ...query, target_id } } })));
  return reports.filter(({ id }) => !isGone(id));
}
