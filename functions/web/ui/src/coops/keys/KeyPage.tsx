import { KeyRound } from "lucide-preact";
import { memberships } from "../../app/session";
import {
  ActionError,
  Badge,
  Button,
  Card,
  confirm,
  Empty,
  Loaded,
  Note,
  Page,
  toast,
  useAction,
  useLoad,
  When,
} from "../../kit";
import { resealOwnList } from "../clients/list";
import { type Coop, moderatesAlone, toCoops } from "../coop";
import { listOf } from "../words";
import { Backup, Restore } from "./BackupForms";
import { Fingerprint } from "./Fingerprint";
import { ensureKey, keyChanges, type MyKey, readKey, removeFromDevice, replaceKey } from "./identity";
import { LockOut } from "./LockOut";

export function KeyPage() {
  const key = useLoad(readKey, [keyChanges.value]);
  const make = useAction(async () => key.set(await ensureKey()));
  return (
    <Page
      title="Your key"
      back={toCoops}
      lead="It opens your coops' secrets, which you need to check and warn. The server never sees it."
    >
      <Loaded of={key}>
        {({ published, pair }) =>
          published.recipient ? (
            <>
              <Card
                title="Fingerprint"
                aside={pair ? <Badge tone="good">On this device</Badge> : <Badge tone="warn">On another device</Badge>}
              >
                <Fingerprint of={published.recipient} />
                <p class="muted small">
                  {published.since && (
                    <>
                      In use since <When at={published.since} as="date" />.{" "}
                    </>
                  )}
                  After you make a new key, a moderator asks you to read this out.
                </p>
              </Card>
              {pair ? <Backup exists={!!published.backup} /> : <Restore exists={!!published.backup} />}
              <ReplaceOrRemove published={published} pair={pair} />
            </>
          ) : (
            <>
              <Empty
                icon={KeyRound}
                title="You have no key yet"
                action={
                  <Button kind="primary" busy={make.busy} onClick={() => make.run()}>
                    Make my key
                  </Button>
                }
              >
                One is made for you when you join a coop.
              </Empty>
              <ActionError problem={make.problem} />
            </>
          )
        }
      </Loaded>
      <LockOut />
    </Page>
  );
}

/** Nobody could give these coops' keys back. */
function OnlyModeratorNote() {
  const alone = memberships.value.filter((coop) => moderatesAlone(coop) && coop.key_epoch);
  // A lock-out takes the role away, and hides who has it.
  const locked = memberships.value.filter((coop) => coop.locked_out);
  const names = (coops: Coop[]) => listOf(coops.map((coop) => coop.name));
  const otherwise = "If there is none, nobody can ever check against its warnings again.";
  return (
    <>
      {alone.length > 0 && (
        <Note tone="danger" title={`You are the only moderator of ${names(alone)}`}>
          Promote a member who holds the key. {otherwise}
        </Note>
      )}
      {locked.length > 0 && (
        <Note tone="warn" title={`If you were the only moderator of ${names(locked)}`}>
          First ask an admin to promote a member who holds the key. {otherwise}
        </Note>
      )}
    </>
  );
}

/** The new key stands whatever becomes of the list, so a failure there must not offer to make yet another. */
async function replaceKeyAndKeepList(): Promise<void> {
  await replaceKey();
  await resealOwnList().catch(() =>
    toast("My clients has not moved to the new key. Open it on this device.", "danger"),
  );
}

function ReplaceOrRemove({ published, pair }: MyKey) {
  async function replace(): Promise<void> {
    const body = (
      <>
        <p>
          Your present key and its backup stop working. You cannot check clients in a coop until one of its moderators
          has compared the new fingerprint with you.
        </p>
        {!pair && <p>My clients, if you keep that list, opens only with the key that is not on this device.</p>}
        <OnlyModeratorNote />
      </>
    );
    if (
      await confirm({
        title: "Make a new key?",
        body,
        action: "Make a new key",
        danger: true,
        run: replaceKeyAndKeepList,
      })
    ) {
      toast("You have a new key. Read its fingerprint to a moderator.");
    }
  }
  async function forget(): Promise<void> {
    const body = published.backup ? (
      "Your key and any draft are removed from this device. Your passphrase brings the key back."
    ) : (
      <>
        <p>
          You have no backup. Unless another device holds it, the key is gone for good, with any draft and My clients.
        </p>
        <OnlyModeratorNote />
      </>
    );
    await confirm({ title: "Remove your key from here?", body, action: "Remove", danger: true, run: removeFromDevice });
  }
  return (
    <Card title={pair ? "Replace or remove it" : "No way to restore it?"}>
      <p class="muted">Make a new key if yours is lost or someone else may have it.</p>
      <div class="cluster">
        <Button onClick={replace}>Make a new key</Button>
        {pair && <Button onClick={forget}>Remove from this device</Button>}
      </div>
    </Card>
  );
}
