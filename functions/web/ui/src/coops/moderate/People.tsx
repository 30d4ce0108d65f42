import { Link, Pause, Play, ShieldMinus, ShieldPlus } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { api, must, type Schemas } from "../../api";
import { refreshSession, session } from "../../app/session";
import {
  askForNote,
  Button,
  Card,
  confirm,
  Form,
  Loaded,
  type MenuItem,
  Quote,
  Refusal,
  Section,
  ShowMore,
  TextField,
  toast,
  useAction,
  When,
} from "../../kit";
import { Person } from "../../peer/Person";
import { nameOf } from "../../peer/peer";
import type { Coop } from "../coop";
import { belongs, type Member, Roles, useMembers } from "../membership/Roster";
import { clean } from "../subject/text";

type Order = (user: string, action: Schemas["ManageMemberBody"]["action"], reason?: string) => Promise<void>;

export function People({ coop }: { coop: Coop }) {
  const members = useMembers(coop.id);
  const order: Order = async (user_id, action, reason) => {
    const params = { path: { id: coop.id, user_id } };
    const member = await must(api.POST("/coops/{id}/members/{user_id}", { params, body: { action, reason } }));
    members.update((rows) =>
      rows.some((row) => row.user_id === user_id)
        ? rows.map((row) => (row.user_id === user_id ? member : row))
        : [member, ...rows],
    );
    // A new member in the count also starts a round of key grants.
    await Promise.allSettled([refreshSession()]);
  };
  const group = (title: string, wanted: (member: Member) => boolean, row: (member: Member) => ComponentChildren) => {
    const rows = members.items.filter(wanted);
    return (
      rows.length > 0 && (
        <Section title={title}>
          <ul class="rows" aria-label={title}>
            {rows.map((member) => (
              <li key={member.user_id} class="stack">
                {row(member)}
              </li>
            ))}
          </ul>
        </Section>
      )
    );
  };
  const waiting = (member: Member) => <Waiting coop={coop} member={member} order={order} />;
  return (
    <Loaded of={members.pages}>
      {() => (
        <>
          {group("Applicants", ({ status }) => status === "pending", waiting)}
          <Invite coop={coop} order={order} />
          {group("Invited", ({ status }) => status === "invited", waiting)}
          {group("Members", belongs, (member) => (
            <Seated coop={coop} member={member} order={order} />
          ))}
          <ShowMore of={members}>Show more people, applicants included</ShowMore>
        </>
      )}
    </Loaded>
  );
}

function Invite({ coop, order }: { coop: Coop; order: Order }) {
  const [typed, setTyped] = useState("");
  const id = clean(typed);
  const valid = /^[A-Za-z0-9][\w.:@|+=~-]{0,127}$/.test(id);
  const invite = useAction(async () => {
    if (!valid) return;
    await order(id, "invite");
    setTyped("");
    toast("The invitation is sent.");
  });
  const link = `${location.origin}/coops/${coop.id}`;
  const copy = () =>
    navigator.clipboard.writeText(link).then(
      () => toast("The link is copied."),
      () => toast("The link could not be copied. Select it instead.", "danger"),
    );
  return (
    <Card title="Invite someone">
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
        <Refusal problem={invite.problem} />
      </Form>
      <p class="small muted">
        Or let them apply with this link: <code class="selectable">{link}</code>
      </p>
      <div class="cluster">
        <Button small icon={Link} onClick={copy}>
          Copy link
        </Button>
      </div>
    </Card>
  );
}

interface RowProps {
  coop: Coop;
  member: Member;
  order: Order;
}

function Waiting({ coop, member, order }: RowProps) {
  const answer = useAction((action: "approve" | "reject") => order(member.user_id, action));
  const applied = member.status === "pending";
  return (
    <>
      <span class="byline">
        <Person id={member.user_id} name={member.display_name} coopId={coop.id} />
        {/* Anyone can choose any display name. */}
        {member.display_name && <code class="muted">{member.user_id}</code>}
        <span class="muted small">{member.status_since && <When at={member.status_since} />}</span>
      </span>
      {member.message && <Quote>{member.message}</Quote>}
      <Refusal problem={answer.problem} />
      <div class="cluster">
        <Button small disabled={answer.busy} onClick={() => answer.run("reject")}>
          {applied ? "Reject" : "Take back"}
        </Button>
        {applied && (
          <Button small kind="primary" busy={answer.busy} onClick={() => answer.run("approve")}>
            Approve
          </Button>
        )}
      </div>
    </>
  );
}

function Seated({ coop, member, order }: RowProps) {
  return (
    <>
      <div class="spread">
        <Person id={member.user_id} name={member.display_name} coopId={coop.id} extra={ordersFor(member, order)} />
        <Roles of={member} />
      </div>
      {member.suspension_reason && <Quote>{member.suspension_reason}</Quote>}
    </>
  );
}

function ordersFor({ user_id: id, display_name, status, moderator }: Member, order: Order): MenuItem[] {
  const name = nameOf({ id, name: display_name });
  const ask = (title: string, body: string, label: string, action: Parameters<Order>[1]) => () =>
    confirm({ title, body, action: label, run: () => order(id, action) });
  if (id === session().me.id) {
    const run = ask(
      "Step down as moderator?",
      "You stay a member. Only a moderator can promote you again.",
      "Step down",
      "demote",
    );
    return [{ label: "Step down", icon: ShieldMinus, run }];
  }
  // Only an admin can demote or suspend a moderator.
  if (moderator) return [];
  if (status === "suspended") {
    return [
      {
        label: "Reinstate",
        icon: Play,
        run: ask(`Reinstate ${name}?`, "They can publish, edit and dispute again.", "Reinstate", "reinstate"),
      },
    ];
  }
  const powers =
    "They will vote on cases, admit members and see who wrote anonymous warnings. Only an admin can undo this.";
  const suspend = () =>
    askForNote({
      title: `Suspend ${name}?`,
      effect: "They can still read and check, but not publish, edit or dispute.",
      note: { label: "Reason", noun: "reason", hint: "They see it." },
      action: "Suspend",
      run: (reason) => order(id, "suspend", reason),
    });
  return [
    {
      label: "Make moderator",
      icon: ShieldPlus,
      run: ask(`Make ${name} a moderator?`, powers, "Make moderator", "promote"),
    },
    { label: "Suspend", icon: Pause, run: suspend },
  ];
}
