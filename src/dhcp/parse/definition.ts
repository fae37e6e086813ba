export interface MacroOption {
  name: string;
  /** Without its quotes and backslashes. Null for a boolean, which is a bare name. */
  value: string | null;
}

export interface Definition {
  /** Each entry as it is stored, between its colons. */
  entries: string[];
  /** Why the text cannot be a whole definition. */
  problem?: string;
}

/** Splits a macro of dhcptab(4), such as `:BootFile="http://a/b":LeaseNeg:`, at colons not quoted or escaped. */
export function splitDefinition(text: string): Definition {
  const pieces: string[] = [];
  let start = 0;
  let quoted = false;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '\\') at++;
    else if (text[at] === '"') quoted = !quoted;
    else if (text[at] === ':' && !quoted) {
      pieces.push(text.slice(start, at));
      start = at + 1;
    }
  }
  const tail = text.slice(start);
  const entries = [...pieces, tail].filter((entry) => entry.trim() !== '');
  if (quoted) return { entries, problem: 'a quote is never closed' };
  // Only after a boolean may the final colon be missing.
  return tail.includes('=') ? { entries, problem: 'the final colon is missing' } : { entries };
}

export function readEntry(entry: string): MacroOption {
  const equals = entry.indexOf('=');
  if (equals === -1) return { name: entry.trim(), value: null };
  return { name: entry.slice(0, equals).trim(), value: entry.slice(equals + 1).replace(/\\(.)|"/gs, '$1') };
}
