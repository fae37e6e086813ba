import { describe, expect, it } from 'vitest';
import { withLongChangeOptions } from '../../src/cli/change-options.js';
import { readCommandLine } from '../../src/cli/command-line.js';
import { commandTree } from '../../src/cli/command-tree.js';
import { examplesOf } from '../../src/cli/examples.js';
import { createProgram } from '../../src/cli/program.js';
import { unknownCommand } from '../../src/cli/unknown-command.js';
import { solops } from '../support/cli.js';

const program = await createProgram();
const read = (typed: string) => readCommandLine(program, typed.split(' '));
const spelledOut = (typed: string) => withLongChangeOptions(read(typed), typed.split(' ')).join(' ');

describe('-n and -y', () => {
  it('belong to every command whose example makes a change', () => {
    const changing = commandTree(program).filter(
      ({ command }) => command.commands.length === 0 && examplesOf(command).some((one) => /--dry-run|--yes/.test(one)),
    );
    const lacking = changing.filter(
      ({ command }) => !['-n', '-y'].every((flag) => command.options.some(({ short }) => short === flag)),
    );
    expect(changing.length).toBeGreaterThan(30);
    expect(lacking.map(({ path }) => path.join(' '))).toEqual([]);
  });

  it.each([
    ['-n service restart a', '--dry-run service restart a'],
    ['pool -yn scrub tank', 'pool --yes --dry-run scrub tank'],
    ['-n --demo', '--dry-run --demo'],
    ['service log a -n 20', 'service log a -n 20'],
    ['pool list -s -name', 'pool list -s -name'],
    ['-n record folder', '-n record folder'],
    ['dhcp modify a --comment=-n', 'dhcp modify a --comment=-n'],
    ['dhcp modify a --comment -y', 'dhcp modify a --comment -y'],
    ['dhcp modify a --comment -note', 'dhcp modify a --comment -note'],
    ['service restart -- -y', 'service restart -- -y'],
  ])('read `%s` as `%s`', (typed, meant) => {
    expect(spelledOut(typed)).toBe(meant);
  });

  it.each([
    'dhcp modify a --comment -n -y',
    'dhcp modify a --comment --yes -n',
    'service disable a -y --config -tn',
    '--config --dry-run pool scrub tank -y',
    'validate --fix a.xml --dtd -n',
  ])('refuse `%s`, in which an option would swallow the dry run', (typed) => {
    expect(() => spelledOut(typed)).toThrow('needs a value');
  });

  it('make a dry run even in a group with -y', async () => {
    const { stdout } = await solops(['--demo', '--json', 'service', 'disable', '-ytn', 'cron', 'ssh']);
    expect(JSON.parse(stdout)).toEqual({
      plan: expect.objectContaining({ title: 'Disable 2 services until the next boot: system/cron, network/ssh' }),
    });
  });
});

describe('a word that is no command', () => {
  it.each([
    ['--host db1 start web --yes', ['--host db1 service enable web', '--host db1 service enable -t web']],
    ['service stop -tny a b --zone z', Array(2).fill('--zone z service disable -t -n a b')],
    ['status', ['check', 'service list']],
    ['service status', ['service list']],
    ['service status web', ['service show web', 'service why web']],
    ['restart a;b', ["service restart 'a;b'"]],
    ['service ssh reload', ['service refresh ssh']],
    ['logs web -n 5', ['service log -n 5 web']],
    ['clear', ['service clear NAME', 'pool clear POOL']],
    ['pool show tank', ['pool status tank']],
    ['dhcp macro start', []],
    ['constructor', []],
  ])('in `%s` points to %j', (typed, commands) => {
    const line = read(typed);
    const { help } = unknownCommand(line, line.operands[0], typed.split(' '));
    expect(help?.match(/(?<=^ {2}solops ).*/gm) ?? []).toEqual(commands);
  });
});
