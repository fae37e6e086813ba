/** What stands in for a secret, whatever its length. */
export const MASK = '(hidden)';

const SHORTEST_BARE_SECRET = 4;

/**
 * Masks each secret, and each line of one, in text that a program or a log gave. A very short one is masked only in
 * quotes, as svccfg cites values, since it would otherwise match ordinary words and numbers.
 */
export function withoutSecrets(text: string, secrets: readonly string[]): string {
  const parts = new Set(secrets.flatMap((secret) => [secret, ...secret.split('\n')]).filter((part) => part.trim()));
  let masked = text;
  for (const part of [...parts].sort((first, second) => second.length - first.length)) {
    masked = part.length < SHORTEST_BARE_SECRET ? masked.replaceAll(`"${part}"`, MASK) : masked.replaceAll(part, MASK);
  }
  return masked;
}
