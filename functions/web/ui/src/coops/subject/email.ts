import { legible, trim } from "./text";

const named = /^([^<>]*)<([^<>]*)>$/;
const address = /^([^\t\n\f\r @<>(),;:"\\]+)@([\p{L}\p{M}\p{N}_-]+(?:\.[\p{L}\p{M}\p{N}_-]+)+)$/u;

/** The normal form of a cleaned value, or undefined if it is not one address. */
export function email(value: string): string | undefined {
  const bare = withoutName(value.toLowerCase());
  const [, mailbox, domain] = address.exec(withoutLink(bare)) ?? [];
  if (!mailbox || !domain) return undefined;
  const gmail = domain === "gmail.com" || domain === "googlemail.com";
  const untagged = mailbox.replace(/\+.*/s, "");
  const local = gmail ? untagged.replaceAll(".", "") : untagged;
  return local ? `${local}@${gmail ? "gmail.com" : domain}` : undefined;
}

function withoutName(value: string): string {
  const [, before, inside] = named.exec(value) ?? [];
  if (before === undefined || inside === undefined) return value;
  const name = before.replace(/^["' ]+|["' ]+$/g, "");
  // Another address in place of the name would go unchecked.
  return name.includes("@") && name !== trim(inside) ? "" : trim(inside);
}

function withoutLink(value: string): string {
  if (!value.startsWith("mailto:")) return value;
  try {
    const plain = decodeURIComponent(value.slice("mailto:".length).replace(/\?.*/s, ""));
    return legible(plain).toLowerCase();
  } catch {
    return "";
  }
}
