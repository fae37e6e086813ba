import { createHost } from '../host/host.js';
import { isNonGlobalZone } from '../host/platform.js';
import { namesIn, type RecordedSource, type Redaction } from './contents.js';
import { FIRST_SOURCES, type RecordedCommand, type Recording } from './recording.js';
import { Aliases } from './redact/aliases.js';
import { hardwareAddressReplacer } from './redact/hardware-addresses.js';
import { ipAddressReplacer } from './redact/ip-addresses.js';
import { nameReplacer } from './redact/names.js';
import { serialReplacer } from './redact/serials.js';
import { renameZones } from './redact/zones.js';
import { ReplayRunner } from './replay-runner.js';

interface Rule extends Redaction {
  /** One of its arguments is a name from another command's output. */
  isFollowUp?: boolean;
  /** It is `zlogin ZONE PROGRAM...`. */
  isInZone?: true;
}

/**
 * Replaces host names, serial numbers, addresses and MACs, each by the same alias throughout, and leaves out every
 * command that has no rule. `otherNames` are further names of the host, such as the one that ssh knows it by.
 */
export async function redactRecording(
  recording: Recording,
  sources: readonly RecordedSource[],
  otherNames: string[] = [],
): Promise<Recording> {
  const { host, capturedAt } = recording;
  const renamed = renameZones(
    recording.commands,
    sources.flatMap(({ captures }) => captures),
  );
  const rules = await rulesByCommand(recording, sources);
  for (const { argv, redaction, isFollowUp } of renamed.rules) {
    rules.set(keyOf({ argv }), { ...redaction, isFollowUp, isInZone: true });
  }
  const kept = scrubbed(renamed.commands, rules);
  const zones = isNonGlobalZone(host) && host.zone ? [host.zone] : [];
  const texts = textsOf(kept);
  const namedInOutput = kept.flatMap(({ command, rule }) => rule.hostNames?.(command.stdout ?? '') ?? []);
  const names = nameReplacer(texts, [host.hostname, ...zones, ...otherNames, ...renamed.names, ...namedInOutput]);
  const hostname = names.aliasOf(host.hostname);
  const replacers = [
    serialReplacer(texts),
    names.replace,
    hardwareAddressReplacer(texts),
    ipAddressReplacer(textsOf(kept.filter(({ rule }) => rule.hasSubnets))),
  ];
  const redact = (text = '') => replacers.reduce((result, replace) => replace(result), text);
  const redactable = sources.filter(({ captures: [main] }) => main.redaction).map(({ name }) => name);
  return {
    host: { ...host, hostname, zone: zones.map(names.aliasOf)[0] ?? host.zone },
    capturedAt,
    sources: (recording.sources ?? FIRST_SOURCES).filter((name) => redactable.includes(name)),
    commands: kept.map(({ command, rule }) => ({
      ...command,
      argv: command.argv.map((word, index) => (mayHoldName(rule, index) ? redact(word) : word)),
      stdout: redact(command.stdout),
      stderr: redact(command.stderr),
    })),
  };
}

async function rulesByCommand(recording: Recording, sources: readonly RecordedSource[]): Promise<Map<string, Rule>> {
  const recorded = createHost(new ReplayRunner(recording), recording.host, { kind: 'replay' });
  const rules = new Map<string, Rule>();
  for (const { command, redaction, followUps = [] } of sources.flatMap(({ captures }) => captures)) {
    if (!redaction) continue;
    rules.set(keyOf(command), redaction);
    const { stdout } = await recorded.runner.run(command);
    for (const followUp of followUps.filter((one) => one.redaction)) {
      const names = (await followUp.namesToKeep?.(recorded)) ?? namesIn(stdout, followUp);
      for (const name of names) rules.set(keyOf(followUp.command(name)), { ...followUp.redaction, isFollowUp: true });
    }
  }
  return rules;
}

function scrubbed(commands: readonly RecordedCommand[], rules: Map<string, Rule>) {
  const series = new Map<string, Aliases>();
  const aliasOf = (name: string, value: string) => {
    const aliases = series.get(name) ?? new Aliases((number) => `${name} ${number}`);
    series.set(name, aliases);
    return aliases.of(value);
  };
  return commands.flatMap((command) => {
    const rule = rules.get(keyOf(command));
    if (!rule) return [];
    return { rule, command: { ...command, stdout: rule.scrub?.(command.stdout ?? '', aliasOf) ?? command.stdout } };
  });
}

function mayHoldName({ isFollowUp, isInZone }: Rule, argumentIndex: number): boolean {
  return Boolean(isFollowUp || (isInZone && argumentIndex === 1));
}

function keyOf({ argv }: { argv: readonly string[] }): string {
  return JSON.stringify(argv);
}

function textsOf(kept: readonly { command: RecordedCommand }[]): string[] {
  return kept.flatMap(({ command: { stdout = '', stderr = '' } }) => [stdout, stderr]);
}
