export interface Capabilities {
  colours: 0 | 8 | 256;
  unicode: boolean;
  /** Whether it takes `CSI ?` modes: the alternate screen, hiding the cursor, bracketed paste. */
  privateModes: boolean;
}

export function detectCapabilities(env: NodeJS.ProcessEnv): Capabilities {
  const term = env.TERM ?? '';
  const isConsole = /^(sun|vt\d)/.test(term);
  const locale = env.LC_ALL || env.LC_CTYPE || env.LANG || '';
  return {
    colours: colourCount(env, term),
    unicode: !isConsole && /utf-?8/i.test(locale),
    privateModes: !isConsole,
  };
}

/** Not the Sun console, a VT terminal or a virtual console, which have neither a mouse nor a clipboard. */
export function isEmulator(env: NodeJS.ProcessEnv): boolean {
  return !/^(sun|vt\d|linux|cons\d|wsvt)/.test(env.TERM ?? '');
}

function colourCount(env: NodeJS.ProcessEnv, term: string): Capabilities['colours'] {
  if (env.NO_COLOR || term === 'sun' || /^vt\d/.test(term)) return 0;
  if (term.startsWith('sun')) return 8;
  return /256color|direct/.test(term) || env.COLORTERM ? 256 : 8;
}
