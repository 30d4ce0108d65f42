import { session } from "../../app/session";
import { Button, Checkbox, choicesOf, keysOf, RadioRows } from "../../kit";
import type { Coop } from "../coop";
import { EvidenceField } from "../evidence/EvidenceField";
import type { Evidence } from "../evidence/useEvidence";
import { Segments } from "../Segments";
import { type Flag, flags, ratings } from "../words";
import type { Content } from "./draft";
import { NotesField } from "./NotesField";
import type { Missing, NotesReview } from "./review";

const steps = ratings.map((label, index) => ({ value: index + 1, over: String(index + 1), label }));
const again = [
  { value: true, label: "Yes" },
  { value: false, label: "No" },
  { value: null, label: "Not applicable" },
];

interface Props {
  coops: Coop[];
  content: Content;
  onContent(content: Content): void;
  review: NotesReview;
  evidence: Evidence;
  kept?: string[];
  onKept?(ids: string[]): void;
  missing: Missing;
  disabled?: boolean;
}

/** All that follows the subject, for a new warning and for an edit. */
export function ContentFields({
  coops,
  content,
  onContent,
  review,
  evidence,
  kept = [],
  onKept,
  missing,
  disabled,
}: Props) {
  const set = (change: Partial<Content>) => onContent({ ...content, ...change });
  const { me } = session();
  const namedOnly = coops.find((coop) => !coop.config?.anonymous_reports_allowed);
  function toggle(flag: Flag, on: boolean): void {
    const wanted = (other: Flag) => (other === flag ? on : content.safety_flags.includes(other));
    set({ safety_flags: keysOf(flags).filter(wanted) });
  }
  return (
    <fieldset class="form card" disabled={disabled} aria-label="The warning">
      <Segments
        label="Rating"
        choices={steps}
        value={content.rating ?? undefined}
        onValue={(rating) => set({ rating })}
      >
        {content.rating !== null && (
          <div class="cluster">
            <Button kind="quiet" small onClick={() => set({ rating: null })}>
              Clear the rating
            </Button>
          </div>
        )}
      </Segments>
      <fieldset class="field">
        <legend>Flags</legend>
        <p class="hint">Any of the first five makes a peer's check answer “Stop”.</p>
        <div class="choices grid">
          {choicesOf(flags).map(({ value, label }) => (
            <Checkbox
              key={value}
              label={label}
              checked={content.safety_flags.includes(value)}
              onValue={(on) => toggle(value, on)}
            />
          ))}
        </div>
        {missing.verdict && <p class="needed">{missing.verdict}</p>}
      </fieldset>
      <NotesField notes={content.notes} onNotes={(notes) => set({ notes })} review={review} missing={missing.notes} />
      <EvidenceField evidence={evidence} kept={kept} onKept={(ids) => onKept?.(ids)} missing={missing.files} />
      <div>
        <RadioRows
          label="Attribution"
          value={content.anonymous}
          onValue={(anonymous) => set({ anonymous })}
          choices={[
            {
              value: false,
              label: "Named",
              hint: (
                <>
                  Members see you as <bdi>{me.display_name ?? me.id}</bdi>.
                </>
              ),
            },
            {
              value: true,
              label: "Anonymous",
              disabled: !!namedOnly,
              hint: namedOnly
                ? `${namedOnly.name} takes named warnings only.`
                : "Moderators still see that it is yours. It weighs half.",
            },
          ]}
        />
        {missing.attribution && <p class="needed">{missing.attribution}</p>}
      </div>
      <Segments
        label="Would you work with them again?"
        choices={again}
        value={content.would_work_again}
        onValue={(would_work_again) => set({ would_work_again })}
      />
    </fieldset>
  );
}
