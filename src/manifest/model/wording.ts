const LONGEST_SHOWN = 60;
const MOST_LISTED = 16;

/** A name or value for a message: in backticks, and cut if it is long. */
export function shown(text: string): string {
  if (text === '') return 'the empty string';
  return `\`${text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN)}...` : text}\``;
}

/** "`a`, `b` or `c`". */
export function alternatives(names: readonly string[]): string {
  const items = names.slice(0, MOST_LISTED).map(shown);
  const last = names.length > MOST_LISTED ? `one of ${names.length - MOST_LISTED} more` : items.pop();
  return items.length > 0 ? `${items.join(', ')} or ${last}` : (last ?? '');
}
