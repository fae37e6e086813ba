import { expect, it, vi } from 'vitest';
import { ask, canAsk } from '../../src/cli/ask.js';
import { carryOut } from '../../src/cli/change.js';
import type { GlobalOptions } from '../../src/cli/options.js';
import { createProgram } from '../../src/cli/program.js';
import type { Plan } from '../../src/host/plan.js';
import { printedBy } from '../support/printed.js';
import { replayHost } from '../support/replay.js';

vi.mock('../../src/cli/ask.js');

/** `typed` is the answer on the terminal; without that key there is no terminal. */
async function attempt({ plan, ...options }: GlobalOptions & { plan?: Partial<Plan>; typed?: string }) {
  vi.mocked(canAsk).mockReturnValue('typed' in options);
  vi.mocked(ask).mockResolvedValue(options.typed);
  const host = replayHost([{ argv: ['svcadm', 'clear', 'db'] }], { readOnly: options.readOnly });
  const whole: Plan = {
    title: 'Clear db',
    steps: [{ command: { argv: ['svcadm', 'clear', 'db'], changes: true } }],
    consequences: ['web restarts'],
    readBack: async () => ({ state: 'done', message: 'db is online.' }),
    ...plan,
  };
  return { ...(await printedBy(() => carryOut(host, whole, options))), ran: host.calls.length > 0 };
}

const PLAN = `Clear db
Host: testhost (a recording: nothing real changes)
Commands:
  svcadm clear db
Consequences:
  - web restarts
`;

it('shows the plan on stderr and the result on stdout', async () => {
  expect(await attempt({ yes: true })).toMatchObject({
    ran: true,
    stderr: PLAN,
    stdout: 'db is online.\n',
    exitCode: 0,
  });
});

it('only prints the plan in a dry run, even with --yes', async () => {
  expect(await attempt({ dryRun: true, yes: true })).toMatchObject({ ran: false, stdout: PLAN });
  expect(JSON.parse((await attempt({ dryRun: true, json: true })).stdout).plan.commands[0].argv).toContain('clear');
});

it('changes nothing without a terminal, or under --read-only', async () => {
  expect(await attempt({})).toMatchObject({ ran: false, error: { message: expect.stringContaining('no terminal') } });
  const refused = await attempt({ yes: true, readOnly: true });
  expect(refused).toMatchObject({ ran: false, error: { message: expect.stringContaining('--read-only') } });
});

it('takes only yes for an answer, or the word that the plan asks for', async () => {
  for (const typed of ['', 'n', 'yep', undefined]) expect((await attempt({ typed })).ran).toBe(false);
  for (const typed of ['y', 'YES']) expect((await attempt({ typed })).ran).toBe(true);
  const plan = { confirmWord: 'db' };
  for (const typed of ['', 'y', 'd', 'b', 'dbx', 'DB', undefined]) {
    expect((await attempt({ plan, typed })).ran, typed).toBe(false);
  }
  expect((await attempt({ plan, typed: 'db' })).ran).toBe(true);
});

it.each([
  ['service delete postgres', 'site/postgres'],
  ['dhcp macro delete 0100144F2A6C10', '0100144F2A6C10'],
  ['dhcp remove-network 10.20.8.0', '10.20.8.0'],
])('has `%s` ask for the whole name', async (command, name) => {
  vi.mocked(canAsk).mockReturnValue(true);
  for (const typed of ['y', name.slice(0, -1)]) {
    vi.mocked(ask).mockClear().mockResolvedValue(typed);
    const args = ['--demo', ...command.split(' ')];
    const { error } = await printedBy(async () => (await createProgram()).parseAsync(args, { from: 'user' }));
    expect(error).toMatchObject({ message: expect.stringContaining('not confirmed') });
    expect(ask).toHaveBeenCalledExactlyOnceWith(`Type ${name} to go ahead: `);
  }
});

it('asks nothing when there is nothing to change', async () => {
  expect(await attempt({ plan: { steps: [], consequences: [] } })).toMatchObject({ stdout: 'Nothing to change.\n' });
});

it('fails when the outcome is unknown, in text and in JSON', async () => {
  const plan = { readBack: async () => ({ state: 'unknown', message: 'no answer' }) as const };
  const text = await attempt({ plan, yes: true });
  expect(text).toMatchObject({ exitCode: 1, stdout: '', stderr: `${PLAN}solops: outcome unknown: no answer\n` });
  const json = await attempt({ plan, yes: true, json: true });
  expect([json.exitCode, JSON.parse(json.stdout).outcome.status]).toEqual([1, 'unknown']);
});
