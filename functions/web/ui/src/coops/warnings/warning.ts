import { api, must, type Schemas } from "../../api";

export type Warning = Schemas["Warning"];

export function pathOf({ coop_id, id }: Pick<Warning, "coop_id" | "id">): string {
  return `/coops/${coop_id}/warnings/${id}`;
}

export function readWarning(id: string, rid: string): Promise<Schemas["WarningDetail"]> {
  return must(api.GET("/coops/{id}/reports/{rid}", { params: { path: { id, rid } } }));
}
