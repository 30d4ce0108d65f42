import { button, choice, expect, heading, inspect, link, markup, reloadWhenSaved, test } from "./harness/index.ts";

test("three votes decide a report", async ({ as, stack }) => {
  const panel = [await stack.person("Rae"), await stack.person("Sol"), await stack.person("Tam")];
  const [uma, vic] = [await stack.person("Uma"), await stack.person("Vic")];
  const coop = await stack.coop("Northgate", panel, [uma, vic]);
  const notes = `Keeps writing at night. ${markup}`;
  await stack.report(uma, vic, {
    category: "harassment",
    notes,
    recipient_kind: "coop_mods",
    coop_id: coop,
  });
  await stack.settle();

  // All three open the queue before anyone has voted.
  const pages = await Promise.all(panel.map((voter) => as(voter, `/coops/${coop}/queue`)));
  for (const page of pages) await expect(button(page, "Vote")).toBeVisible();
  for (const [cast, page] of pages.entries()) {
    const report = page.getByRole("article");
    await expect(report).toContainText(notes);
    await expect(report).toContainText("in 14 days");
    await button(page, "Vote").click();
    await choice(page, "Remove from the coop").check();
    await page.getByLabel("Note").fill(`Vote ${cast}: ${markup}`);
    await button(page, "Cast vote").click();
    if (cast === 2) {
      await expect(page.getByText("They are removed from the coop at once")).toBeVisible();
      expect((await stack.call(vic, "GET", "/me/sanctions")).items).toEqual([]);
      await inspect(page, "moderate-vote");
      await button(page, "Cast the deciding vote").click();
    }
    await expect(report).toContainText(`Remove from the coop${cast + 1} of 3`);
    await expect(report).toContainText(`Vote ${cast}: ${markup}`);
    await expect(report).toContainText(cast === 2 ? "Resolved" : "Your vote: Remove from the coop");
    if (cast === 1) await inspect(page, "moderate-queue");
    await page.close();
  }
  expect((await stack.call(vic, "GET", "/me/sanctions")).items).toMatchObject([{ kind: "coop_removal" }]);
});

test("a person finds a coop, cancels, declines, joins, is suspended and leaves, and it is dissolved", async ({
  as,
  stack,
}) => {
  const [wen, yas] = [await stack.person("Wen"), await stack.person("Yas")];
  const coop = await stack.coop("Canal", [wen]);
  const moderator = await as(wen, `/coops/${coop}/settings`);
  await choice(moderator, "Name").fill(markup);
  await choice(moderator, "City").fill("Leipzig");
  await choice(moderator, "Days before a new member can publish").fill("7");
  await choice(moderator, "Offer this coop for suggestions").check();
  const meanwhile = { scope: { country: "Germany" }, config: { anonymous_reports_allowed: false } };
  await stack.call(wen, "PATCH", `/coops/${coop}`, meanwhile);
  await button(moderator, "Save changes").click();
  await expect(moderator.getByText("Waiting for an admin")).toBeVisible();
  expect(await stack.call(wen, "GET", `/coops/${coop}`)).toMatchObject(meanwhile);
  await expect(choice(moderator, "Country")).toHaveValue("Germany");
  await inspect(moderator, "moderate-rules");
  await stack.call("admin", "PATCH", `/coops/${coop}`, { suggested: true });
  await stack.settle();

  const page = await as(yas, "/coops/find");
  await choice(page, "City").fill("leipzig");
  await button(page, "Find coops").click();
  await expect(page.getByRole("list", { name: "Suggested coops" })).toContainText(markup);
  await inspect(page, "coops-find");
  await choice(page, "Link or ID of the coop").fill(`Join us: ${stack.url}/coops/${coop.toUpperCase()}.`);
  await button(page, "Continue").click();
  await page.getByLabel("Message").fill(`Wen knows me. ${markup}`);
  await inspect(page, "coops-apply");
  await reloadWhenSaved(page);
  await expect(page.getByLabel("Message")).toHaveValue(`Wen knows me. ${markup}`);
  await button(page, "Apply to join").click();
  await expect(heading(page, markup)).toBeVisible();
  await inspect(page, "coops-pending");

  await test.step("cancelling and declining leave no place in the coop, and applying again works", async () => {
    const expectOutside = async () => {
      await expect(page.getByText("You are in no coop")).toBeVisible();
      expect((await stack.call(yas, "GET", "/coops")).items).toEqual([]);
    };
    await button(page, "Cancel my application").click();
    await expectOutside();

    await stack.call(wen, "POST", `/coops/${coop}/members/${yas}`, { action: "invite" });
    await page.goBack();
    await button(page, "Decline").click();
    await inspect(page, "coops-decline");
    await button(page.getByRole("dialog"), "Decline").click();
    await expectOutside();

    await page.goBack();
    await page.getByLabel("Message").fill(`Wen knows me. ${markup}`);
    await button(page, "Apply to join").click();
    await expect(button(page, "Cancel my application")).toBeVisible();
  });

  await link(moderator, "People").click();
  await expect(moderator.getByText(`Wen knows me. ${markup}`)).toBeVisible();
  await inspect(moderator, "moderate-people");
  await button(moderator, "Approve").click();
  await moderator.getByRole("list", { name: "Members" }).getByRole("button", { name: "Actions for Yas" }).click();
  await moderator.getByRole("menuitem", { name: "Suspend" }).click();
  await choice(moderator, "Reason").fill(`Shared a warning. ${markup}`);
  await button(moderator, "Suspend").click();
  await expect(moderator.getByText("Suspended", { exact: true })).toBeVisible();

  await page.goto(`/coops/${coop}/members`);
  await expect(page.getByText(`Shared a warning. ${markup}`)).toBeVisible();
  await expect(link(page, "New warning")).toBeHidden();
  await expect(page.getByRole("list", { name: "Members" })).toContainText("Wen");
  await inspect(page, "coops-suspended");
  await link(page, "Rules").click();
  await expect(page.getByText("A new member can publish after 7 days.")).toBeVisible();
  await inspect(page, "coops-rules");
  await button(page, "Report Wen").click();
  await expect(page.getByRole("dialog")).toContainText("Report Wen");
  await page.keyboard.press("Escape");
  await button(page, "Leave this coop").click();
  await button(page, "Continue").click();
  await button(page, "Leave the coop").click();
  await expect(page.getByText("You are in no coop")).toBeVisible();

  await test.step("a former member is locked out by her ID, and that can be undone", async () => {
    const dialog = moderator.getByRole("dialog");
    const act = async (id, action) => {
      await choice(dialog, "User ID").fill(id);
      await dialog.getByRole("radio", { name: action }).check();
      await button(dialog, action).click();
    };
    const lockOut = button(moderator, "Lock out a former member");
    await lockOut.click();
    await act("mistyped", "Lock out");
    await expect(dialog.getByRole("alert")).toContainText("not a member");
    await inspect(moderator, "moderate-former");
    await act(yas, "Lock out");
    await expect(dialog).toContainText(`${yas} is locked out, but their device may still hold the coop's key`);
    await button(dialog, "Not now").click();
    await lockOut.click();
    await act(yas, "Reinstate");
    await expect(moderator.getByText(`${yas} is not locked out`)).toBeVisible();
    await expect(dialog).toHaveCount(0);
  });

  await stack.call("admin", "POST", `/admin/coops/${coop}/dissolve`, { note: "Abandoned." });
  await moderator.goto(`/coops/${coop}`);
  await expect(moderator.getByText("An admin has dissolved this coop")).toBeVisible();
  await inspect(moderator, "coops-dissolved");
});
