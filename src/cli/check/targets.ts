import { inputName, readText } from '../../files/read-input.js';
import { checkDestination } from '../../host/ssh/ssh-arguments.js';
import type { HostTarget } from '../../open-host.js';
import { InputError, UsageError } from '../../text/errors.js';
import { MEGABYTE } from '../../text/format.js';
import type { GlobalOptions } from '../options.js';
import { chosenTarget } from '../with-host.js';

/** The hosts that the options name, each once. Empty when they name none. */
export function chosenTargets(options: GlobalOptions & { hosts?: string }): HostTarget[] {
  const named = options.host ?? [];
  for (const destination of named) checkDestination(destination);
  const destinations = new Set(options.hosts === undefined ? named : [...named, ...readHostList(options.hosts)]);
  const other = chosenTarget({ ...options, host: [] });
  if (other && destinations.size > 0)
    throw new UsageError('give only one of --host or --hosts, --replay, --demo and --local');
  return other ? [other] : [...destinations].map((destination) => ({ kind: 'ssh', destination }));
}

function readHostList(path: string): string[] {
  const file = inputName(path);
  const lines = readText(path, { maxBytes: MEGABYTE }).split(/\r\n|[\r\n]/);
  const destinations = lines.flatMap((line, index) => {
    const destination = (line.split('#', 1)[0] ?? '').trim();
    try {
      if (destination !== '') checkDestination(destination);
      return destination || [];
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      const shown = JSON.stringify(destination.slice(0, 100));
      throw new InputError(`${shown} is not one host`, { file, line: index + 1, help: error.help });
    }
  });
  if (destinations.length === 0) throw new InputError('it lists no host', { file });
  return destinations;
}
