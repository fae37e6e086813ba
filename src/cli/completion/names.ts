import { homedir } from 'node:os';
import type { Command } from 'commander';
import type { Host } from '../../host/host.js';
import { DEMO_HOSTS } from '../../host/origin.js';
import { valueIn } from '../../host/source.js';
import { openHost } from '../../open-host.js';
import { type CommandLine, hasOption, readCommandLine, valuesOf } from '../command-line.js';
import type { GlobalOptions } from '../options.js';
import { chosenTarget } from '../with-host.js';
import { KIND_OF_OPTION, kindOfArgument, type NameKind } from './kinds.js';
import { serviceNames } from './service-names.js';

const DEADLINE_MS = 3000;
// Such a name means the same to every shell, quoted or not. A host may send any other, and it is not offered.
const PLAIN_NAME = /^\w[\w@%+:,./-]*$/;

/** Prints the names that could complete a word, one a line. Whatever goes wrong, it says nothing and ends in time. */
export async function printNames(program: Command, position: number, words: string[]): Promise<void> {
  // The exit hooks stop ssh, and whatever else has been started.
  setTimeout(() => process.exit(0), DEADLINE_MS).unref();
  const names = await completeName(program, position, words).catch(() => []);
  process.stdout.write(names.map((name) => `${name}\n`).join(''));
}

/** `words` are the arguments as the shell has them, quotes and all, and `position` is that of the one being typed. */
export async function completeName(program: Command, position: number, words: string[]): Promise<string[]> {
  const args = words.map(unquoted);
  const line = readCommandLine(program, args);
  // Left out, a misspelt --demo-host would mean this machine.
  if (line.options.some(({ option, value }) => option?.argChoices?.includes(value?.text ?? '') === false)) return [];
  const word = args[position] ?? '';
  const given = line.options.find(({ value }) => value?.index === position);
  const kind = given ? KIND_OF_OPTION.get(given.option?.long ?? '') : kindOfOperand(line, position);
  if (!kind) return [];
  const value = given?.value?.text ?? word;
  const typed = kind === 'host' ? value.replace(/^.*@/, '') : value;
  const names = (await namesOf(kind, line, typed)).filter((name) => name.startsWith(typed) && PLAIN_NAME.test(name));
  // `--host=` and `root@` stay in front.
  const lead = word.slice(0, word.length - typed.length);
  return [...new Set(names)].sort().map((name) => `${lead}${name}`);
}

function unquoted(word: string): string {
  const fromHome = word.replace(/^~(?=\/)/, homedir());
  return fromHome.replace(/'([^']*)'?|"([^"]*)"?|\\(.)/g, (_, single, double, escaped) => single ?? double ?? escaped);
}

function kindOfOperand({ command, operands }: CommandLine, position: number): NameKind | undefined {
  const place = operands.findIndex(({ index }) => index === position);
  const last = command.registeredArguments.at(-1);
  const argument = command.registeredArguments[place] ?? (place !== -1 && last?.variadic ? last : undefined);
  return kindOfArgument(command, argument);
}

async function namesOf(kind: NameKind, line: CommandLine, typed: string): Promise<string[]> {
  const options = optionsOn(line);
  if (kind === 'host') return (await import('../../host/ssh/configured-hosts.js')).configuredHosts(options.sshConfig);
  const { sshConfig, elevate } = options;
  const zone = kind === 'zone' ? undefined : options.zone;
  const target = chosenTarget(options) ?? { kind: 'local' };
  const host = await openHost(target, { sshConfig, elevate, zone, readOnly: true, mayPrompt: false });
  return namesOnHost(kind, host, typed).finally(() => host.runner.close());
}

function optionsOn(line: CommandLine): GlobalOptions {
  const last = (long: string) => valuesOf(line, long).at(-1);
  return {
    host: valuesOf(line, '--host').slice(0, 1),
    sshConfig: last('--ssh-config'),
    replay: last('--replay'),
    demo: hasOption(line, '--demo'),
    demoHost: DEMO_HOSTS.find((name) => name === last('--demo-host')),
    local: hasOption(line, '--local'),
    zone: last('--zone'),
    elevate: (['pfexec', 'sudo'] as const).find((program) => program === last('--elevate')),
  };
}

async function namesOnHost(kind: Exclude<NameKind, 'host'>, host: Host, typed: string): Promise<string[]> {
  if (kind === 'pool') {
    const { loadPools } = await import('../../pools/queries.js');
    return valueIn(await loadPools(host))?.pools.map(({ name }) => name) ?? [];
  }
  if (kind === 'zone') {
    const { loadZoneList } = await import('../../zones/queries.js');
    const zones = valueIn(await loadZoneList(host))?.zones ?? [];
    return zones.filter(({ state }) => state === 'running').map(({ name }) => name);
  }
  const { loadServiceStates } = await import('../../services/queries.js');
  const fmris = valueIn(await loadServiceStates(host))?.services.map(({ fmri }) => fmri) ?? [];
  return serviceNames(fmris, typed);
}
