import type { ComponentChildren } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { api, must, type Problem, problem } from "../../api";
import { discardDraft, writeDraft } from "../../app/drafts";
import { navigate, useLeaveGuard } from "../../app/router";
import {
  ActionError,
  confirmDiscard,
  count,
  LinkButton,
  LoadError,
  Note,
  now,
  Page,
  toast,
  useAction,
} from "../../kit";
import { outbox } from "../../outbox/mine";
import { scan } from "../../personal";
import { barredFromPublishing, coopOf } from "../coop";
import { useEvidence } from "../evidence/useEvidence";
import { useAccess } from "../keys/access";
import { vault } from "../keys/identity";
import { MissingKeyNotes } from "../keys/KeyNotes";
import { newest } from "../keys/keyring";
import { type Entry, savedRegion } from "../subject/entry";
import { ownAmong } from "../subject/own";
import { spelled, subjectLibrary } from "../subject/subject";
import { refuseOwn } from "../warnings/guard";
import { Client } from "../warnings/WarningView";
import { Confirmation, PrefillNote } from "./Confirmation";
import { ContentFields } from "./ContentFields";
import { CoopChoice } from "./CoopChoice";
import type { Carried } from "./carried";
import { type Draft, dropDraft, saveDraft, tidied } from "./draft";
import { Existing, existingOn, type Own, useExisting } from "./Existing";
import { IdentifierFields, useEntered } from "./IdentifierFields";
import { hashed, shown } from "./identifiers";
import { offerDraft } from "./offerDraft";
import { PreviewBar } from "./PreviewBar";
import { type Submission, usePublishing, useStoredForm } from "./publishing";
import { Receipt } from "./Receipt";
import { type Missing, missingFrom, useNotesReview } from "./review";

/** What a reload brings back. Files are too large for it. */
export type TabDraft = Omit<Draft, "files"> & Carried;
export const tabDraft = "compose";

interface Props {
  first: Draft;
  carried: Carried | undefined;
  /** Whether `first` holds text that is saved nowhere. */
  unsaved: boolean;
  /** Whether `first` is the saved draft, and whether there is one. */
  resumed: boolean;
  hasDraft: boolean;
  /** Shown until something is written, since it offers to replace the form. */
  children: ComponentChildren;
}

/** Errors whose message from the API is written for programmers. */
const reworded: Record<string, Problem | undefined> = {
  stale_epoch: problem(
    "stale_epoch",
    "The coop's key was rotated while you wrote. Preview again once the new key is here.",
  ),
  encryption_required: problem(
    "encryption_required",
    "The coop began to encrypt notes while you wrote. Preview again.",
  ),
  already_reported: problem(
    "already_reported",
    "You have a warning on this client. Edit it, or choose to publish separately.",
  ),
};

export function Composer({ first, carried, unsaved, resumed, hasDraft, children }: Props) {
  const [chosen, setChosen] = useState(first.coops);
  const [content, setContent] = useState(first.content);
  const [revealed, setRevealed] = useState(false);
  const [entries, setEntries] = useState<Entry[]>(carried?.entries ?? [{ kind: first.kind, typed: "" }]);
  const entered = useEntered(entries);
  const { identifiers } = entered;
  const client = identifiers.map(spelled).join();
  // Kept while the field is being changed, so that a draft saved then is still rid of them.
  const lastKnown = useRef(identifiers);
  if (client) lastKnown.current = identifiers;
  const mentioned = useMemo(() => ownAmong(lastKnown.current), [client]);
  const review = useNotesReview(content.notes, mentioned);
  const storedForm = useStoredForm();

  const coops = chosen.flatMap((id) => coopOf(id) ?? []).filter((coop) => !barredFromPublishing(coop));
  const access = useAccess(coops);
  const rings = coops.flatMap(({ id }) => access.data?.get(id)?.ring ?? []);
  const evidence = useEvidence(rings, first.files);

  const existing = useExisting(identifiers, coops);
  const [foundOwn, setFoundOwn] = useState<Own>();
  const [separate, setSeparate] = useState(false);
  const own = existing.find(({ mine }) => mine) ?? foundOwn;
  useEffect(() => {
    setFoundOwn(undefined);
    setSeparate(false);
  }, [client, chosen.join()]);

  async function build(): Promise<Submission[]> {
    const { notes, label } = tidied(content);
    for (const text of [notes, label]) await refuseOwn(text, mentioned);
    // The server finds one's own warning only under the newest key.
    const unsent = coops.filter(({ id }) => !isPublished(id));
    const earlier = separate ? undefined : (await existingOn(identifiers, unsent)).find(({ mine }) => mine);
    if (earlier) {
      setFoundOwn(earlier);
      return [];
    }
    const submissions: Submission[] = [];
    for (const coop of coops) {
      const ring = access.data?.get(coop.id)?.ring;
      const [subject, ...also] = ring ? hashed(identifiers, newest(ring).subject_key) : [];
      if (!ring || !subject) continue;
      const body = {
        ...(await storedForm(coop, ring, { notes, label, subjects: shown(identifiers) })),
        subject: { ...subject, epoch: newest(ring).epoch },
        also,
        rating: content.rating ?? undefined,
        safety_flags: content.safety_flags,
        anonymous: content.anonymous,
        would_work_again: content.would_work_again,
        occurred_on: content.occurred_on ?? undefined,
        attachment_ids: evidence.idsIn(ring),
        acknowledge_personal_details: review.acknowledged,
        separate,
      };
      submissions.push({ coop: coop.id, body, form: { entries, identifiers, content } });
    }
    return submissions;
  }
  const { previewed, published, queued, rejection, preview, publish, cancel } = usePublishing(
    build,
    ({ body }, coop_id) => {
      if (body.code === "already_reported" && body.report_id) setFoundOwn({ coop_id, id: body.report_id });
    },
  );
  const isPublished = (id: string) => queued.includes(id) || published.some(({ coop_id }) => coop_id === id);
  const anySent = published.length + queued.length > 0;
  const done = anySent && chosen.every(isPublished);
  const finish = useAction(async () => {
    if (resumed) await dropDraft(vault());
    if (carried?.unsent) await outbox().discard(carried.unsent);
    if (!carried?.replaces) return;
    if (queued.length > 0) throw problem("delayed", "Withdraw it yourself once this one is sent.");
    const params = { path: { id: carried.replaces.coop_id, rid: carried.replaces.id } };
    await must(api.POST("/coops/{id}/reports/{rid}/withdraw", { params }));
  });
  useEffect(() => void (done && finish.run()), [done]);

  async function save(): Promise<void> {
    const { redact } = await subjectLibrary();
    // Until the client is entered, any detail in prefilled notes may be their identifier.
    const unsure = first.handedBy && !resumed && lastKnown.current.length === 0;
    const notes = unsure ? scan(content.notes).redacted : redact(content.notes, savedRegion(), mentioned);
    const label = redact(content.label, savedRegion(), mentioned);
    const files = evidence.items.flatMap(({ bytes }) => (bytes ? [bytes] : []));
    const coops = chosen.filter((id) => !isPublished(id));
    await saveDraft(
      vault(),
      { coops, kind: entries[0]?.kind, content: { ...content, notes, label }, files, handedBy: first.handedBy },
      now(),
    );
    discardDraft(tabDraft);
    toast("The draft is saved on this device.");
  }
  const saveAndClose = useAction(async () => {
    await save();
    navigate("/coops");
  });
  // One identifier alone is soon typed again, and often only leads to an earlier warning.
  const listed = entries !== carried?.entries && entries.filter(({ typed }) => typed.trim()).length > 1;
  const savable = content !== first.content || evidence.items.length !== first.files.length || unsaved;
  const written = savable || listed;
  useLeaveGuard(written && !done, async () => {
    const ask = () => (savable ? offerDraft({ save, replaces: hasDraft && !resumed }) : confirmDiscard("warning"));
    const leaving = !publish.busy && (await ask());
    if (leaving) discardDraft(tabDraft);
    return leaving;
  });
  useEffect(() => {
    const coops = chosen.filter((id) => !isPublished(id));
    const draft: TabDraft = {
      coops,
      content,
      entries,
      replaces: carried?.replaces,
      unsent: carried?.unsent,
      handedBy: first.handedBy,
    };
    if (written || done) writeDraft(tabDraft, done ? undefined : draft);
  }, [written, chosen, content, entries, published, queued]);

  if (done) return <Receipt published={published} queued={queued} problem={finish.problem} />;

  const arrived = rings.every((ring) => evidence.idsIn(ring));
  const missing: Missing = {
    coop: rings.length < chosen.length && !access.loading ? "Choose a coop in which you can publish." : undefined,
    subject: entered.missing,
    ...missingFrom(content, review, coops, { count: evidence.items.length, arrived }),
  };
  if (rings.length < chosen.length) missing.coop ??= "Wait for the coop's key.";
  if (own && !separate)
    missing.subject ??= "Edit your earlier warning on this client, or choose to publish separately.";
  const nameOf = (id: string) => coopOf(id)?.name ?? "the coop";
  const back = `/coops/${first.coops[0]}`;

  return (
    <Page title="New warning" back={{ href: back, label: "Close" }}>
      {!written && children}
      <PrefillNote by={first.handedBy} />
      <div class="form card">
        <CoopChoice chosen={chosen} onChosen={setChosen} saveDraft={saveAndClose.run} />
        <ActionError problem={saveAndClose.problem} />
        <MissingKeyNotes coops={coops} access={access.data} />
        {access.problem && <LoadError problem={access.problem} retry={access.reload} />}
        <fieldset class="stack" disabled={anySent} aria-label="Whom it is about">
          <IdentifierFields
            entered={entered}
            onEntries={setEntries}
            revealed={revealed}
            onRevealed={setRevealed}
            withSubject
          />
          {!client && <p class="needed">{missing.subject} The rest of the form opens then.</p>}
          <Existing others={existing.length} own={own} separate={separate} onSeparate={setSeparate} />
        </fieldset>
      </div>
      <ContentFields
        coops={coops}
        content={content}
        onContent={setContent}
        review={review}
        evidence={evidence}
        missing={client ? missing : {}}
        disabled={!client}
      />
      {published.map(({ id, coop_id }) => (
        <Note key={id} tone="good" role="status">
          It is published in {nameOf(coop_id)}, and will not be sent there again.
        </Note>
      ))}
      {queued.map((id) => (
        <Note key={id} tone="warn" role="status">
          For {nameOf(id)} it waits on this device, and is sent when the service can be reached.
        </Note>
      ))}
      <ActionError problem={preview.problem} />
      {rejection && chosen.includes(rejection.coop) && (
        <ActionError problem={reworded[rejection.problem.code] ?? rejection.problem} />
      )}
      <PreviewBar missing={missing} busy={preview.busy} onPreview={preview.run}>
        <LinkButton href={back}>Close</LinkButton>
      </PreviewBar>
      {previewed?.[0] && (
        <Confirmation
          title="Publish this warning?"
          subject={
            <Client
              coop={previewed[0].coop}
              of={asListed(previewed[0].body)}
              text={{ label: content.label, subjects: revealed ? shown(identifiers) : undefined }}
            />
          }
          content={content}
          evidence={evidence}
          action="Publish"
          send={publish}
          cancel={cancel}
        >
          <PrefillNote by={first.handedBy} />
          <ul class="stack tight">
            <li aria-hidden={!revealed}>
              It is about{" "}
              <bdi translate={false}>
                <strong>
                  {identifiers.map(({ kind, typed, value }) => (kind === "phone" ? value : typed)).join(", ")}
                </strong>
              </bdi>
              .
            </li>
            {previewed.map(({ coop, peer_count }) => (
              <li key={coop}>
                {isPublished(coop) ? "Published to" : "It will be seen by"} {count(peer_count, "other member")} of{" "}
                {nameOf(coop)}.{" "}
                {coopOf(coop)?.config?.show_subjects
                  ? "They see whom it is about."
                  : "They learn whom it is about only by checking that client."}
              </li>
            ))}
            <li>The client cannot see it.</li>
            <li>You can edit or withdraw it later.</li>
          </ul>
        </Confirmation>
      )}
    </Page>
  );
}

function asListed({ subject, also = [] }: Submission["body"]) {
  return { subject: { exact_kind: subject.kind, hash: subject.hash }, also };
}
