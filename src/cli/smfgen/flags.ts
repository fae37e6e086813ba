import type { TritonConfig } from '../../manifest/convert/triton/config.js';
import { UsageError } from '../../text/errors.js';
import type { KeyPath, KeyPlace } from '../../text/yaml-tree.js';
import type { ServiceFlags } from './options.js';

const FLAG_OF_KEY: Record<string, string> = {
  working_directory: 'cwd',
  privileges: 'privilege',
  environment: 'env',
  dependencies: 'dependency',
};

/** Nothing when none of npm smfgen's flags is given. */
export function configOfFlags(flags: ServiceFlags): TritonConfig | undefined {
  const { ident, label, category, start, stop, refresh, user, group } = flags;
  const config = {
    ...{ ident, label, category, start, stop, refresh, user, group },
    timeout: flags.timeout === undefined ? undefined : secondsOf(flags.timeout),
    working_directory: flags.cwd,
    privileges: flags.privilege,
    environment: flags.env && Object.fromEntries(assignments('--env', flags.env)),
    dependencies: flags.dependency,
  };
  return Object.values(config).some((value) => value !== undefined) ? config : undefined;
}

export function placeOfFlag([key]: KeyPath): KeyPlace {
  return { file: `--${FLAG_OF_KEY[key ?? ''] ?? key}` };
}

export function assignments(flag: string, texts: readonly string[]): [name: string, value: string][] {
  return texts.map((text) => {
    const equals = text.indexOf('=');
    if (equals === -1) throw new UsageError(`${flag} takes name=value, not \`${text}\``);
    return [text.slice(0, equals), text.slice(equals + 1)];
  });
}

/** Like npm smfgen, this ignores whatever follows the digits. */
function secondsOf(text: string): number {
  const seconds = Number.parseInt(text, 10);
  if (seconds >= 0) return seconds;
  throw new UsageError(`--timeout takes a number of seconds, not \`${text}\``);
}
