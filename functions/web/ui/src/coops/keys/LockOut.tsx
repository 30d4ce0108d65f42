import { api, must } from "../../api";
import { memberships, session, tryRefreshSession } from "../../app/session";
import { Button, Card, confirm } from "../../kit";
import { moderatesAlone } from "../coop";
import { listOf } from "../words";

/** Lets a member cut off a stolen device, from any other. */
export function LockOut() {
  const coops = memberships.value.filter((coop) => !coop.locked_out);
  if (coops.length === 0) return null;
  const alone = coops.filter(moderatesAlone);

  async function lockOut(): Promise<void> {
    const user_id = session().me.id;
    // A coop that fails must not leave the others open.
    const results = await Promise.allSettled(
      coops.map(({ id }) =>
        must(
          api.POST("/coops/{id}/members/{user_id}", {
            params: { path: { id, user_id } },
            body: { action: "lock_out" },
          }),
        ),
      ),
    );
    await tryRefreshSession();
    for (const result of results) if (result.status === "rejected") throw result.reason;
  }
  const ask = () =>
    confirm({
      title: "Lock yourself out?",
      body: (
        <ul class="stack">
          <li>
            No device of yours can read, check or publish in <bdi>{listOf(coops.map(({ name }) => name))}</bdi>, this
            one included. Your warnings stay.
          </li>
          <li>The moderators are told. Only another moderator or an admin can let you back in.</li>
          {alone.length > 0 && (
            <li>
              You are the only moderator of <bdi>{listOf(alone.map(({ name }) => name))}</bdi>. The admins are told, and
              can promote another member. Until then nobody can join it or get its key.
            </li>
          )}
        </ul>
      ),
      action: "Lock me out",
      danger: true,
      run: lockOut,
    });
  return (
    <Card title="Phone stolen?">
      <p class="muted">Whoever has it may be able to read your coops. Locking yourself out stops that at once.</p>
      <div class="cluster">
        <Button onClick={ask}>Lock me out</Button>
      </div>
    </Card>
  );
}
