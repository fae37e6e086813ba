import { DHCP_COMMANDS, networkTableCommand } from '../../src/dhcp/commands.js';
import type { RecordedCommand, Recording } from '../../src/recording/recording.js';
import { SERVICE_COMMANDS } from '../../src/services/commands.js';
import { demoRecording } from '../demo/write-demo.js';

const times = <T>(count: number, make: (index: number) => T) =>
  Array.from({ length: count }, (_, index) => make(index));

/** The demo host before any change, with some of its answers replaced. */
export function demoWith(answers: RecordedCommand[]): Recording {
  const demo = demoRecording();
  return { ...demo, commands: [...demo.commands.filter(({ after, change }) => !after?.length && !change), ...answers] };
}

/** Services that each need two earlier ones. `turn` moves the trouble and changes the text. */
export function serviceAnswers(count: number, turn = 0): RecordedCommand[] {
  const fmri = (index: number) => `svc:/site/app${index}:default`;
  const state = (index: number) => (index === turn % count ? 'maintenance' : 'online');
  const needs = (index: number) => `dependency   require_all/none ${fmri(index)} (${state(index)})\n`;
  const details = (index: number) =>
    `fmri         ${fmri(index)}\nname         application ${index}, build ${turn}\nenabled      true\n` +
    `state        ${state(index)}\nnext_state   none\nstate_time   ${new Date(turn * 1000).toUTCString()}\n` +
    `restarter    svc:/system/svc/restarter:default\n${index > 0 ? needs(index >> 1) + needs(index >> 2) : ''}`;
  return [
    {
      argv: SERVICE_COMMANDS.list.argv,
      stdout: times(count, (index) => `${state(index)} - ${fmri(index)}\n`).join(''),
    },
    { argv: SERVICE_COMMANDS.details.argv, stdout: times(count, details).join('\n') },
    { argv: SERVICE_COMMANDS.explanations.argv, stdout: '' },
  ];
}

/** One /16 network, with every other address leased. */
export function addressAnswers(count: number): RecordedCommand[] {
  const row = (index: number) => {
    const [clientId, lease] =
      index % 2 ? [`01080020${index.toString(16).padStart(6, '0').toUpperCase()}`, 2_000_000_000] : ['00', 0];
    return `${clientId}\t00\t10.30.${(index + 2) >> 8}.${(index + 2) & 255}\t10.20.0.5\t${lease}\ttern\tdesk ${index}\n`;
  };
  const heading = 'Client ID\tFlags\tClient IP\tServer IP\tLease Expiration\tMacro\tComment\n\n';
  return [
    { argv: DHCP_COMMANDS.networks.argv, stdout: '10.30.0.0\n' },
    { argv: DHCP_COMMANDS.netmasks.argv, stdout: '10.30.0.0 255.255.0.0\n' },
    { argv: networkTableCommand('10.30.0.0').argv, stdout: heading + times(count, row).join('') },
  ];
}

/** `zpool iostat -v` of a pool of six mirrors, with figures that vary, of about this size. */
export function iostatLog(bytes: number): string {
  let seed = 1;
  const figure = () => {
    seed = (seed * 48_271) % 2_147_483_647;
    const forms = [
      `${seed % 1000}`,
      `${((seed % 899) / 100 + 1).toFixed(2)}K`,
      `${((seed % 899) / 10 + 10).toFixed(1)}M`,
      '0',
    ];
    return forms[(seed >> 8) % forms.length] ?? '';
  };
  const row = (name: string, ...cells: string[]) =>
    `${name.padEnd(26)}${cells.map((cell) => cell.padStart(7)).join('')}\n`;
  const rule = row('-'.repeat(26), ...times(6, () => '-----'));
  const disk = (index: number) => row(`    c0t5000C500A1B2${1000 + index}d0`, '-', '-', ...times(4, figure));
  const mirror = (index: number) =>
    row('  mirror', '712G', '1.12T', ...times(4, figure)) + disk(index * 2) + disk(index * 2 + 1);
  const heading = `${' '.repeat(31)}capacity     operations    bandwidth\n${row('pool', 'alloc', 'free', 'read', 'write', 'read', 'write')}`;
  const sample = () =>
    `${heading}${rule}${row('tank', '4.17T', '6.71T', ...times(4, figure))}${times(6, mirror).join('')}${rule}\n`;
  return times(Math.ceil(bytes / sample().length), sample).join('');
}
