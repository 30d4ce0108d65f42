import { MessageSquareWarning, PenLine, Undo2 } from "lucide-preact";
import { api, must, problem, type Schemas } from "../../api";
import { session } from "../../app/session";
import {
  askForChoice,
  Button,
  choicesOf,
  confirm,
  count,
  Facts,
  LinkButton,
  Loaded,
  Note,
  Page,
  Section,
  useLoad,
  When,
} from "../../kit";
import { barredFrom, coopOf } from "../coop";
import { Attachments } from "../evidence/Attachments";
import { accessTo } from "../keys/access";
import { savedRegion } from "../subject/entry";
import { recognize } from "../subject/mention";
import { disputeReasons } from "../words";
import { Author, pathOf, Standing, Statement, SubjectTag } from "./WarningView";

type Detail = Schemas["WarningDetail"];

export function readWarning(id: string, rid: string): Promise<Detail> {
  return must(api.GET("/coops/{id}/reports/{rid}", { params: { path: { id, rid } } }));
}

export function WarningPage({ coop, id }: { coop: string; id: string }) {
  const detail = useLoad(() => readWarning(coop, id), [coop, id]);
  return (
    <Page title="Warning" back={{ href: `/coops/${coop}`, label: coopOf(coop)?.name ?? "Coop" }}>
      <Loaded of={detail}>
        {(warning) => (
          <>
            {warning.withdrawn_at && (
              <Note title="Withdrawn">
                Members stopped seeing it <When at={warning.withdrawn_at} />. It is deleted for good{" "}
                {count(session().policy.withdrawn_warning_days, "day")} after that.
              </Note>
            )}
            {warning.disputed && (
              <Note tone="info" title="A member disputes this warning">
                Until that is decided it stays visible, but does not make a check answer “Stop”.{" "}
                {coopOf(coop)?.moderator && !warning.mine && <a href={`/coops/${coop}/disputes`}>Go to the disputes</a>}
              </Note>
            )}
            <article class="card stack">
              <div class="spread">
                <SubjectTag subject={warning.subject} coop={coop} />
                <Standing of={warning} />
              </div>
              <Statement of={warning} />
              <Attachments coop={coop} ids={warning.attachment_ids} />
              <Facts
                of={{
                  By: <Author of={warning} />,
                  Organisation: warning.author?.org_id,
                  Published: <When at={warning.created_at} as="time" />,
                  Edited: warning.edited && <When at={warning.updated_at} as="time" />,
                }}
              />
            </article>
            {!warning.withdrawn_at && <Actions warning={warning} changed={detail.reload} />}
            <Versions of={warning} />
          </>
        )}
      </Loaded>
    </Page>
  );
}

/** The server can read a dispute, so the subject's value in one would undo its hash. */
async function refuseSubject(text: string, { coop_id, subject }: Detail): Promise<void> {
  const coop = coopOf(coop_id);
  const key = coop && (await accessTo(coop)).ring?.epochs[subject.epoch - 1]?.subject_key;
  if (key && (await recognize(text, subject, key, savedRegion()))) {
    throw problem("subject_in_text", "Your text holds the client's number, address or handle. Take it out.");
  }
}

function Actions({ warning, changed }: { warning: Detail; changed(): unknown }) {
  const params = { path: { id: warning.coop_id, rid: warning.id } };
  const barred = barredFrom(coopOf(warning.coop_id));

  async function withdraw(): Promise<void> {
    const done = await confirm({
      title: "Withdraw this warning?",
      body: "Members stop seeing it at once, and checks no longer find it. This cannot be undone.",
      action: "Withdraw",
      danger: true,
      run: () => must(api.POST("/coops/{id}/reports/{rid}/withdraw", { params })),
    });
    if (done) changed();
  }

  const dispute = () =>
    askForChoice({
      title: "Dispute this warning",
      effect:
        "The warning stays visible, marked as disputed. Its author is told, but not by whom. You can do this once.",
      label: "Reason",
      choices: choicesOf(disputeReasons),
      note: { label: "What do you know?", hint: "For those who decide. Leave out the client's name and number." },
      action: "Send dispute",
      async run(reason, context) {
        await refuseSubject(context, warning);
        await must(api.POST("/coops/{id}/reports/{rid}/dispute", { params, body: { reason, context } }));
        changed();
        return "Your dispute is sent. The decision comes to your inbox.";
      },
    });

  return (
    <div class="stack">
      <div class="actions">
        {!barred && (
          <Button icon={MessageSquareWarning} onClick={dispute}>
            Dispute
          </Button>
        )}
        {warning.mine && (
          <Button icon={Undo2} onClick={withdraw}>
            Withdraw
          </Button>
        )}
        {warning.mine && !barred && (
          <LinkButton icon={PenLine} href={`${pathOf(warning)}/edit`}>
            Edit
          </LinkButton>
        )}
      </div>
      {barred && (
        <p class="muted small">
          You cannot {warning.mine ? "edit" : "dispute"} it. {barred}
        </p>
      )}
    </div>
  );
}

function Versions({ of: { versions, attachment_ids, coop_id } }: { of: Detail }) {
  if (versions.length === 0) return null;
  return (
    <Section title="Earlier versions">
      <p class="muted small">Only moderators see these.</p>
      <ul class="rows">
        {versions.toReversed().map((version) => (
          <li key={version.number} class="stack">
            <span class="byline small muted">
              <strong>Version {version.number}</strong>
              <When at={version.created_at} as="time" />
              {version.anonymous && <span>Anonymous</span>}
            </span>
            <Statement of={version} />
            <Attachments coop={coop_id} ids={version.attachment_ids.filter((id) => !attachment_ids.includes(id))} />
          </li>
        ))}
      </ul>
    </Section>
  );
}
