import { api, must } from "../../api";

/** How many cases and disputes wait for this moderator, among the first of each. */
export async function backlog(id: string): Promise<{ queue: number; disputes: number }> {
  const request = { params: { path: { id }, query: { limit: 50 } } };
  const [cases, disputes] = await Promise.all([
    must(api.GET("/coops/{id}/queue", request)),
    must(api.GET("/coops/{id}/disputes", request)),
  ]);
  return {
    queue: cases.items.filter(({ quorum, status }) => quorum?.on_panel && !quorum.my_vote && status !== "escalated")
      .length,
    disputes: disputes.items.filter(({ status, mine }) => status === "open" && !mine).length,
  };
}
