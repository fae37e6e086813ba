import type { Host } from '../../host/host.js';
import { type Command, type CommandResult, type RunOptions, succeeded } from '../../host/runner.js';
import { explainFailure, type Source } from '../../host/source.js';
import { InputError, namingFile } from '../../text/errors.js';
import { fileCommand } from './layouts.js';
import { filesNamed, MAX_CONF_BYTES, MAX_INCLUDES } from './parse/conf-files.js';
import { type DhcpdLeases, LeaseFileReader } from './parse/leases.js';

/** dhcpd takes a relative name from its working folder, and not from the file that has it. solops assumes `/`. */
export function hostPath(name: string): string {
  return name.startsWith('/') ? name : `/${name}`;
}

/** The files are usually readable by all, so `--elevate` is used only after a refusal. */
export async function elevatingIfRefused(
  host: Host,
  command: Command,
  run = (one: Command) => host.runner.run(one),
): Promise<CommandResult> {
  const result = await run(command);
  const isRefused = !succeeded(result) && explainFailure(host, result).status === 'not-permitted';
  return isRefused && host.elevate ? run({ ...command, privileged: true }) : result;
}

/** What `cat` gave for the configuration and for each file that it includes, by path. It stops at the parser's limits. */
export async function readConfFiles(host: Host, main: string, options: RunOptions = {}) {
  const results = new Map<string, CommandResult>();
  const wanted = new Set([hostPath(main)]);
  let bytes = 0;
  for (const path of wanted) {
    if (results.size > MAX_INCLUDES || bytes > MAX_CONF_BYTES) break;
    const result = await elevatingIfRefused(host, fileCommand(path), (one) => host.runner.run(one, options));
    results.set(path, result);
    bytes += result.stdout.length;
    for (const included of pathsNamed(result, 'include')) wanted.add(included);
  }
  return results;
}

export function pathsNamed({ stdout }: CommandResult, keyword: 'include' | 'lease-file-name'): string[] {
  const names = filesNamed(stdout, keyword).filter((name) => !/[;\p{Cc}]/u.test(name));
  return names.map(hostPath);
}

/** Streams the lease file through its parser. `result` says why there are no leases, if `cat` failed. */
export async function readLeaseFile(
  host: Host,
  path: string,
  { signal }: RunOptions = {},
): Promise<{ source: Source<DhcpdLeases>; result: CommandResult }> {
  const reader = new LeaseFileReader();
  const giveUp = new AbortController();
  const stop = () => giveUp.abort(signal?.reason);
  let failure: unknown;
  const take = (text: string) => {
    try {
      if (!failure) reader.push(text);
    } catch (error) {
      failure = error;
      giveUp.abort();
    }
  };
  if (signal?.aborted) stop();
  signal?.addEventListener('abort', stop);
  const stream = (command: Command) => host.runner.stream(command, take, { signal: giveUp.signal });
  const result = await elevatingIfRefused(host, fileCommand(path), stream);
  signal?.removeEventListener('abort', stop);
  try {
    if (failure) throw failure;
    if (!succeeded(result)) return { result, source: explainFailure(host, result) };
    return { result, source: { status: 'loaded', value: reader.end(), loadedAt: host.runner.now() } };
  } catch (error) {
    const named = namingFile(path, error);
    if (!(named instanceof InputError)) throw named;
    return { result, source: { status: 'failed', message: named.message } };
  }
}
