import { expect, test } from "vitest";
import { idIn } from "./ids";

const id = "019b3f5e-7c1a-7d42-8a55-0c9e1f2a3b4c";

test.each([
  id,
  ` ${id.toUpperCase()}\n`,
  `"${id}"`,
  `https://lookout.example/coops/${id}/members`,
  `https://mail.example/?url=${encodeURIComponent(`https://lookout.example/coops/${id}`)}`,
])("an ID is read from %j", (pasted) => expect(idIn(pasted)).toBe(id));

test.each(["", "Harbour", id.slice(0, -1), `${id}0`])("%j holds no ID", (pasted) => {
  expect(idIn(pasted)).toBeUndefined();
});
