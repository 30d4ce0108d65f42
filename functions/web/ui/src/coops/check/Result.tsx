import { PenLine } from "lucide-preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { navigate } from "../../app/router";
import { Button, count, LoadError, Note, Section, useEvery, useLoad } from "../../kit";
import { askForEntry } from "../clients/EntryDialog";
import { matchesInWords, OwnMatches } from "../clients/EntryView";
import { toStored } from "../clients/format";
import { carry, maxIdentifiers } from "../compose/carried";
import { RegionSelect } from "../subject/choices";
import { type Entry, savedRegion } from "../subject/entry";
import type { Identifier } from "../subject/identifier";
import type { Reading } from "../subject/reading";
import { spelled, subjectLibrary } from "../subject/subject";
import { WarningRow } from "../warnings/WarningView";
import type { Warning } from "../warnings/warning";
import { kindName, listOf } from "../words";
import { Banner, Gaps, HitBadge, titleOf } from "./Banner";
import { type Checked, check, saysStop } from "./check";
import { InterestToggle } from "./InterestToggle";
import { CopiedWarnings, copiesInWords } from "./offline";
import type { Hit } from "./source";
import { strongest, type Verdict, verdictOf, worstFirst } from "./verdict";

interface Props {
  entry: Entry;
  retry(): void;
  clear(): void;
}

interface Found {
  reading: Reading;
  fromMessage: boolean;
  checked: Checked;
}

const retryMs = 15_000;

/** Checks the entry when it appears, and again when a service that could not be reached is back. */
export function Result(props: Props) {
  const { kind, typed } = props.entry;
  const [early, setEarly] = useState<Found>();
  const result = useLoad(async (): Promise<Found> => {
    setEarly(undefined);
    const { read, readAnyKind, isMessage } = await subjectLibrary();
    const reading = kind ? read(kind, typed, savedRegion()) : readAnyKind(typed, savedRegion());
    const asked = { reading, fromMessage: !kind && isMessage(typed) };
    return { ...asked, checked: await check(reading.all, undefined, (checked) => setEarly({ ...asked, checked })) };
  }, []);
  const unreached = result.data?.checked.unreached;
  useEvery(retryMs, !!unreached && !result.loading, result.reload);
  useEffect(() => {
    if (unreached === false) return;
    addEventListener("online", result.reload);
    return () => removeEventListener("online", result.reload);
  }, [unreached]);

  // While it checks again the last result stays, unless the new one is already a Stop.
  const outranked = result.loading && early && result.data && saysStop(early.checked) && !saysStop(result.data.checked);
  const shown = outranked ? early : (result.data ?? early);
  if (shown) return <Findings {...props} {...shown} waiting={shown === early && result.loading} />;
  if (!result.problem) {
    return (
      <p class="with-icon muted" role="status">
        <span class="spinner" />
        Checking
      </p>
    );
  }
  return (
    <>
      <Banner verdict="cannot_check" hit={undefined}>
        Nothing was checked.
      </Banner>
      <LoadError problem={result.problem} retry={() => location.reload()} />
    </>
  );
}

function adviceOn(
  verdict: Verdict,
  hit: Hit | undefined,
  warnings: Pick<Warning, "high_severity" | "disputed">[],
): string {
  if (verdict === "stop") return "A member reports serious harm.";
  if (verdict === "cannot_check") return "There may be warnings that you cannot see.";
  if (!hit) return "Take your usual care: a client can use another number or name.";
  if (hit.nameOnly) {
    return `Only the name matches, and many people share a name: it may be someone else.${hit.high ? " It is of high severity." : ""}`;
  }
  if (hit.onlyPositive) return "Members rate this client well. Take your usual care.";
  const why = warnings.some((warning) => warning.high_severity && warning.disputed)
    ? "is disputed"
    : "matches only by name";
  return `${hit.high ? `A high-severity warning ${why}. ` : ""}Read what was said before you decide.`;
}

function Findings(props: Props & Found & { waiting: boolean }) {
  const { entry, reading, fromMessage, checked, waiting, retry, clear } = props;
  const { findings, gaps } = checked;
  const hit = strongest(reading.all.map(checked.hitOn));
  const verdict = verdictOf(hit, gaps.length === 0 && reading.unread.length === 0);
  const total = findings.reduce((sum, finding) => sum + finding.count, 0);
  const own = findings.flatMap((finding) => finding.own ?? []);
  const inCoops = strongest(findings.flatMap((finding) => (finding.own ? [] : [...finding.hits.values()])));
  const warnings = findings.flatMap((finding) => finding.warnings).sort(worstFirst);
  const withCopied = [...warnings, ...findings.flatMap(({ copy }) => copy?.warnings ?? [])];
  const names = (of: typeof findings) => listOf(of.map(({ source }) => source.name));
  const [noun, cleared] = [
    inCoops?.onlyPositive ? "reference" : "warning",
    findings.filter(({ why, own }) => !why && !own),
  ];
  const { found } = reading;
  const first = useRef(verdict).current;

  function warn(): void {
    const listed = found.slice(0, maxIdentifiers).map(({ kind, typed }) => ({ kind, typed }));
    carry({ entries: fromMessage ? listed : [entry] });
    navigate("/coops/compose");
  }

  return (
    <>
      <Banner key={verdict} verdict={verdict} hit={hit}>
        {first !== verdict && <strong>The result has changed: it was “{titleOf(first)}”. </strong>}
        {hit && !found.some(checked.hitOn) && <OtherReading of={reading.guesses.filter(checked.hitOn)} />}
        {copiesInWords(checked)}
        {total > 0 && `${count(total, noun)} in ${names(findings.filter((finding) => finding.count > 0))}. `}
        {!hit && reading.unread.length === 0 && cleared.length > 0 && `Nothing in ${names(cleared)}. `}
        {matchesInWords(own)}
        {own.length === 0
          ? adviceOn(verdict, hit, withCopied)
          : inCoops && !inCoops.onlyPositive && adviceOn(inCoops.advice, inCoops, withCopied)}
      </Banner>
      {waiting && (
        <p class="with-icon muted" role="status">
          <span class="spinner" />
          Still asking the service
        </p>
      )}
      <Unread of={reading} whole={entry.typed} />
      <CopiedWarnings of={checked} />
      {!(waiting && verdict === "stop") && <Gaps of={checked} retry={retry} />}
      <OwnMatches of={own} />
      {total > 0 && (
        <Section
          title={
            warnings.length < total
              ? `The ${warnings.length} most severe`
              : inCoops?.onlyPositive
                ? "References"
                : "Warnings"
          }
        >
          <ul class="rows">
            {warnings.map((warning) => (
              <li key={warning.id}>
                <WarningRow warning={warning} withCoop />
              </li>
            ))}
          </ul>
        </Section>
      )}
      <Identifiers
        of={[...found, ...reading.guesses.filter(checked.hitOn)]}
        checked={checked}
        fromMessage={fromMessage}
      />
      {found.length > 0 && found.length <= maxIdentifiers && cleared.length > 0 && <InterestToggle of={found} />}
      <div class="actions">
        <Button onClick={clear}>Clear</Button>
        {found.length > 0 && own.length === 0 && !waiting && (
          <Button
            onClick={() => askForEntry({ identifiers: found.slice(0, maxIdentifiers).map(toStored), saved: retry })}
          >
            Add to My clients
          </Button>
        )}
        {found.length > 0 && (
          <Button icon={PenLine} onClick={warn}>
            Warn about this client
          </Button>
        )}
      </div>
    </>
  );
}

/** A guess, such as @night for “@night.owl”, may be someone else's identifier. */
function OtherReading({ of }: { of: Identifier[] }) {
  return (
    <strong>
      Only another reading of what you gave matched: <bdi>{listOf(of.map(({ value }) => value))}</bdi>. Make sure that
      it is the same person.{" "}
    </strong>
  );
}

const mostListed = 20;

function Unread({ of: { unread }, whole }: { of: Reading; whole: string }) {
  if (unread.length === 0) return null;
  return (
    <Note tone="warn" title="Could not be read">
      <div class="stack">
        {unread.slice(0, mostListed).map(({ typed, error }, index) => (
          <p key={index}>
            {typed !== whole.trim() && typed !== whole && (
              <>
                <bdi class="typed">{typed}</bdi>:{" "}
              </>
            )}
            {error.message}
          </p>
        ))}
        {unread.length > mostListed && <p>And {unread.length - mostListed} more.</p>}
        {unread.some(({ error }) => error.code === "no_region") && <RegionSelect />}
      </div>
    </Note>
  );
}

/** What was looked for, so that the member sees a misreading or something left out. */
function Identifiers({ of, checked, fromMessage }: { of: Identifier[]; checked: Checked; fromMessage: boolean }) {
  if (of.length === 0) return null;
  // A bare word has one line, however many kinds it was tried as.
  const byText = new Map<string, Identifier[]>();
  for (const id of of) byText.set(id.typed, [...(byText.get(id.typed) ?? []), id]);
  return (
    <Section title="What was checked">
      <ul class="rows" aria-label="What was checked">
        {Array.from(byText, ([typed, ids]) => {
          const hit = strongest(ids.map(checked.hitOn));
          const kinds = [...new Set(ids.map(({ kind }) => kindName(kind)))];
          const only = ids.length === 1 ? ids[0] : undefined;
          return (
            <li key={ids.map(spelled).join()} class="spread">
              <span class="client">
                <bdi class="typed">{only && only.kind !== "name" && only.kind !== "plate" ? only.value : typed}</bdi>
                <span class="muted small">As {listOf(kinds)}</span>
              </span>
              {hit && <HitBadge hit={hit} />}
            </li>
          );
        })}
      </ul>
      {fromMessage && (
        <p class="muted small">Names and number plates are not picked out of a message. Check each by itself.</p>
      )}
    </Section>
  );
}
