import { BookUser, FileSpreadsheet, Search, SlidersHorizontal, WifiOff } from "lucide-preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import { unreachable } from "../../api/problem";
import { memberships, session } from "../../app/session";
import { Button, count, Form, LinkButton, LoadError, Note, Page, useDraft, useLoad } from "../../kit";
import { keyChanges } from "../keys/identity";
import { KeyNotes } from "../keys/KeyNotes";
import { Waiting } from "../moderate/Waiting";
import { KindSelect, Region, unrecorded } from "../subject/choices";
import { type Entry, savedRegion } from "../subject/entry";
import { subjectLibrary } from "../subject/subject";
import { listOf } from "../words";
import { Banner } from "./Banner";
import { interestChanges, staleInterests } from "./interest";
import { keepsCopies } from "./offline";

export function Check() {
  const coops = memberships.value;
  if (session().me.suspended) {
    return (
      <Page title="Check a client">
        <Note tone="warn" title="Cannot check">
          Your account is suspended, so you cannot read your coops. <a href="/safety">My safety</a> gives the reason.
        </Note>
        <CheckForm />
      </Page>
    );
  }
  if (coops.length === 0) {
    return (
      <Page title="Check a client">
        <Note tone="warn" title="You are in no coop">
          A check looks only through My clients, so it cannot tell you what others know. <a href="/coops">See coops</a>
        </Note>
        <CheckForm />
      </Page>
    );
  }
  return (
    <Page
      title="Check a client"
      lead={`In ${coops.length > 2 ? count(coops.length, "coop") : listOf(coops.map((c) => c.name))}. Checks are not recorded.`}
    >
      <KeyNotes coops={coops} />
      <StaleInterests />
      <CheckForm />
      {/* Below the form, which must not move while someone types. */}
      {coops.map((coop) => coop.moderator && <Waiting key={coop.id} coop={coop} />)}
      {!keepsCopies() && coops.some(({ config }) => config?.offline_copies) && (
        <div class="cluster">
          <LinkButton kind="quiet" small icon={WifiOff} href="/safety/device">
            Set up alerts and offline use
          </LinkButton>
        </div>
      )}
    </Page>
  );
}

/** The tab keeps the question, never the result: after Back or a reload the check runs again. */
export interface CheckDraft extends Entry {
  asked?: boolean;
}

export const checkDraft = "check";
const blank: CheckDraft = { typed: "" };

function CheckForm() {
  const [{ kind, typed, asked }, setDraft] = useDraft(checkDraft, blank);
  const [attempt, setAttempt] = useState(0);
  const [choosing, setChoosing] = useState(false);
  const field = useRef<HTMLTextAreaElement>(null);
  const id = useId();
  // Fetched now, while there may still be a signal.
  useEffect(() => void Promise.allSettled([subjectLibrary()]), []);
  const fetched = useLoad(() => import("./Result").catch(() => Promise.reject(unreachable())), []);

  function submit(): void {
    if (typed.trim()) setDraft({ kind, typed, asked: true });
    else field.current?.focus();
    setAttempt(attempt + 1);
  }

  function clear(): void {
    setDraft(blank);
    setChoosing(false);
    field.current?.focus();
  }

  return (
    <>
      <div class="card">
        <Form onSubmit={submit}>
          <div class="stack">
            <div class="field subject">
              <label for={id}>Client</label>
              <p id={`${id}-hint`} class="hint">
                A number, email, handle, link, plate or name. Or paste a whole message. It stays on this device.
              </p>
              <textarea
                id={id}
                ref={field}
                {...unrecorded}
                rows={Math.min(6, Math.max(typed.split("\n").length, Math.ceil(typed.length / 24)))}
                class={typed.length > 40 ? "long" : undefined}
                dir="auto"
                enterkeyhint="search"
                aria-describedby={`${id}-hint`}
                value={typed}
                // A result never stays beside another value than its own, and a chosen kind ends with its value.
                onInput={({ currentTarget: { value } }) => setDraft({ kind: value ? kind : undefined, typed: value })}
                onKeyDown={(event) => {
                  if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
                  event.preventDefault();
                  submit();
                }}
              />
            </div>
            {(choosing || kind) && <KindSelect kind={kind} onKind={(chosen) => setDraft({ kind: chosen, typed })} />}
            <Region needed={choosing} />
          </div>
          <Button kind="primary" type="submit" icon={Search}>
            Check
          </Button>
        </Form>
      </div>
      {asked && fetched.problem && (
        <>
          <Banner verdict="cannot_check" hit={undefined}>
            Nothing was checked.
          </Banner>
          <LoadError problem={fetched.problem} retry={() => location.reload()} />
        </>
      )}
      {asked ? (
        fetched.data && (
          <fetched.data.Result
            key={`${attempt} ${savedRegion()}`}
            entry={{ kind, typed }}
            retry={submit}
            clear={clear}
          />
        )
      ) : (
        <div class="cluster">
          <LinkButton kind="quiet" small icon={BookUser} href="/check/clients">
            My clients
          </LinkButton>
          <LinkButton kind="quiet" small icon={FileSpreadsheet} href="/check/file">
            Check a file
          </LinkButton>
          {!choosing && (
            <Button kind="quiet" small icon={SlidersHorizontal} onClick={() => setChoosing(true)}>
              Options
            </Button>
          )}
        </div>
      )}
    </>
  );
}

function StaleInterests() {
  const epochs = memberships.value.map((coop) => coop.key_epoch).join();
  const names = useLoad(staleInterests, [epochs, interestChanges.value, keyChanges.value]).data ?? [];
  if (names.length === 0) return null;
  return (
    <Note tone="warn" title="Check again whom you are talking to">
      {listOf(names)} has a new key, and an alert that you set could not move to it. Check that client once more.
    </Note>
  );
}
