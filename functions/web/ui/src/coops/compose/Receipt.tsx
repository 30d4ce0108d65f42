import { Card, count, Facts, LinkButton, Note, Page } from "../../kit";
import { coopOf } from "../coop";
import { shortHash } from "../subject/hash";
import { pathOf } from "../warnings/warning";
import type { Published } from "./publishing";

export function Receipt({ published }: { published: Published[] }) {
  return (
    <Page title="Warning published">
      <Note tone="good" role="status">
        Members who check this client find it from now on. You can edit or withdraw it at any time.
      </Note>
      {published.map((warning) => (
        <Card
          key={warning.id}
          title={coopOf(warning.coop_id)?.name ?? "Coop"}
          aside={<a href={pathOf(warning)}>Open the warning</a>}
        >
          <Facts
            of={{
              "Client's hash": <code>{shortHash(warning.subject.hash)}</code>,
              Told: count(warning.peers_notified, "member"),
            }}
          />
        </Card>
      ))}
      <div class="actions">
        <LinkButton kind="primary" href={`/coops/${published[0]?.coop_id}`}>
          Done
        </LinkButton>
      </div>
    </Page>
  );
}
