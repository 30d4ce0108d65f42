import { Link } from "lucide-preact";
import { useState } from "preact/hooks";
import { isUserId } from "../../api";
import { ActionError, Button, Card, Form, Note, TextField, toast, useAction } from "../../kit";
import type { Coop } from "../coop";
import { offerLink } from "../links/Links";
import { clean } from "../subject/text";
import type { ManageMember } from "./memberActions";

const looksLikeMail = /^[^\s@]+@[^\s@]+\.[^\s@]+$/;

export function Invite({ coop, manage }: { coop: Coop; manage: ManageMember }) {
  const [typed, setTyped] = useState("");
  const id = clean(typed);
  const valid = isUserId(id);
  const invite = useAction(async () => {
    if (!valid) return;
    await manage(id, "invite");
    setTyped("");
    toast(`If ${id} is their exact ID, they are invited. We cannot tell you whether an ID exists.`);
  });
  const link = `${location.origin}/coops/${coop.id}`;
  const copy = () =>
    navigator.clipboard.writeText(link).then(
      () => toast("The address is copied."),
      () => toast("The address could not be copied. Select it instead.", "danger"),
    );
  return (
    <Card title="Invite by user ID">
      <Form onSubmit={invite.run}>
        <div class="with-button">
          <TextField
            label="Their user ID"
            hint="They find it at the foot of their Coops page."
            autocapitalize="off"
            spellcheck={false}
            value={typed}
            onValue={setTyped}
            error={id && !valid && "This is not a user ID."}
          />
          <Button kind="primary" type="submit" disabled={!valid} busy={invite.busy}>
            Invite
          </Button>
        </div>
        {looksLikeMail.test(id) && <MailNote coop={coop} />}
        <ActionError problem={invite.problem} />
      </Form>
      <p class="small muted">
        Anyone who knows the coop's own address can apply, and it never expires: <code class="selectable">{link}</code>
      </p>
      <div class="cluster">
        <Button small icon={Link} onClick={copy}>
          Copy the address
        </Button>
      </div>
    </Card>
  );
}

/** Some hosts do use mail addresses as IDs, so inviting one stays possible. */
function MailNote({ coop }: { coop: Coop }) {
  const make = useAction(() => offerLink(coop));
  return (
    <>
      <Note tone="warn" title="This is taken as a user ID">
        No mail goes to this address. If you do not know their user ID, send them a link.
      </Note>
      <ActionError problem={make.problem} />
      <Button icon={Link} busy={make.busy} onClick={() => make.run()}>
        Make a link instead
      </Button>
    </>
  );
}
