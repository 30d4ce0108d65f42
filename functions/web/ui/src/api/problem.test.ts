import { expect, test } from "vitest";
import { problemOf } from "./problem";

test.each([
  ["notes", "notes: they seem to hold personal details.", "Notes: they seem to hold personal details."],
  ["display_name", "display_name: at most 100 characters.", "Display name: at most 100 characters."],
  ["id", "identity_x is no coop.", "identity_x is no coop."],
  [undefined, "This report is closed.", "This report is closed."],
])("a refusal of the field %s reads as a sentence", (field, detail, shown) => {
  expect(problemOf(422, { status: 422, code: "invalid", field, detail }).message).toBe(shown);
});
