import { DHCP_COMMANDS, NETMASKS_FILE, SETTINGS_FILE } from '../../dhcp/commands.js';
import { maskOfPrefix } from '../../dhcp/ipv4.js';
import { parseNetmasks } from '../../dhcp/parse/files.js';
import { createHost } from '../../host/host.js';
import { isNonGlobalZone } from '../../host/platform.js';
import type { RecordedCommand, Recording } from '../../host/replay/recording.js';
import { ReplayRunner } from '../../host/replay/replay-runner.js';
import { VERBOSE_STATUS_COMMAND } from '../../pools/commands.js';
import { isTrouble } from '../../services/model.js';
import { loadServices } from '../../services/queries.js';
import { recordingContents } from './contents.js';
import { Aliases } from './redact/aliases.js';
import { hostsInMacros } from './redact/dhcp-hosts.js';
import { hardwareAddressReplacer } from './redact/hardware-addresses.js';
import { ipAddressReplacer } from './redact/ip-addresses.js';
import { nameReplacer } from './redact/names.js';
import { serialReplacer } from './redact/serials.js';

// The text after a row's sixth column.
const ADDRESS_COMMENT = /^([0-9A-F]+ *(?:\t[^\t\n]*){5}\t)([^\n]+)/gm;

/**
 * Replaces host names, serial numbers, addresses and MACs, each by the same alias throughout. `otherNames` are further
 * names of the host, such as the one that ssh knows it by.
 */
export async function redactRecording(recording: Recording, otherNames: string[] = []): Promise<Recording> {
  const { host, capturedAt } = recording;
  const commands = await withoutFreeText(recording);
  const zones = isNonGlobalZone(host) && host.zone ? [host.zone] : [];
  const texts = textsOf(commands);
  const names = nameReplacer(texts, [host.hostname, ...zones, ...otherNames, ...hostsInMacros(commands)]);
  const hostname = names.aliasOf(host.hostname);
  const replacers = [
    serialReplacer(texts),
    names.replace,
    hardwareAddressReplacer(texts),
    ipAddressReplacer(textsOf(commands.filter(isAboutDhcp))),
  ];
  const redact = (text = '') => replacers.reduce((result, replace) => replace(result), text);
  const fixed = new Set(recordingContents().map(({ command }) => command.argv.join(' ')));
  return {
    host: { ...host, hostname, zone: zones.map(names.aliasOf)[0] ?? host.zone },
    capturedAt,
    commands: commands.map((command) => ({
      ...command,
      argv: fixed.has(command.argv.join(' ')) ? command.argv : command.argv.map((word) => redact(word)),
      stdout: redact(command.stdout),
      stderr: redact(command.stderr),
    })),
  };
}

/** No pattern finds every name in free text, so what a bug report can do without is left out. */
async function withoutFreeText(recording: Recording): Promise<RecordedCommand[]> {
  const source = await loadServices(createHost(new ReplayRunner(recording), recording.host, { kind: 'replay' }));
  const troubled = source.status === 'loaded' ? source.value.services.filter(isTrouble) : [];
  const wantedLogs = new Set(troubled.map(({ logFile }) => logFile));
  const isWanted = ({ argv }: RecordedCommand) =>
    argv[0] === 'tail' ? wantedLogs.has(argv.at(-1) ?? '') : argv.join() !== VERBOSE_STATUS_COMMAND.argv.join();

  const comments = new Aliases((number) => `comment ${number}`);
  const replaceComment = (_: string, row: string, comment: string) => row + comments.of(comment);
  return recording.commands.filter(isWanted).map((command) => {
    const { stdout = '' } = command;
    if (command.argv.at(-1) === NETMASKS_FILE) return { ...command, stdout: netmasksInFull(stdout) };
    if (command.argv.at(-1) === SETTINGS_FILE) return { ...command, stdout: stdout.replace(/^[ \t]*#.*\n?/gm, '') };
    if (command.argv[0] !== 'pntadm') return command;
    return { ...command, stdout: stdout.replace(ADDRESS_COMMENT, replaceComment) };
  });
}

/** Without its comments, and with all four octets of each network, so that they are seen as addresses. */
function netmasksInFull(text: string): string {
  const lines = parseNetmasks(text).map(({ network, prefix }) => `${network}\t${maskOfPrefix(prefix)}\n`);
  return lines.join('');
}

function isAboutDhcp({ argv }: RecordedCommand): boolean {
  return Object.values(DHCP_COMMANDS).some((command) => command.argv[0] === argv[0]);
}

function textsOf(commands: readonly RecordedCommand[]): string[] {
  return commands.flatMap(({ stdout = '', stderr = '' }) => [stdout, stderr]);
}
