import { expect, test } from "vitest";
import vectors from "../../../../../../infra/client/subject/testdata/subjects.json";
import { hashOf, keyCheck } from "./hash";
import { recognize, withoutSubject } from "./mention";
import { guess, normalize } from "./normalize";
import { Unreadable } from "./text";

const key = vectors.subject_key_hex;

test("the key check is the vectors'", async () => {
  expect(await keyCheck(key)).toBe(vectors.key_check);
});

test.each(vectors.cases)("the vector $kind $typed holds", async ({ kind, typed, region, normalized, hash, cause }) => {
  const subject = normalize(kind, typed, region);
  if (normalized === null) {
    await expect(subject).rejects.toBeInstanceOf(Unreadable);
    return expect(subject).rejects.toThrow(cause);
  }
  expect([(await subject).value, await hashOf(key, await subject)]).toEqual([normalized, hash]);
});

test.each([
  ["handle", "j\ufffdrg", "damaged"],
  ["other", "a".repeat(501), "longer"],
])("a %s that could be misread is refused with its cause (%#)", async (kind, typed, cause) => {
  await expect(normalize(kind, typed, "DE")).rejects.toThrow(cause);
});

test.each([
  ["ZW", "071 234 567"],
  ["NZ", "64 3 555 01435"],
])("a number that the two phone libraries read differently is refused in %s", async (region, typed) => {
  await expect(normalize("phone", typed, region)).rejects.toThrow("with +");
});

test("a value shows its kind only by an @ or by digits", () => {
  expect(["@owl", "a@example.org", "(030) 12", "owl"].map(guess)).toEqual(["handle", "email", "phone", undefined]);
});

test.each([
  ["phone", "+49301234567", "Rang from 030/123 45 67 twice.", "Rang from [removed] twice."],
  ["phone", "+49301234567", "Rang from ٠٣٠ ١٢٣٤٥٦٧.", "Rang from [removed]."],
  ["phone", "+49301234567", "Owes 150 since 12.10.2026.", "Owes 150 since 12.10.2026."],
  ["email", "ab@gmail.com", "Wrote as A.B+x@googlemail.com.", "Wrote as [removed]."],
  ["handle", "al", "@Al was also late, al!", "[removed] was also late, [removed]!"],
  ["handle", "removed", "[removed] and removed", "[removed] and [removed]"],
  ["handle", "owl", "他叫owl的人", "他叫[removed]的人"],
  ["other", "b-xy (123)", "Plate B-XY\n(123).", "Plate [removed]."],
])("the %s %s is taken out of notes, and nothing else", (kind, value, notes, redacted) => {
  expect(withoutSubject(notes, { kind, value })).toBe(redacted);
  expect(withoutSubject(redacted, { kind, value })).toBe(redacted);
});

test.each([
  ["phone", "+49301234567", "Paid 50, then rang from 030 1234567."],
  ["handle", "night_owl", "He goes by @Night_Owl, too."],
  ["other", "plate b-xy 123", "Came with plate B-XY 123."],
  ["phone", "+49301234567", "Rang from 030 1234567, 3 times."],
  ["handle", "night_owl", "It was @night_owl's friend."],
])("a %s is found in an edit by its hash alone", async (kind, value, notes) => {
  const wanted = { kind, hash: await hashOf(key, { kind, value }) };
  expect(await recognize(notes, wanted, key, "DE")).toEqual({ kind, value });
  expect(await recognize("Rang from 030 7654321 as @day_owl.", wanted, key, "DE")).toBeUndefined();
});
