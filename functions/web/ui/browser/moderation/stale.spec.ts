// What changes while a screen is open must not be acted on unseen.
import { button, expect, inspect } from "../harness/index.ts";
import { send, test } from "./platform.ts";

const context = { kind: "peer_dm", id: "m1" };

test("a report that has become urgent is not dismissed before the moderator knows", async ({ as, platform }) => {
  const [hal, ada, bo] = [await platform.moderator("Hal"), await platform.person("Ada"), await platform.person("Bo")];
  const report = await platform.report(ada, bo, { context });
  const page = await as(hal, `/mod/reports/${report}`, platform);
  const dialog = page.getByRole("dialog");
  await button(page, "Dismiss").click();
  await dialog.locator("textarea").first().fill("Harmless.");
  await platform.report(ada, bo, { context, urgent: true, notes: "He is outside." });
  await button(dialog, "Dismiss").click();
  await expect(dialog.getByRole("alert")).toContainText("a reporter now fears harm");
  await expect(dialog).toContainText("You are dismissing an urgent report");
  await inspect(page, "mod-now-urgent");
  expect(await platform.call(ada, "GET", `/reports/${report}`)).toMatchObject({ resolved_at: null });
  await send(page, "Dismiss");
  expect(await platform.call(ada, "GET", `/reports/${report}`)).toMatchObject({ status: "dismissed" });
});

test("a deciding vote waits until the moderator knows that the reporter now fears harm", async ({ as, platform }) => {
  const [rae, ada, bo] = [await platform.person("Rae"), await platform.person("Ada"), await platform.person("Bo")];
  const coop_id = await platform.coop("Northgate", [rae], [ada, bo]);
  const filing = { context, recipient_kind: "coop_mods", coop_id };
  await platform.report(ada, bo, filing);
  await platform.settle();
  const page = await as(rae, `/coops/${coop_id}/queue`, platform);
  await button(page, "Vote").click();
  await page.getByLabel("Remove from the coop").check();
  await platform.report(ada, bo, { ...filing, urgent: true });
  await button(page, "Cast the deciding vote").click();
  await expect(page.getByRole("dialog")).toContainText("a measure tells them");
  expect((await platform.call(bo, "GET", "/me/sanctions")).items).toEqual([]);
  await button(page, "Cast the deciding vote").click();
  await expect(page.getByText("The case is decided.")).toBeVisible();
});

test("a removal that joins a held violation is shown before it is cosigned", async ({ as, platform }) => {
  const [ivy, hal] = [await platform.moderator("Ivy", true), await platform.moderator("Hal")];
  const [ada, bo, cy] = [await platform.person("Ada"), await platform.person("Bo"), await platform.person("Cy")];
  const finding = { resolution: "violation_confirmed", rule_reference: "2", note: "Rude." };
  await platform.call(ivy, "POST", `/mod/reports/${await platform.report(ada, bo, { context })}/resolve`, finding);
  await platform.settle();
  const admin = await as("admin", "/admin/cosigns", platform);
  const dialog = admin.getByRole("dialog");
  await button(admin, "Cosign").click();
  await expect(dialog).toContainText("First violation");

  const joined = await platform.report(cy, bo, { context });
  await platform.call(hal, "POST", `/mod/reports/${joined}/resolve`, { ...finding, remove_content: true });
  await button(dialog, "Cosign and apply").click();
  await expect(dialog).toContainText("The content will be taken down");
  expect(await platform.standing(bo)).toMatchObject({ violation_count: 0 });

  const other = await as("admin", `/mod/reports/${joined}`, platform);
  await expect(other.getByText("This waits for an admin's cosign")).toBeVisible();
  await expect(button(other, "Cosign")).toHaveCount(0);
  await button(dialog, "Cosign and apply").click();
  await expect(admin.getByText("Cosigned by you")).toBeVisible();
});

test("past the day's limit, a repeat of an urgent report says that nobody was alerted", async ({ as, platform }) => {
  const [ada, bo] = [await platform.person("Ada"), await platform.person("Bo")];
  for (let n = 0; n < 3; n++) await platform.report(ada, bo, { urgent: true });
  const page = await as(ada, `/peer#target=${bo}&name=Bo&action=report`, platform);
  await expect(page.getByText("They are usually told that there is a report")).toBeVisible();
  await page.getByRole("radio", { name: "Violence or threats" }).check();
  await page.getByLabel("I fear that someone").check();
  await button(page, "Send urgent report").click();
  await expect(page.getByRole("dialog")).toContainText("Nobody was alerted");
  await expect(page.getByRole("dialog")).not.toContainText("are being alerted");
});
