import { useId } from "preact/hooks";
import { Card, type Tone } from "../../kit";
import { axisTop, sum } from "./sums";

interface Series {
  label: string;
  tone: Tone;
  /** Tells it from its neighbours without colour. */
  hatched?: boolean;
  /** One for each date. */
  values: number[];
}

interface Props {
  title: string;
  /** YYYY-MM-DD, in UTC. */
  dates: string[];
  series: Series[];
}

const dayFormat = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", timeZone: "UTC" });

export function formatDay(date: string): string {
  return dayFormat.format(new Date(date));
}

/** Stacked columns by day, and the same numbers as a table. Lengths are percentages, so no text is ever scaled. */
export function DayChart({ title, dates, series }: Props) {
  const id = useId();
  const days = dates.map((date, at) => ({ day: formatDay(date), values: series.map((s) => s.values[at] ?? 0) }));
  const totals = days.map(({ values }) => sum(values));
  const most = Math.max(...totals);
  const top = axisTop(most);
  const slot = 100 / days.length;
  const fillOf = (n: number) => (series[n]?.hatched ? `url(#${id}-${n})` : "currentColor");
  const summary = most
    ? `${sum(totals)} in all. The most in a day was ${most}, on ${days[totals.indexOf(most)]?.day}.`
    : "None in this period.";
  return (
    <Card title={title} aside={<span class="muted small">{summary}</span>}>
      <div class="day-chart">
        <div class="y-axis" aria-hidden="true">
          <span>{top}</span>
          <span>{top / 2}</span>
          <span>0</span>
        </div>
        <svg role="img" aria-label={`${title}, by day. ${summary}`}>
          {series.map(
            ({ label, tone, hatched }, n) =>
              hatched && (
                <pattern
                  key={label}
                  id={`${id}-${n}`}
                  class={`ink tone-${tone}`}
                  width="4"
                  height="4"
                  patternUnits="userSpaceOnUse"
                  patternTransform="rotate(45)"
                >
                  <rect width="2.5" height="4" fill="currentColor" />
                </pattern>
              ),
          )}
          {["0", "50%", "100%"].map((y) => (
            <line key={y} x1="0" x2="100%" y1={y} y2={y} />
          ))}
          {days.map(({ day, values }, at) =>
            series.map(
              ({ label, tone }, n) =>
                !!values[n] && (
                  <rect
                    key={`${day} ${label}`}
                    class={`ink tone-${tone}`}
                    fill={fillOf(n)}
                    x={`${(at + 0.15) * slot}%`}
                    width={`${0.7 * slot}%`}
                    y={`${100 - (100 * sum(values.slice(0, n + 1))) / top}%`}
                    height={`${(100 * values[n]) / top}%`}
                  >
                    <title>{`${day}, ${label.toLowerCase()}: ${values[n]}`}</title>
                  </rect>
                ),
            ),
          )}
        </svg>
        <div class="x-axis" aria-hidden="true">
          <span>{days[0]?.day}</span>
          <span>{days[Math.floor(days.length / 2)]?.day}</span>
          <span>{days.at(-1)?.day}</span>
        </div>
      </div>
      <ul class="legend small">
        {series.map(({ label, tone, values }, n) => (
          <li key={label}>
            <svg class={`ink tone-${tone}`} aria-hidden="true">
              <rect width="100%" height="100%" fill={fillOf(n)} />
            </svg>
            {label} <strong>{sum(values)}</strong>
          </li>
        ))}
      </ul>
      <details class="small">
        <summary>Show as a table</summary>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it */}
        <section class="table-frame" aria-label={`${title}, by day`} tabIndex={0}>
          <table class="numbers">
            <thead>
              <tr>
                <th scope="col">Day</th>
                {series.map(({ label }) => (
                  <th key={label} scope="col">
                    {label}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {days.toReversed().map(({ day, values }) => (
                <tr key={day}>
                  <th scope="row">{day}</th>
                  {series.map(({ label }, n) => (
                    <td key={label}>{values[n]}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </section>
      </details>
    </Card>
  );
}
