import { spawnSync } from "node:child_process";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import { binary, button, environment, expect, type Stack } from "../harness/index.ts";

/** The `lookout` command as a person, on a device of their own. */
export async function commandOf(stack: Stack, person: string) {
  const home = join(stack.folder, person);
  const env = {
    ...environment,
    HOME: home,
    LOOKOUT_HOME: home,
    LOOKOUT_URL: stack.url,
    LOOKOUT_TOKEN: await stack.token(person),
  };
  return (args: string[], status = 0): string => {
    const run = spawnSync(binary, args, { env, encoding: "utf8" });
    expect(run.status, run.stdout + run.stderr).toBe(status);
    return run.stdout;
  };
}

export async function check(page: Page, value: string, verdict: string): Promise<void> {
  await page.locator(".subject input").fill(value);
  await button(page, "Check").click();
  await expect(page.locator(".verdict h2")).toHaveText(verdict);
}
