import { type BrowserContext, test as base, expect, type Page } from "@playwright/test";
import { Stack } from "./stack.ts";
import { Watch } from "./watch.ts";

export { button, choice, heading, link, press, reloadWhenSaved, tabTo } from "./controls.ts";
export { inspect, inspectNow } from "./inspect.ts";
export { loseReply, loseRequest, stall } from "./network.ts";
export { binary, environment, Stack } from "./stack.ts";
export { expect };

/** Put it in a free-text field, and expect to see exactly this. */
export const markup = `<img src=x onerror=alert(1)><b>bold</b> &amp; "so"`;

interface Fixtures {
  watch: Watch;
  /** Off unless a file asks for it: a worker would fetch the whole app for each device, and hide requests from `route`. */
  withServiceWorker: boolean;
  /** Opens a path on a device of its own, signed in as a person or, with null, as nobody. */
  as: (person: string | null, path?: string, on?: { url: string }) => Promise<Page>;
}

export const test = base.extend<Fixtures, { stack: Stack }>({
  stack: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const stack = new Stack();
      await stack.start();
      await use(stack);
      await stack.remove();
    },
    { scope: "worker", timeout: 120_000 },
  ],

  withServiceWorker: [false, { option: true }],

  watch: async ({ stack }, use) => {
    const watch = new Watch();
    watch.origins.add(stack.url);
    await use(watch);
    expect(watch.faults).toEqual([]);
  },

  as: async ({ browser, stack, watch, withServiceWorker }, use) => {
    const devices: BrowserContext[] = [];
    await use(async (person, path = "/", on = stack) => {
      const device = await browser.newContext({
        baseURL: on.url,
        serviceWorkers: withServiceWorker ? "allow" : "block",
      });
      devices.push(device);
      watch.origins.add(on.url);
      await watch.attach(device);
      if (person) await device.addInitScript(signInOnce, person);
      const page = await device.newPage();
      await page.goto(path);
      return page;
    });
    for (const device of devices) await device.close();
  },
});

/** Does what the picker does, on the tab's first page only, so that signing out lasts. */
function signInOnce(person: string): void {
  if (location.protocol !== "http:" || sessionStorage.getItem("test.opened")) return;
  sessionStorage.setItem("test.opened", "yes");
  sessionStorage.setItem("workbench.person", person);
}
