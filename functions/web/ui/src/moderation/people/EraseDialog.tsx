import { useState } from "preact/hooks";
import { api, must } from "../../api";
import { FormDialog, Note, overlay, TextField } from "../../kit";

interface Props {
  id: string;
  name: string | null;
  erased(): void;
}

export function erase(props: Props) {
  return overlay((close) => <EraseDialog {...props} close={close} />);
}

function EraseDialog({ id, name, erased, close }: Props & { close(): void }) {
  const [typed, setTyped] = useState("");
  return (
    <FormDialog
      title="Erase this account"
      about={name ?? id}
      action="Erase for good"
      danger
      missing={typed.trim() !== id && "Type their user ID."}
      close={close}
      run={async () => {
        await must(api.POST("/users/{user_id}/erase", { params: { path: { user_id: id } } }));
        erased();
        return "The account is erased.";
      }}
    >
      <Note tone="danger" title="This cannot be undone">
        Their name, mail address, keys, My clients and inbox go, and they leave every coop, even one that they alone
        moderate. Open reports against them close. Their ID, violations, sanctions and audit trail stay, and they can
        never use Lookout again.
      </Note>
      <TextField
        label="Their user ID, to confirm"
        hint={<code>{id}</code>}
        autocapitalize="off"
        spellcheck={false}
        value={typed}
        onValue={setTyped}
      />
    </FormDialog>
  );
}
