import { isUserId } from "../../api";
import { Page } from "../../kit";
import { links } from "../links";
import { LookUp } from "../parts/LookUp";
import { round } from "../queue/round";

export function PersonLookUp() {
  return (
    <LookUp
      label="User ID"
      hint="As the host's sign-in gives it. Capitals matter."
      fault="A user ID has only letters, digits and the signs . _ : @ | + = ~ -"
      addressOf={(text) => (isUserId(text) ? links.person(text) : undefined)}
    />
  );
}

export function FindPerson() {
  return (
    <Page
      back={round.back}
      title="Find a person"
      lead="Lookout has no directory. Any ID has a record, if only an empty one."
    >
      <PersonLookUp />
    </Page>
  );
}
