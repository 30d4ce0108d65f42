import { check } from "./coops/tools.ts";
import { button, expect } from "./harness/index.ts";
import { keepCopy, memberWithPhone, test, vaultNames } from "./phone/tools.ts";

test("My clients is checked without a network, beside an offline copy", async ({ as, stack, line }) => {
  const { page } = await memberWithPhone(as, stack, line);
  await page.goto("/check/clients");
  await button(page, "Add a client").click();
  await page.getByLabel("Number, email, handle or name").fill("@night_heron");
  await page.getByLabel("Avoid this client").check();
  await button(page, "Save").click();
  await expect(page.getByRole("list", { name: "My clients" })).toContainText("@night_heron");
  expect(await vaultNames(page)).not.toContain("clients");

  await keepCopy(page);
  await expect.poll(() => vaultNames(page)).toContain("clients");
  await page.evaluate(() => navigator.serviceWorker.ready.then(() => true));
  await line.cut(page);
  await page.goto("/check");
  await check(page, "t.me/night_heron", "Stop");
  await check(page, "@somebody_else", "Cannot check");
  const gaps = page.locator(".note", { hasText: "Not fully checked" }).getByRole("listitem");
  await expect(gaps).toHaveText([
    "Lakeside, My clients: Only the copy on this device was checked. It lacks anything newer.",
    "Any coop that you joined lately: Your list of coops could not be read.",
  ]);

  await test.step("it goes with the coop's copy, even while the app stays open", async () => {
    await page.clock.setSystemTime(Date.now() + 8 * 86_400_000);
    await check(page, "@night_heron", "Cannot check");
    await expect.poll(() => vaultNames(page)).not.toContain("clients");
  });

  await test.step("and comes back at the next contact, without a check", async () => {
    await page.clock.setSystemTime(Date.now());
    await page.getByRole("link", { name: "My safety" }).click();
    await line.mend(page);
    await expect.poll(() => vaultNames(page)).toContain("clients");
  });
});
