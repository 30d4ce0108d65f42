export function isUserId(text: string): boolean {
  return /^[A-Za-z0-9][A-Za-z0-9._:@|+=~-]{0,127}$/.test(text);
}

/** The ID in a pasted ID or address, as Lookout writes it. */
export function idIn(text: string): string | undefined {
  // A link that a mail program has wrapped has its slashes escaped.
  const plain = text.replace(/%2f/gi, "/");
  return /(?<![\da-f])[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}(?![\da-f])/i.exec(plain)?.[0].toLowerCase();
}
