import { isUserId, type Schemas } from "../../api";
import { FormDialog, RadioRows, TextField, useDraft } from "../../kit";
import { nameOf } from "../../peer/peer";

type Member = Schemas["Member"];

const orders = {
  demote: { label: "Demote", hint: "A moderator becomes a plain member." },
  suspend: { label: "Suspend", hint: "They can read, but not publish, edit or dispute." },
  lock_out: { label: "Lock out", hint: "For a lost phone or a stolen account. They read nothing until reinstated." },
  reinstate: { label: "Reinstate", hint: "Ends a lock-out or, if there is none, a suspension." },
  promote: { label: "Promote", hint: "Makes a member a moderator. Only when the coop has none left." },
};

type Order = keyof typeof orders;

interface Props {
  title: string;
  coop: Pick<Schemas["Coop"], "id" | "name">;
  /** The first is chosen at the start. */
  offered: [Order, ...Order[]];
  manage(user: string, action: Order, reason?: string): Promise<Member>;
  close(): void;
}

/** Acts on a person by their user ID, for someone whom no list shows. */
export function MemberDialog({ title, coop, offered, manage, close }: Props) {
  const draft = `member/${coop.id}`;
  const [typed, setTyped] = useDraft(`${draft}/user`, "");
  const [picked, setPicked] = useDraft(`${draft}/choice`, { order: offered[0] });
  const order = offered.includes(picked.order) ? picked.order : offered[0];
  const id = typed.trim();
  const suspending = order === "suspend";
  return (
    <FormDialog
      title={title}
      about={coop.name}
      draft={draft}
      note={suspending ? { label: "Reason", noun: "reason", hint: "The member sees it." } : undefined}
      action={orders[order].label}
      danger={suspending || order === "lock_out"}
      missing={!isUserId(id) && "Give their user ID."}
      close={close}
      run={async (reason) => {
        const member = await manage(id, order, suspending ? reason : undefined);
        return `${nameOf({ id, name: member.display_name })} ${standingOf(member)}.`;
      }}
    >
      <TextField label="User ID" autofocus autocapitalize="off" spellcheck={false} value={typed} onValue={setTyped} />
      <RadioRows
        label="Action"
        choices={offered.map((value) => ({ value, ...orders[value] }))}
        value={order}
        onValue={(order) => setPicked({ order })}
      />
    </FormDialog>
  );
}

function standingOf({ locked_out, status, moderator }: Member): string {
  if (locked_out) return "is now locked out";
  if (status === "suspended") return "is now suspended";
  if (status === "member") return moderator ? "is now a moderator" : "is now a member";
  return "is not locked out, and is not a member";
}
