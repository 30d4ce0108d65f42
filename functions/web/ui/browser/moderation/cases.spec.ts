import { button, expect, heading, inspect, link, loseRequest, markup, reloadWhenSaved } from "../harness/index.ts";
import { expectQuoted, send, test } from "./platform.ts";

const rulebook = {
  rules: [
    { id: "1.1", title: "No adverts", text: "Do not post adverts in a salon." },
    { id: "2.1", title: "No threats", text: "Never threaten anyone." },
  ],
  help: [{ label: "Night line", phone: "+49 30 555 0100", country: "DE" }],
};

test("a moderator meets a threat first, and clears forty reports with one decision in under ten keys", async ({
  as,
  platform,
}) => {
  const [hal, ada] = [await platform.moderator("Hal"), await platform.person("Ada Lind")];
  const [spammer, bully] = [await platform.person("Sam"), await platform.person("Bo")];
  await platform.call("admin", "PUT", "/admin/rulebook", rulebook);
  const context = { kind: "salon", id: "m1", excerpt: "Cheap followers, today only!" };
  for (let n = 0; n < 40; n++) await platform.report(`reporter-${n}`, spammer, { context });
  await platform.report(ada, bully, { category: "violence", urgent: true, notes: "He said he would wait outside." });
  await platform.settle();

  const page = await as(hal, "/", platform);
  const { keyboard } = page;
  const dialog = page.getByRole("dialog");
  await expect(page.getByRole("list", { name: "Cases" }).getByRole("link")).toHaveText([
    /^Bo.*1 report.*Urgent/,
    /^Sam.*40 reports/,
  ]);
  await inspect(page, "mod-cases");
  await keyboard.press("n");
  await expect(heading(page, "Bo")).toBeVisible();
  await page.getByText("Help to pass on").click();
  await expect(link(page, "+49 30 555 0100")).toHaveAttribute("href", "tel:+49305550100");
  await inspect(page, "mod-case-urgent");
  await button(page, "Caution").click();
  await dialog.getByLabel("Statement to the person").fill("Leave ada alone.");
  await expect(dialog.getByRole("alert")).toContainText(/names a reporter.*Ada Lind/);
  await inspect(page, "mod-caution");
  await dialog.getByLabel("Statement to the person").fill("Threats are not allowed.");
  await expect(dialog.getByRole("alert")).toHaveCount(0);
  await send(page, "Give caution");
  await expect(page.getByText("Cautioned: 1 report")).toBeVisible();

  // From here every key counts, modifiers too. The note is inserted, which presses none.
  await page.evaluate(() => addEventListener("keydown", () => (window.presses = (window.presses ?? 0) + 1), true));
  const decisions = [];
  page.on("request", (request) => /\/(resolve|dismiss)$/.test(request.url()) && decisions.push(request.url()));
  await keyboard.press("n");
  await expect(page.getByText("40 open reports")).toBeVisible();
  await inspect(page, "mod-case-forty");
  await keyboard.press("v");
  await expect(dialog).toContainText(/First violation: 7 days.*covers 40 reports/);
  await keyboard.press("ArrowDown");
  await expect(dialog).toContainText("Do not post adverts");
  await keyboard.press("Tab");
  await keyboard.insertText("One advert, forty times reported.");
  await inspect(page, "mod-confirm-forty");
  await keyboard.press("Control+Enter");
  await expect(page.getByText("Violation confirmed: 40 reports")).toBeVisible();
  expect(await page.evaluate(() => window.presses)).toBe(6);
  expect(decisions).toHaveLength(1);
  await inspect(page, "mod-case-cleared");

  expect(await platform.standing(spammer)).toMatchObject({ violation_count: 1, is_indefinitely_restricted: false });
  await platform.settle();
  expect((await platform.call(hal, "GET", "/mod/reports")).items).toEqual([]);
  await keyboard.press("n");
  await expect(page.getByText("Nothing is waiting")).toBeVisible();

  const target = await as(bully, "/safety/measures", platform);
  await expect(target.getByRole("list", { name: "Cautions" })).toContainText("Threats are not allowed.");
  await expect(target.locator("body")).not.toContainText(/Ada|Hal|onerror/);
});

test("a group says what it left open, and one act counts once unless it is a new incident", async ({
  as,
  platform,
}) => {
  const [hal, bo] = [await platform.moderator("Hal"), await platform.person("Bo")];
  const context = { kind: "peer_dm", id: "m1" };
  for (const by of ["a", "b", "c"]) await platform.report(by, bo, { context });
  await platform.report("host", bo, { category: "language", ai_analysis: { label: markup, score: 0.93 } });
  await platform.settle();

  const page = await as(hal, `/mod/cases/${bo}`, platform);
  const dialog = page.getByRole("dialog");
  await page.getByText("What the host claims").click();
  await expect(page.locator(".claim")).toContainText(`Lookout has not checked it.Its automatic analysislabel${markup}`);

  await button(page, "Confirm a violation").first().click();
  await dialog.getByLabel("Rule").fill("4.2");
  await dialog.getByLabel("Ask for the content").check();
  await expect(dialog).toContainText("Removing a private message names its reporter");
  await loseRequest(page, "**/close-with");
  await send(page, "Confirm violation");
  await expect(page.getByText("Left out: 2 reports, still open")).toBeVisible();
  await inspect(page, "mod-case-partial");
  await platform.settle();
  await page.reload();
  await button(page, "Give these 2 the same outcome").click();
  await button(dialog, "Give the same outcome").click();
  await expect(page.getByText("Violation confirmed: 2 reports")).toBeVisible();
  expect((await platform.call(bo, "GET", "/me/violations")).items).toMatchObject([{ content_removed: true }]);

  await page.goto(`/mod/reports/${await platform.report("d", bo, { context })}`);
  await button(page, "Confirm a violation").click();
  await expect(dialog).toContainText("This content already counts as a violation");
  await dialog.getByLabel("This is a new incident").check();
  await expect(dialog).toContainText("Second violation: 30 days");
  await dialog.getByLabel("Rule").fill("4.2");
  await send(page, "Confirm violation");
  expect(await platform.standing(bo)).toMatchObject({ violation_count: 2 });

  await test.step("the person appeals a violation, and once it is revoked no screen shows it in force", async () => {
    const report = page.url();
    const target = await as(bo, "/safety/measures", platform);
    await button(target, "Appeal").first().click();
    await send(target, "Send appeal");
    const [appeal] = (await platform.call(bo, "GET", "/me/appeals")).items;
    const admin = await as("admin", `/admin/appeals/${appeal.id}`, platform);
    await expect(admin.getByRole("main")).toContainText(/Why the measure was taken.*Second violation.*By Hal/);
    await button(admin, "Approve").click();
    await admin.getByLabel("Statement to the person").fill("It was the same message.");
    await send(admin, "Approve");
    await target.reload();
    await expect(target.getByRole("list", { name: "Appeals" })).toContainText("It was the same message.");

    await page.reload();
    await expect(page.locator(".decision")).toContainText("Overturned");
    const reporter = await as("d", new URL(report).pathname.replace("/mod/", "/safety/"), platform);
    await expect(reporter.getByRole("main")).toContainText("was overturned");
    await expect(reporter.getByRole("main")).not.toContainText("Violation confirmed");
  });
});

test("an admin writes the rulebook, and a reporter in fear gets help, a thread and no dead end", async ({
  as,
  platform,
}) => {
  const [hal, ada, bo] = [await platform.moderator("Hal"), await platform.person("Ada"), await platform.person("Bo")];
  await platform.coop("Harbour", [await platform.person("Cleo")], [ada, bo]);
  const admin = await as("admin", "/admin/rulebook", platform);
  await button(admin, "Add a rule").click();
  await admin.getByLabel("Number").fill("2.1");
  await admin.getByLabel("Title").fill("No threats");
  await expect(admin.getByText("Rule 1 needs a number, a title and a text.")).toBeVisible();
  await admin.getByLabel("Text", { exact: true }).fill(markup);
  await button(admin, "Add a place").click();
  await admin.getByLabel("Name").fill("Night line");
  await admin.getByLabel("Phone").fill("030 555 0100");
  await admin.getByLabel("Country").fill("de");
  await platform.call("admin", "PUT", "/admin/rulebook", { rules: [], help: [{ label: "Theirs", phone: "112" }] });
  await button(admin, "Save the rulebook").click();
  await expect(admin.getByRole("alert")).toContainText("Another admin has changed the rulebook");
  await inspect(admin, "admin-rulebook");
  await button(admin, "Save the rulebook").click();
  await expect(admin.getByText("The rulebook is saved")).toBeVisible();

  const page = await as(ada, `/peer#target=${bo}&name=Bo&action=report`, platform);
  const dialog = page.getByRole("dialog");
  await page.setViewportSize({ width: 360, height: 640 });
  await page.getByRole("radio", { name: "Violence or threats" }).check();
  await expect(dialog.getByText("Lookout is not an emergency service")).toBeInViewport();
  await expect(dialog.locator("form > *").first()).toContainText("Night line (Germany)030 555 0100");
  await page.getByRole("radio", { name: "Moderators of Harbour" }).check();
  await expect(dialog).toContainText("They may work out that it was you");
  await page.getByLabel("I fear that someone").check();
  await page.getByLabel("Notes").fill("He rang from +49 30 1234567 and said he is outside.");
  await inspect(page, "report-urgent");
  await button(dialog, "Send it to the platform instead").click();
  await reloadWhenSaved(page);
  await button(dialog, "Send urgent report").click();
  await expect(dialog).toContainText(/Platform moderators are being alerted.*He rang from \[removed\] and said/);
  await inspect(page, "report-urgent-sent");
  await button(dialog, "Done").click();

  await test.step("a second incident joins the thread", async () => {
    await page.getByRole("button", { name: /^Report/ }).click();
    await page.getByRole("radio", { name: "Violence or threats" }).check();
    await page.getByLabel("Notes").fill("He came back tonight.");
    await button(dialog, "Send report").click();
    await expect(dialog).toContainText("Platform moderators review it, and will read what you add");
    await inspect(page, "report-duplicate");
    await button(dialog, "Add this to my report").click();
    await expect(page.getByRole("list", { name: "Messages" })).toContainText("He came back tonight.");
  });

  await platform.settle();
  const reviewer = await as(hal, "/inbox", platform);
  await reviewer.getByRole("listitem").filter({ hasText: "Urgent report" }).getByRole("link").click();
  await expect(reviewer.getByRole("list", { name: "Messages" })).toContainText(/The reporter.*He came back/);
  await reviewer.getByLabel("Write a message").fill("He has a history.");
  await button(reviewer, "Add for reviewers only").click();
  await expect(reviewer.getByLabel("Write a message")).toHaveValue("");
  await reviewer.getByLabel("Write a message").fill(markup);
  await button(reviewer, "Send to the reporter").click();
  await expectQuoted(reviewer, 1);
  await inspect(reviewer, "mod-report-thread");

  await platform.settle();
  await link(page, /^Inbox/).click();
  await page.getByRole("listitem").filter({ hasText: "A reply to your report" }).getByRole("link").click();
  await expectQuoted(page, 1);
  await expect(page.getByRole("main")).not.toContainText(/Hal|history/);
  await inspect(page, "report-thread");
  expect((await platform.call(bo, "GET", "/me/notifications")).items.map(({ type }) => type)).not.toContain("reported");
  await page.goto("/safety/rules");
  await expect(page.getByRole("main")).toContainText(`2.1 No threats${markup}`);
  await inspect(page, "rules");
});

test("an admin finds a person by name, notes, sanctions for a time and pauses them", async ({ as, platform }) => {
  const zoe = await platform.person("Zoë Vries");
  await platform.settle();
  const page = await as("admin", "/mod/people/nobody", platform);
  const dialog = page.getByRole("dialog");
  await expect(page.getByText("Lookout knows no account with this ID")).toBeVisible();
  await expect(page.getByRole("main")).not.toContainText(/No restriction|No caution/);

  await page.goto("/mod/people");
  await page.getByLabel("Name or user ID").fill("ZOE");
  await page.keyboard.press("Enter");
  await expect(link(page, /^Zoë Vries/)).toBeVisible();
  await inspect(page, "mod-find");
  await link(page, /^Zoë Vries/).click();
  await button(page, "Add a note").click();
  await send(page, "Add note");
  await expectQuoted(page, 1);

  await button(page, "Sanction").click();
  await page.getByRole("radio", { name: "Account suspension" }).check();
  await dialog.getByLabel("Days").fill("3.5");
  await expect(button(dialog, "Apply sanction")).toBeDisabled();
  await dialog.getByLabel("Days").fill("3 days");
  await dialog.getByLabel("Rule").fill("7");
  await inspect(page, "admin-direct-sanction");
  await send(page, "Apply sanction");
  await expect(page.getByRole("list", { name: "Sanctions" })).toContainText(/In force.*without a report/);
  await button(page, "Pause reporting").click();
  await dialog.getByLabel("Days").fill("10");
  await send(page, "Pause reporting");
  await expect(page.getByText("Reporting paused until")).toBeVisible();

  await platform.advance(3 * 86_400 + 60);
  const person = await as(zoe, "/safety/measures", platform);
  await expect(person.getByRole("list", { name: "Sanctions" })).toContainText(/Ended.*Rule 7/);
  await expect(person.getByRole("main")).toContainText("Your reporting is paused");
  await expect(person.getByRole("main")).not.toContainText(/In force|Something else|onerror/);
  await button(page, "End the pause").click();
  await button(dialog, "End the pause").click();
  await expect(button(page, "Pause reporting")).toBeVisible();

  await page.goto("/admin/migrations");
  const { items } = await platform.call("admin", "GET", "/admin/migrations");
  await expect(page.getByRole("list", { name: "Migrations" }).locator(".badge")).toHaveText(items.map(() => "Done"));
  await inspect(page, "admin-migrations");
});
