import { expect, type Locator, type Page } from "@playwright/test";

// Each finds its element by the whole of its name.
type Scope = Page | Locator;

export const button = (within: Scope, name: string | RegExp) => within.getByRole("button", { name, exact: true });
export const link = (within: Scope, name: string | RegExp) => within.getByRole("link", { name, exact: true });
export const heading = (within: Scope, name: string) => within.getByRole("heading", { name, exact: true });
export const choice = (within: Scope, name: string) => within.getByLabel(name, { exact: true });

/** Presses Tab until the target has the focus, and fails if it never does. */
export async function tabTo(page: Page, target: Locator): Promise<void> {
  await expect(target).toBeVisible();
  for (let presses = 0; presses < 80; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press("Tab");
  }
  throw new Error(`Tab never reaches ${target}`);
}

/** Reaches the target by Tab, and presses a key on it. */
export async function press(target: Locator, key = "Enter"): Promise<void> {
  await tabTo(target.page(), target);
  await target.page().keyboard.press(key);
}

/** A draft is encrypted a moment after it is typed. Until then the app has the browser ask, which a test would wave away. */
export async function reloadWhenSaved(page: Page): Promise<void> {
  await expect
    .poll(() => page.evaluate(() => dispatchEvent(new Event("beforeunload", { cancelable: true }))))
    .toBe(true);
  await page.reload();
}
