import { expect, inspect, test } from "./harness/index.ts";

test("the navigation follows the person's role, and signing out returns to the picker", async ({ as }) => {
  const page = await as(null);
  await inspect(page, "picker");
  await page.getByLabel("Any user ID").fill("admin");
  await page.keyboard.press("Enter");
  const places = page.getByRole("navigation", { name: "Main" }).getByRole("link");
  await expect(places).toHaveText([/Moderate/, /Inbox/, /My safety/]);

  await page.goto("/nowhere");
  await expect(page.getByRole("heading", { name: "Nothing here" })).toBeFocused();
  await inspect(page, "not-found");
  await page.getByRole("button", { name: /^Account/ }).click();
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await expect(page.getByRole("heading", { name: "Pick a person" })).toBeVisible();
});

test("a member opens on the check, and a moderator on the cases unless she has a key to pass on", async ({
  as,
  stack,
}) => {
  const ada = await stack.person("Ada");
  await stack.coop("Harbour", [await stack.person("Cleo")], [ada]);
  const page = await as(ada);
  await expect(page).toHaveURL("/check");
  await stack.call("admin", "PUT", `/admin/users/${ada}/role`, { role: "moderator", probationary: false });
  await page.goto("/");
  await expect(page).toHaveURL("/mod");
  await stack.coop("Ada's circle", [ada]);
  await page.goto("/");
  await expect(page).toHaveURL("/check");
});

test("a coop moderator's first screen leads to the cases that wait for her vote", async ({ as, stack }) => {
  const panel = [await stack.person("Rae"), await stack.person("Sol"), await stack.person("Tam")];
  const [uma, vic] = [await stack.person("Uma"), await stack.person("Vic")];
  const coop = await stack.coop("Northgate", panel, [uma, vic]);
  await stack.report(uma, vic, { recipient_kind: "coop_mods", coop_id: coop });
  await stack.settle();
  const page = await as(panel[0]);
  await expect(page.getByText("Waiting for you in Northgate")).toBeVisible();
  await inspect(page, "check-moderator");
  await page.getByRole("link", { name: "1 case" }).click();
  await expect(page).toHaveURL(`/coops/${coop}/queue`);
  await expect(page.getByRole("button", { name: "Vote" })).toBeVisible();
});

test("the local bar shows the mail and moves the clock", async ({ as, stack }) => {
  const ada = await stack.person("Ada");
  await stack.call("host", "PUT", `/users/${ada}`, { email: `${ada}@example.org` });
  await stack.report(ada, await stack.person("Bo"));
  await stack.settle();
  const page = await as(ada, "/safety/reports");
  await expect(page.getByRole("button", { name: "Withdraw" })).toBeVisible();
  await page.getByRole("button", { name: "Mail" }).click();
  await expect(page.getByRole("listitem").filter({ hasText: `${ada}@example.org` })).toContainText("was received");
  await page.keyboard.press("Escape");

  await page.getByRole("button", { name: /^Move the clock/ }).click();
  await page.getByRole("menuitem", { name: "Forward 1 day" }).click();
  await expect(page.getByText("24 hours ago")).toBeVisible();
  await expect(page.getByRole("button", { name: "Withdraw" })).toHaveCount(0);
});
