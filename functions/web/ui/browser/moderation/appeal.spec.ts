import { button, expect, inspect, link, markup } from "../harness/index.ts";
import { expectQuoted, send, test } from "./platform.ts";

test("a block and report, three votes, the sanction, the appeal and its reversal, then a reinstatement", async ({
  as,
  platform,
}) => {
  const panel = [];
  for (const name of ["Cleo", "Dev", "Eli", "Fay", "Gus"]) panel.push(await platform.person(name));
  const [ada, bo] = [await platform.person("Ada"), await platform.person("Bo")];
  const coop = await platform.coop("Harbour", panel, [ada, bo]);

  const reporter = await as(ada, `/peer#target=${bo}`, platform);
  await reporter.getByRole("button", { name: /^Report/ }).click();
  await reporter.getByRole("radio", { name: "Moderators of Harbour" }).check();
  await reporter.getByRole("radio", { name: "Harassment" }).check();
  await reporter.getByLabel("Block them too").check();
  await reporter.getByLabel("Notes").fill(markup);
  await button(reporter, "Send report").click();
  await button(reporter, "Done").click();
  await platform.settle();

  for (const voter of panel.slice(0, 3)) {
    expect(await platform.standing(bo)).toMatchObject({ shadowbanned: false });
    const page = await as(voter, `/coops/${coop}/queue`, platform);
    if (voter === panel[0]) {
      await page.getByText("Write to the reporter").click();
      await page.getByLabel("Write a message").fill("When was this?");
      await button(page, "Send to the reporter").click();
    }
    await expect(page.getByRole("list", { name: "Messages" })).toContainText("When was this?");
    await button(page, "Vote").click();
    await page.getByRole("radio", { name: "Hide from the directory" }).check();
    await send(page, voter === panel[2] ? "Cast the deciding vote" : "Cast vote");
    await page.close();
  }
  expect(await platform.standing(bo)).toMatchObject({ shadowbanned: true });

  const target = await as(bo, "/safety/measures", platform);
  await button(target, "Appeal").click();
  await send(target, "Send appeal");
  await platform.settle();

  const admin = await as("admin", "/admin", platform);
  await admin.getByRole("link", { name: /^Appeals.*Oldest.*1$/ }).click();
  await expect(admin.getByRole("list", { name: "Appeals" })).toContainText("Bo");
  await inspect(admin, "admin-appeals");
  await admin.getByRole("link", { name: /Appeal against a sanction/ }).click();
  await expect(admin.getByText("3 votes, with 3 of 5 needed")).toBeVisible();
  await expectQuoted(admin, 5);
  await inspect(admin, "admin-appeal");
  await button(admin, "Approve").click();
  await expect(admin.getByRole("dialog")).toContainText("The sanction is reversed at once");
  await send(admin, "Approve");
  await expect(admin.getByText("No restriction")).toBeVisible();
  await expectQuoted(admin, 6);

  expect(await platform.standing(bo)).toMatchObject({ shadowbanned: false });
  expect((await platform.call(ada, "GET", "/blocks")).items).toMatchObject([{ user_id: bo }]);
  await reporter.goto("/safety/reports");
  await expect(reporter.getByRole("main")).toContainText(/Coop moderators.*was overturned/);
  await expect(reporter.getByRole("main")).not.toContainText("Sanction applied");
  await target.reload();
  await expect(target.getByText("Reversed", { exact: true })).toBeVisible();
  await expect(target.locator("body")).not.toContainText(/\bAda\b|ada-|Cleo/);

  await platform.settle();
  await admin.getByRole("link", { name: "Audit trail" }).click();
  await admin.getByRole("link", { name: "Case's trail" }).first().click();
  const events = admin.locator(".timeline strong");
  await expect(events.last()).toHaveText("Report filed");
  await expect(events.getByText("Vote cast")).toHaveCount(3);
  await expect(events.getByText("Sanction reversed")).toHaveCount(1);
  await expect(admin.getByRole("link", { name: "Cleo" }).first()).toBeVisible();
  await inspect(admin, "admin-audit");

  await admin.getByLabel("Events", { exact: true }).selectOption("By a person");
  await admin.getByLabel("User ID").fill(` ${ada} `);
  await admin.keyboard.press("Enter");
  await expect(events.getByText("Person blocked")).toBeVisible();
  await expect(events.getByText("Vote cast")).toHaveCount(0);
  await admin.getByLabel("Events", { exact: true }).selectOption("Of one kind");
  await admin.getByLabel("Kind", { exact: true }).selectOption("Vote cast");
  await button(admin, "Show").click();
  await expect(events).toHaveText(["Vote cast", "Vote cast", "Vote cast"]);

  await test.step("a year after a third violation, an appeal lifts the restriction", async () => {
    for (const reporter of panel.slice(0, 3)) await platform.violation(reporter, bo);
    await link(target, "My safety").first().click();
    await link(target, "Reasons and appeal").click();
    await expect(target.getByText("You can appeal from")).toBeVisible();
    await expect(button(target, "Appeal for reinstatement")).toHaveCount(0);

    await platform.advance(367 * 86_400);
    await target.reload();
    await expect(button(target, "Appeal for reinstatement")).toBeVisible();
    await inspect(target, "reinstatement");
    await button(target, "Appeal for reinstatement").click();
    await expect(target.getByRole("dialog")).toContainText("first of two appeals");
    await send(target, "Send appeal");
    await expect(target.getByText("Your appeal is waiting for an admin")).toBeVisible();
    await platform.settle();

    await link(admin, "Moderate").click();
    await link(admin, "Admin").click();
    await link(admin, /^Appeals/).click();
    await link(admin, /Appeal for reinstatement/).click();
    await expect(admin.getByRole("main")).toContainText("Appeals decided0 of 2");
    await button(admin, "Approve").click();
    await expect(admin.getByRole("dialog")).toContainText("Their restriction is lifted");
    await inspect(admin, "admin-reinstatement");
    await send(admin, "Approve");
    expect(await platform.standing(bo)).toMatchObject({ is_indefinitely_restricted: false, violation_count: 3 });
    await target.reload();
    await expect(target.getByText("Indefinite, but since lifted")).toBeVisible();
  });
});
