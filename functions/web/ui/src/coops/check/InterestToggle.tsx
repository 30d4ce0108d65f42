import { session } from "../../app/session";
import { ActionError, Button, Checkbox, count, formatTime, Note, useAction, useLoad } from "../../kit";
import type { Identifier } from "../subject/identifier";
import { GapList } from "./Banner";
import { follow, following } from "./interest";

export function InterestToggle({ of }: { of: Identifier[] }) {
  const talking = useLoad(() => following(of), []);
  const { on = false, until, gaps = [] } = talking.data ?? {};
  const toggle = useAction(async (wanted: boolean) => {
    talking.set({ on: wanted, gaps: wanted ? gaps : [] });
    await follow(of, wanted).catch((error) => {
      talking.set({ on, until, gaps });
      throw error;
    });
    if (wanted) talking.set(await following(of));
  });
  const span = until ? `Until ${formatTime(until)}` : `For ${count(session().policy.interest_days, "day")}`;
  return (
    <div class="stack">
      <Checkbox
        label="I am talking to this person"
        hint={`${span} you are alerted to any new high-severity warning. Others see a count, never who.`}
        checked={on}
        disabled={talking.loading}
        onValue={toggle.run}
      />
      {gaps.length > 0 && (
        <Note tone="warn" role="status" title="You may miss an alert">
          <GapList gaps={gaps} />
          <Button small busy={toggle.busy} onClick={() => toggle.run(true)}>
            Set it now
          </Button>
        </Note>
      )}
      <ActionError problem={toggle.problem ?? talking.problem} />
    </div>
  );
}
