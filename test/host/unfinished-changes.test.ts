import { it, type TestContext, vi } from 'vitest';
import { applyPlan } from '../../src/host/apply-plan.js';
import type { Host } from '../../src/host/host.js';
import type { Command } from '../../src/host/runner.js';
import { describeNeeding } from '../support/needs.js';
import { fragileChange } from '../support/processes.js';
import { SSHD_PROGRAMS, Sshd } from '../support/sshd.js';
import { StandInHost } from '../support/stand-in-host.js';

vi.setConfig({ maxConcurrency: 12 });

const WHOLE = { attachment: '<service/>', input: 'add 10.0.0.1\n'.repeat(30_000) };
const IMPORT: Command = {
  argv: ['svccfg', 'import', 'a.xml'],
  attachment: { name: 'a.xml', content: WHOLE.attachment },
  input: WHOLE.input,
  changes: true,
  privileged: true,
  timeoutMs: 100_000,
};
const NEXT: Command = { argv: ['next'], changes: true };
const WAYS = ['locally', 'locally with sudo', 'over ssh', 'over ssh to ksh93'] as const;

let hostsMade = 0;

async function connect(way: (typeof WAYS)[number], { onTestFinished }: TestContext) {
  const standIn = new StandInHost();
  standIn.program('sudo', 'shift; exec "$@"');
  standIn.program('next', '');
  const scriptShell = way === 'over ssh to ksh93' ? 'ksh93' : undefined;
  const name = `host${++hostsMade}`;
  const sshd = way.includes('ssh') ? await Sshd.start({ name, standIn, scriptShell }) : undefined;
  const host = await (sshd ?? standIn).open({ elevate: way === 'locally with sudo' ? 'sudo' : undefined });
  onTestFinished(async () => {
    await host.runner.close();
    await sshd?.stop();
  });
  return { standIn, sshd, host };
}

async function expectRefusal(host: Host, { expect }: TestContext) {
  const { ending, stderr } = await host.runner.run(NEXT);
  expect(ending).toBe('not-started');
  expect(stderr).toMatch(/an earlier change, `.*svccfg import a.xml`, is still running/);
}

const nextChangeRuns = (host: Host, { expect }: TestContext) =>
  expect.poll(async () => (await host.runner.run(NEXT)).exitCode, { timeout: 30_000 }).toBe(0);

describeNeeding({ programs: [...SSHD_PROGRAMS, 'ksh93', 'bash', 'pgrep'] }, 'a change that has started', () => {
  it.concurrent.for(WAYS.slice(2))('runs its 12 seconds after the connection drops, %s', async (way, context) => {
    const { expect } = context;
    const { standIn, sshd, host } = await connect(way, context);
    const change = fragileChange(standIn, 'svccfg', { seconds: 12 });
    const outcome = applyPlan(host, {
      title: 'Import it',
      steps: [{ command: IMPORT }, { command: NEXT }],
      consequences: [],
      readBack: async () => ({ state: 'done', message: 'Done.' }),
    });
    await change.started();
    sshd?.dropConnections();
    expect(await outcome).toMatchObject({
      status: 'unknown',
      details: [expect.stringContaining('may still be running')],
      steps: [{ status: 'unknown' }, { status: 'not-run' }],
    });
    expect(await change.finished()).toEqual(WHOLE);
    expect(standIn.calls().filter((call) => /^(svccfg|next)/.test(call))).toHaveLength(1);
  });

  it.concurrent.for(WAYS.slice(2))('holds back the next one after reconnecting, %s', async (way, context) => {
    const { standIn, sshd, host } = await connect(way, context);
    const change = fragileChange(standIn, 'svccfg');
    const result = host.runner.run(IMPORT);
    await change.started();
    sshd?.dropConnections();
    context.expect((await result).ending).toBe('disconnected');
    await vi.waitUntil(async () => (await host.runner.run({ argv: ['true'] })).exitCode === 0, 30_000);
    await expectRefusal(host, context);
    await change.finish();
    await nextChangeRuns(host, context);
  });

  it.concurrent.for(WAYS)(
    'outlives its deadline and a stopped read, and holds back the next, %s',
    async (way, context) => {
      const { expect } = context;
      const { standIn, host } = await connect(way, context);
      const change = fragileChange(standIn, 'svccfg');
      expect((await host.runner.run({ ...IMPORT, timeoutMs: 1 })).ending).toBe('timed-out');
      await expectRefusal(host, context);
      await change.started();
      expect((await host.runner.run({ argv: ['sleep', '60'], timeoutMs: 300 })).ending).toBe('timed-out');
      expect(await change.finish()).toEqual(WHOLE);
      expect(standIn.calls()).not.toContain('next');
      await nextChangeRuns(host, context);
    },
  );

  it.concurrent.for(WAYS)('outlives being cancelled, %s', async (way, context) => {
    const { standIn, host } = await connect(way, context);
    const change = fragileChange(standIn, 'svccfg');
    const cancel = new AbortController();
    const result = host.runner.stream(IMPORT, () => cancel.abort(), { signal: cancel.signal });
    context.expect((await result).ending).toBe('interrupted');
    context.expect(await change.finish()).toEqual(WHOLE);
  });

  it.concurrent.for(WAYS)('outlives its runner, which starts no other, %s', async (way, context) => {
    const { standIn, host } = await connect(way, context);
    const change = fragileChange(standIn, 'svccfg');
    const result = host.runner.run(IMPORT);
    await change.started();
    await host.runner.close();
    context.expect((await result).ending).toBe('interrupted');
    context.expect(await change.finish()).toEqual(WHOLE);
    context.expect((await host.runner.run(NEXT)).ending).toBe('not-started');
  });

  it.concurrent.for(['locally', 'over ssh'] as const)('outlives printing too much, %s', async (way, context) => {
    const { standIn, host } = await connect(way, context);
    const change = fragileChange(standIn, 'svccfg', { flood: true });
    context.expect((await host.runner.run(IMPORT)).ending).toBe('interrupted');
    context.expect(await change.finish()).toEqual(WHOLE);
  });

  it.concurrent('does not hold back another while its caller still waits for it', async (context) => {
    const { standIn, host } = await connect('over ssh', context);
    const change = fragileChange(standIn, 'svccfg');
    const result = host.runner.run(IMPORT);
    await change.started();
    context.expect((await host.runner.run(NEXT)).exitCode).toBe(0);
    await change.finish();
    context.expect((await result).exitCode).toBe(0);
  });
});
