import { address, navigate } from "../app/router";
import { type Choice, Select } from "./choices";

/** The value of a filter, which lives in the address. The first choice is the default. */
export function chosen<V extends string>(name: string, choices: Choice<V>[]): V | undefined {
  const value = address.value.searchParams.get(name);
  return (choices.find((choice) => choice.value === value) ?? choices[0])?.value;
}

export function Filter<V extends string>(props: { name: string; label: string; choices: Choice<V>[] }) {
  const { name, label, choices } = props;
  function choose(value: V): void {
    const url = new URL(address.value);
    if (value === choices[0]?.value) url.searchParams.delete(name);
    else url.searchParams.set(name, value);
    navigate(url.href, { replace: true });
  }
  return <Select label={label} choices={choices} value={chosen(name, choices)} onValue={choose} />;
}
