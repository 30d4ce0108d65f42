import type { ComponentChildren } from "preact";
import type { Schemas } from "../api";
import { categories, Facts, Headline, Quote, type State } from "../kit";

interface Props {
  of: { category: Schemas["Report"]["category"]; notes?: string | null };
  state: State;
  facts: Record<string, ComponentChildren>;
}

/** How a report opens in a member's lists, sent or not. */
export function ReportSummary({ of: { category, notes }, state, facts }: Props) {
  return (
    <>
      <Headline state={state}>{categories[category]}</Headline>
      <Facts of={facts} />
      {notes && <Quote>{notes}</Quote>}
    </>
  );
}
