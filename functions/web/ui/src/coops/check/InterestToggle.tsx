import { session } from "../../app/session";
import { ActionError, Button, Checkbox, count, Note, useAction, useLoad } from "../../kit";
import type { Identifier } from "../subject/identifier";
import { listOf } from "../words";
import { follow, following } from "./interest";

export function InterestToggle({ of }: { of: Identifier[] }) {
  const talking = useLoad(() => following(of), []);
  const toggle = useAction(async (on: boolean) => {
    const before = talking.data ?? { on: false, silent: [] };
    talking.set({ on, silent: [] });
    try {
      await follow(of, on);
      talking.set(await following(of));
    } catch (error) {
      talking.set(before);
      throw error;
    }
  });
  const silent = talking.data?.silent ?? [];
  return (
    <div class="stack">
      <Checkbox
        label="I am talking to this person"
        hint={`For ${count(session().policy.interest_days, "day")} you are alerted to any new high-severity warning. Others see a count, never who.`}
        checked={!!talking.data?.on}
        disabled={talking.loading}
        onValue={toggle.run}
      />
      {silent.length > 0 && (
        <Note tone="warn" role="status" title={`You may not be alerted in ${listOf(silent)}`}>
          <p>Alerts are not set there for all that you checked. Setting them needs the coop's newest key.</p>
          <Button small busy={toggle.busy} onClick={() => toggle.run(true)}>
            Set them now
          </Button>
        </Note>
      )}
      <ActionError problem={toggle.problem ?? talking.problem} />
    </div>
  );
}
