import type { Page } from "@playwright/test";
import { expect } from "../harness/index.ts";

/** All that the page's origin keeps: as it lies, and with the vault decrypted. */
export function stored(page: Page): Promise<{ raw: string; opened: string }> {
  return page.evaluate(async () => {
    const done = <T>(request: IDBRequest<T>) =>
      new Promise<T>((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const text = (bytes: ArrayBuffer) => new TextDecoder().decode(bytes);
    let raw = JSON.stringify([
      { ...localStorage },
      { ...sessionStorage },
      document.cookie,
      history.state,
      location.href,
    ]);
    let opened = "";
    for (const { name = "" } of await indexedDB.databases()) {
      const database = await done(indexedDB.open(name));
      for (const store of database.objectStoreNames) {
        const values = await done(database.transaction(store).objectStore(store).getAll());
        raw += JSON.stringify([await done(database.transaction(store).objectStore(store).getAllKeys()), values]);
        const key = values.find((value) => value instanceof CryptoKey) as CryptoKey;
        for (const { iv, data } of values.filter((value) => value.iv)) {
          raw += text(data);
          opened += text(await crypto.subtle.decrypt({ name: "AES-GCM", iv }, key, data));
        }
      }
      database.close();
    }
    return { raw, opened };
  });
}

/** Fails if the secret is in any request, or anywhere on the devices. */
export async function expectNowhere(secret: RegExp, requests: string[], pages: Page[]): Promise<void> {
  expect(requests.filter((request) => secret.test(request))).toEqual([]);
  for (const page of pages) {
    const { raw, opened } = await stored(page);
    expect(opened).toContain("AGE-SECRET-KEY-");
    expect(raw).not.toContain("AGE-SECRET-KEY-");
    expect(raw + opened).not.toMatch(secret);
  }
}
