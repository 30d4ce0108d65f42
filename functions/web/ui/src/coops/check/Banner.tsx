import { CircleHelp, CircleMinus, OctagonX, ThumbsUp, TriangleAlert } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Badge, Button, Note } from "../../kit";
import type { Checked, Gap } from "./check";
import type { Hit } from "./source";
import { type Verdict, verdictOf } from "./verdict";

const looks = {
  stop: { title: "Stop", tone: "danger", Icon: OctagonX },
  review: { title: "Review", tone: "warn", Icon: TriangleAlert },
  cannot_check: { title: "Cannot check", tone: "warn", Icon: CircleHelp },
  good_references: { title: "Good references", tone: "info", Icon: ThumbsUp },
  // Grey, not green: it is no recommendation.
  no_reports: { title: "No reports", tone: "neutral", Icon: CircleMinus },
} as const;

export const titleOf = (verdict: Verdict) => looks[verdict].title;

/** A disputed high-severity warning gives "review", and must not look like a mild one. */
const toneOf = (verdict: Verdict, hit: Hit | undefined) =>
  hit?.high && !hit.nameOnly ? "danger" : looks[verdict].tone;

/** Takes the focus when it appears, which reads it out and puts a phone's keyboard away. */
export function Banner({
  verdict,
  hit,
  children,
}: {
  verdict: Verdict;
  hit: Hit | undefined;
  children: ComponentChildren;
}) {
  const { title, Icon } = looks[verdict];
  const banner = useRef<HTMLElement>(null);
  useEffect(() => {
    banner.current?.focus({ preventScroll: true });
    banner.current?.scrollIntoView({ block: "center" });
  }, []);
  return (
    <section
      ref={banner}
      tabIndex={-1}
      class={`verdict tone-${toneOf(verdict, hit)} ${verdict}`}
      aria-labelledby="verdict"
      aria-describedby="verdict-text"
    >
      <Icon />
      <div>
        <h2 id="verdict">{title}</h2>
        <p id="verdict-text">{children}</p>
      </div>
    </section>
  );
}

export function HitBadge({ hit }: { hit: Hit }) {
  const verdict = verdictOf(hit, true);
  const why = hit.nameOnly ? ": same name" : verdict === "review" && hit.high ? ": high severity, disputed" : "";
  return (
    <Badge tone={toneOf(verdict, hit)}>
      {looks[verdict].title}
      {why}
    </Badge>
  );
}

/** Gives each reason once. */
export function GapList({ gaps }: { gaps: Gap[] }) {
  return (
    <ul>
      {Array.from(new Set(gaps.map(({ why }) => why)), (why) => (
        <li key={why}>
          {gaps
            .filter((gap) => gap.why === why)
            .map(({ name }, index) => [index > 0 && ", ", <bdi key={index}>{name}</bdi>])}
          : {why}
        </li>
      ))}
    </ul>
  );
}

/** The sources that could not be asked. */
export function Gaps({ of: { gaps }, retry }: { of: Checked; retry(): unknown }) {
  if (gaps.length === 0) return null;
  return (
    <Note tone="warn" title="Not fully checked">
      <GapList gaps={gaps} />
      <Button small onClick={() => retry()}>
        Check again
      </Button>
    </Note>
  );
}
