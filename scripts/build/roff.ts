import packageJson from '../../package.json' with { type: 'json' };

const VOLUMES = { 1: 'User Commands', 5: 'File Formats' };

export function page(name: string, volume: keyof typeof VOLUMES, lines: string[]): string {
  const heading = `.TH ${name.toUpperCase()} ${volume} "" "solops ${packageJson.version}" "${VOLUMES[volume]}"`;
  return `${[heading, '.nh', '.ad l', ...lines].join('\n')}\n`;
}

export function section(title: string, lines: string[]): string[] {
  return lines.length === 0 ? [] : [`.SH "${title}"`, ...lines];
}

export function item(term: string, meaning: string): string[] {
  return ['.TP', `\\fB${roff(term)}\\fR`, roff(meaning)];
}

/** Plain text as roff, with whatever is between backticks in bold. */
export function roff(text: string): string {
  const escaped = text.replaceAll('\\', '\\e').replaceAll('-', '\\-').replaceAll("'", '\\(aq').replace(/^\./gm, '\\&.');
  return escaped.replace(/`([^`]+)`/g, '\\fB$1\\fR');
}
