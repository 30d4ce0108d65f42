import { Download } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { all, api, must } from "../api";
import { wipeDevice } from "../app/device";
import { memberships, session, tryRefreshSession } from "../app/session";
import { moderatesAlone } from "../coops/coop";
import {
  ActionError,
  Button,
  Card,
  count,
  FormDialog,
  Note,
  now,
  overlay,
  Page,
  TextField,
  toast,
  useAction,
} from "../kit";
import { back } from "./back";

export function Data() {
  const download = useAction(async () => {
    const items = await all((query) => must(api.GET("/me/export", { params: { query } })));
    const at = now().toISOString();
    save(`export-${at.slice(0, 10)}.json`, JSON.stringify({ exported_at: at, items }, null, 2));
    toast(`Exported ${count(items.length, "record")}.`);
  });
  return (
    <Page back={back} title="Your data">
      <Card title="Export">
        <p>
          One JSON file with everything that you may see about yourself. It is not encrypted, and it shows whom you
          blocked and reported.
        </p>
        <ActionError problem={download.problem} />
        <div class="cluster">
          <Button icon={Download} busy={download.busy} onClick={() => download.run()}>
            Download my data
          </Button>
        </div>
      </Card>
      <Card title="Erase your account">
        <div>
          <h3>What goes</h3>
          <p class="muted">
            Your name, mail address, keys, My clients, inbox and mutes, and the texts of your appeals and applications.
            You leave every coop. The export holds My clients only encrypted, so{" "}
            <a href="/check/clients">save that list</a> first.
          </p>
        </div>
        <div>
          <h3>What stays</h3>
          <p class="muted">
            Your user ID, your blocks, measures against you and the audit trail. Reports that you filed stay, without
            your name, even if you withdrew them. Your warnings stay too, unless you withdraw them first.
          </p>
        </div>
        <div class="cluster">
          <Button kind="danger" onClick={() => overlay((close) => <Erase close={close} />)}>
            Erase my account
          </Button>
        </div>
      </Card>
    </Page>
  );
}

function save(name: string, json: string): void {
  const href = URL.createObjectURL(new Blob([json], { type: "application/json" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function Erase({ close }: { close: () => void }) {
  const [word, setWord] = useState("");
  useEffect(() => void tryRefreshSession(), []);
  const moderatedAlone = memberships.value.filter(moderatesAlone);
  async function erase(): Promise<void> {
    const { id } = session().me;
    await must(api.POST("/users/{user_id}/erase", { params: { path: { user_id: id } } })).catch((error) => {
      // The first attempt worked, and its reply was lost.
      if (error?.code !== "account_erased") throw error;
    });
    await wipeDevice(id);
    location.assign("/");
  }
  return (
    <FormDialog
      title="Erase your account for good?"
      action="Erase for good"
      danger
      missing={word.trim().toLowerCase() !== "erase" && "Type the word."}
      run={erase}
      close={close}
    >
      <p>This cannot be undone, and you cannot come back with the same sign-in. My clients is deleted too.</p>
      {moderatedAlone.map((coop) => (
        <Note key={coop.id} tone="warn" title={`You are the only moderator of ${coop.name}`}>
          Without one, nobody can join it or get its key on a new device until an admin appoints another.{" "}
          <a href={`/coops/${coop.id}/people`}>Make someone a moderator first</a>.
        </Note>
      ))}
      <TextField label="Type “erase” to confirm" autocapitalize="off" value={word} onValue={setWord} />
    </FormDialog>
  );
}
