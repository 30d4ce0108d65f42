// What a screen says when it could not do all that it offers.
import { check, commandOf, coopWithCommand, publish } from "./coops/tools.ts";
import { button, choice, expect, inspect, link, reloadWhenSaved, test } from "./harness/index.ts";

test("an interest names the coop whose key is missing, and is set there once it has come", async ({ as, stack }) => {
  const { page, moderator } = await coopWithCommand(as, stack);
  const sam = await stack.person("Sam");
  const keyless = await stack.coop("Keyless", [sam], [moderator]);
  await page.goto("/check");
  await check(page, "@booked", "Cannot check");
  await choice(page, "I am talking to this person").check();
  const silent = page.getByRole("status").filter({ hasText: "You may miss an alert" });
  await expect(silent).toContainText("Keyless: No moderator has made");
  await expect(page.getByText(/^Until .+ you are alerted/)).toBeVisible();
  await inspect(page, "check-interest-missing");

  const lookout = await commandOf(stack, sam);
  lookout(["keys", "setup"]);
  lookout(["coops", "grant"]);
  await page.reload();
  await button(page, "Set it now").click();
  await expect(silent).toBeHidden();
  await expect
    .poll(async () => (await stack.call(moderator, "GET", "/me/interests")).items.map(({ coop_id }) => coop_id))
    .toContain(keyless);
});

test("a coop that is joined while a check runs is a gap", async ({ as, stack }) => {
  const { page, moderator } = await coopWithCommand(as, stack);
  await page.goto("/check");
  const lookUp = new Promise((hold) => void page.route(/\/lookups$/, hold, { times: 1 }));
  await page.locator(".subject textarea").fill("@stranger");
  await button(page, "Check").click();
  const held = await lookUp;
  await stack.coop("Newer", [await stack.person("Sam")], [moderator]);
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await expect(page.getByText(/^In .*Newer/)).toBeVisible();
  await held.continue();
  await expect(page.locator(".verdict h2")).toHaveText("Cannot check");
  await expect(page.getByText("Newer: You joined it while the check ran.")).toBeVisible();
});

test("a coop's only moderator is warned at each step of a lost phone", async ({ as, stack }) => {
  const { page } = await coopWithCommand(as, stack);
  const dialog = page.getByRole("dialog");
  await page.goto("/coops/key");
  await button(page, "Make a new key").click();
  await expect(dialog).toContainText("You are the only moderator of Lakeside");
  await button(dialog, "Cancel").click();
  await button(page, "Lock me out").click();
  await expect(dialog).toContainText("You are the only moderator of Lakeside");
  await inspect(page, "key-lock-out-alone");
  await button(dialog, "Lock me out").click();
  await expect(button(page, "Lock me out")).toHaveCount(0);
  await button(page, "Make a new key").click();
  await expect(dialog).toContainText("If you were the only moderator of Lakeside");
  await inspect(page, "key-replace-locked-out");
});

test("a list of identifiers survives a reload, and withdrawing names an unreadable coop", async ({ as, stack }) => {
  const { page, moderator } = await coopWithCommand(as, stack);
  const shut = await stack.coop("Shut", [await stack.person("Sam")], [moderator]);
  await stack.call(moderator, "POST", `/coops/${shut}/members/${moderator}`, { action: "lock_out" });
  await page.goto("/coops/compose");
  const fields = page.locator(".subject input");
  await fields.fill("@first");
  await button(page, "Add a number or name").click();
  await fields.last().fill("@second");
  await link(page, "Check").click();
  await button(page, "Keep writing").click();
  page.once("dialog", (question) => question.accept());
  await page.reload();
  await expect(fields).toHaveCount(2);

  await choice(page, "Unsafe").check();
  await choice(page, "What happened").fill("Would not leave until I called a neighbour.");
  await publish(page);
  await link(page, "Check").click();
  await check(page, "@second", "Stop");
  await link(page, /^Open/).click();
  await button(page, "Withdraw").click();
  await expect(page.getByRole("dialog")).toContainText("If you also published it in Shut");
});

test("a moderator's filter and chosen action survive a reload", async ({ as, stack }) => {
  const { page, coop } = await coopWithCommand(as, stack);
  for (const [tab, label, empty] of [
    ["queue", "Resolved", "No such cases"],
    ["disputes", "Ended", "No ended disputes"],
  ]) {
    await page.goto(`/coops/${coop}/${tab}`);
    await choice(page, "Show").selectOption({ label });
    await page.reload();
    await expect(page.getByText(empty)).toBeVisible();
  }

  await page.goto(`/coops/${coop}/people`);
  const reinstate = page.getByRole("radio", { name: "Reinstate" });
  await button(page, "Lock out a former member").click();
  await reinstate.check();
  await choice(page, "User ID").fill("someone");
  await reloadWhenSaved(page);
  await button(page, "Lock out a former member").click();
  await expect(choice(page, "User ID")).toHaveValue("someone");
  await expect(reinstate).toBeChecked();
});
