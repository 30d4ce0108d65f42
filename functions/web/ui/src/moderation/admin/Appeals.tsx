import { api, must } from "../../api";
import { choicesOf, chosen, Filter, LinkRow, PagedList, StateBadge, usePaged, When } from "../../kit";
import { links } from "../links";
import { appealStates, kindOf } from "./AppealPage";
import { Clear, QueuePage } from "./QueuePage";

const statuses = choicesOf(appealStates);

export function Appeals() {
  const status = chosen("status", statuses);
  const appeals = usePaged(
    (cursor) => must(api.GET("/admin/appeals", { params: { query: { cursor, status } } })),
    [status],
  );
  return (
    <QueuePage of="appeals">
      <div class="filters">
        <Filter name="status" label="Status" choices={statuses} />
      </div>
      <PagedList of={appeals} label="Appeals" keyOf={(a) => a.id} empty={<Clear waiting={status === "pending"} />}>
        {(appeal) => (
          <LinkRow
            href={links.appeal(appeal.id)}
            title={<bdi>{appeal.user_name ?? appeal.user_id}</bdi>}
            aside={<StateBadge of={appealStates[appeal.status]} />}
          >
            {kindOf(appeal)}, <When at={appeal.created_at} />
          </LinkRow>
        )}
      </PagedList>
    </QueuePage>
  );
}
