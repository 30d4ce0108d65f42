import { ChevronLeft, ChevronRight } from "lucide-preact";
import { useState } from "preact/hooks";
import { api, must, type Schemas } from "../../api";
import { Button, categories, chosen, Facts, Filter, keysOf, Loaded, now, Page, useLoad } from "../../kit";
import { toAdmin } from "../links";
import { BarTable } from "./BarTable";
import { DayChart, formatDay } from "./DayChart";
import { medianBucket, sum } from "./sums";
import "./stats.css";

type Day = Schemas["StatsDay"];

const periods = ["30", "7", "90"].map((value) => ({ value, label: `${value} days` }));

const spans: Record<keyof Day["time_to_decision"], string> = {
  under_1_hour: "Under an hour",
  under_6_hours: "1 to 6 hours",
  under_1_day: "6 to 24 hours",
  under_3_days: "1 to 3 days",
  under_7_days: "3 to 7 days",
  longer: "Over a week",
};

export function Stats() {
  const days = Number(chosen("days", periods));
  const [daysBack, setDaysBack] = useState(0);
  const stats = useLoad(() => {
    const until = daysBack ? new Date(now().getTime() - daysBack * 86_400_000).toISOString().slice(0, 10) : undefined;
    return must(api.GET("/admin/stats", { params: { query: { days, until } } }));
  }, [days, daysBack]);
  const [first, last] = [stats.data?.days[0]?.date, stats.data?.days.at(-1)?.date];
  const range = first && last ? `${formatDay(first)} to ${formatDay(last)} ${last.slice(0, 4)}. ` : "";
  return (
    <Page
      wide
      back={toAdmin}
      title="Statistics"
      lead={`${range}Days are in UTC. Coops' cases count, but none against staff.`}
    >
      <div class="filters">
        <Filter name="days" label="Period" choices={periods} />
        <div class="cluster">
          <Button icon={ChevronLeft} onClick={() => setDaysBack(daysBack + days)}>
            Earlier
          </Button>
          <Button
            icon={ChevronRight}
            disabled={daysBack === 0}
            onClick={() => setDaysBack(Math.max(0, daysBack - days))}
          >
            Later
          </Button>
        </div>
      </div>
      <Loaded of={stats}>{(data) => <Charts {...data} />}</Loaded>
    </Page>
  );
}

function Charts({ days, queue }: Schemas["Stats"]) {
  const total = (of: (day: Day) => number) => sum(days.map(of));
  const dates = days.map((day) => day.date);
  const times = keysOf(spans).map((span): [string, number] => [spans[span], total((d) => d.time_to_decision[span])]);
  const counts = times.map(([, n]) => n);
  const outcome = (name: keyof Day["outcomes"]) => days.map((day) => day.outcomes[name]);
  return (
    <div class="stack charts">
      <div class="card figures">
        <Facts
          of={{
            "Reports filed": total((d) => d.reports).toLocaleString("en"),
            "Reports decided": sum(counts).toLocaleString("en"),
            "Median wait": times[medianBucket(counts)]?.[0] ?? "None decided",
            "Open now": queue.open.toLocaleString("en"),
          }}
        />
      </div>
      <DayChart
        title="Reports filed"
        dates={dates}
        series={[
          { label: "Since closed", tone: "info", values: days.map((d) => d.reports - d.still_open) },
          { label: "Still open", tone: "warn", hatched: true, values: days.map((d) => d.still_open) },
        ]}
      />
      <DayChart
        title="Outcomes"
        dates={dates}
        series={[
          { label: "Violation confirmed", tone: "info", values: outcome("violation_confirmed") },
          { label: "Sanctioned", tone: "danger", hatched: true, values: outcome("sanctioned") },
          { label: "Cautioned", tone: "warn", hatched: true, values: outcome("cautioned") },
          { label: "Dismissed", tone: "neutral", values: outcome("dismissed") },
          { label: "Withdrawn", tone: "good", hatched: true, values: outcome("withdrawn") },
          { label: "Account erased", tone: "warn", values: outcome("target_erased") },
        ]}
      />
      <div class="columns">
        <BarTable title="Time to decision" about="From filing, for the reports decided in this period" rows={times} />
        <BarTable
          title="Age of open reports"
          about={
            queue.oldest_filed_on
              ? `As of now. The oldest is from ${formatDay(queue.oldest_filed_on)}`
              : "None is open now"
          }
          rows={[
            ["Filed today", queue.today],
            ["1 to 3 days", queue.up_to_3_days],
            ["4 to 7 days", queue.up_to_7_days],
            ["Older", queue.older],
          ]}
        />
        <BarTable
          title="Categories"
          about="Of the reports filed in this period"
          rows={keysOf(categories)
            .map((name): [string, number] => [categories[name], total((d) => d.by_category[name] ?? 0)])
            .toSorted((a, b) => b[1] - a[1])}
        />
        <BarTable
          title="Appeals and reversals"
          about="In this period"
          rows={[
            ["Appeals sent", total((d) => d.appeals.submitted)],
            ["Appeals approved", total((d) => d.appeals.approved)],
            ["Appeals denied", total((d) => d.appeals.denied)],
            ["Sanctions reversed", total((d) => d.reversals.sanctions)],
            ["Violations revoked", total((d) => d.reversals.violations)],
          ]}
        />
      </div>
    </div>
  );
}
