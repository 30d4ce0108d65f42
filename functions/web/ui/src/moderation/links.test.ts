import { expect, test } from "vitest";
import { links } from "./links";

test("the signs in a user ID survive an address", () => {
  const url = new URL(links.trail("actor_id", "auth0|a+b=c"), "http://localhost");
  expect(url.searchParams.get("actor_id")).toBe("auth0|a+b=c");
});
