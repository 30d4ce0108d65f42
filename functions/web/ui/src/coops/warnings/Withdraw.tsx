import { useState } from "preact/hooks";
import { api, must } from "../../api";
import { memberships } from "../../app/session";
import { Checkbox, FormDialog, Note, overlay, useLoad } from "../../kit";
import { coopOf } from "../coop";
import { listOf } from "../words";
import { type Copy, copiesOf } from "./copies";
import type { Warning } from "./warning";

/** Asks, then withdraws the warning and whichever of its copies in other coops the author chooses. */
export function askToWithdraw(warning: Warning): Promise<void> {
  return overlay((close) => <WithdrawDialog warning={warning} close={close} />);
}

function WithdrawDialog({ warning, close }: { warning: Warning; close(): void }) {
  const copies = useLoad(() => copiesOf(warning), []);
  const locked = memberships.value.filter(({ locked_out }) => locked_out && warning.mine);
  const unread = copies.problem ? "your other coops" : listOf(locked.map(({ name }) => name));
  const [choices, setChoices] = useState<Record<string, boolean>>({});
  const chosen = ({ warning: { id }, certain }: Copy) => choices[id] ?? certain;
  async function run(): Promise<void> {
    const also = copies.data?.filter(chosen).map((copy) => copy.warning) ?? [];
    for (const { coop_id: id, id: rid } of [warning, ...also]) {
      await must(api.POST("/coops/{id}/reports/{rid}/withdraw", { params: { path: { id, rid } } }));
    }
  }
  return (
    <FormDialog
      title="Withdraw this warning?"
      action="Withdraw"
      danger
      missing={copies.loading && "Looking for copies"}
      run={run}
      close={close}
    >
      <p>
        Members of <bdi>{coopOf(warning.coop_id)?.name ?? "the coop"}</bdi> stop seeing it at once, and their checks no
        longer find it. This cannot be undone.
      </p>
      {unread && (
        <Note tone="warn">
          If you also published it in <bdi>{unread}</bdi>, which you cannot read now, that copy stays.
        </Note>
      )}
      {copies.data?.map((copy) => (
        <Checkbox
          key={copy.warning.id}
          label={`Also withdraw ${copy.certain ? "its copy" : "what you published with it"} in ${coopOf(copy.warning.coop_id)?.name}`}
          hint={copy.certain ? "Otherwise checks there still find it." : <bdi>{copy.notes}</bdi>}
          checked={chosen(copy)}
          onValue={(on) => setChoices({ ...choices, [copy.warning.id]: on })}
        />
      ))}
    </FormDialog>
  );
}
