import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { applyPlan } from '../../src/host/apply-plan.js';
import { outcomeDetails, type Plan, type ReadBack, type Step } from '../../src/host/plan.js';
import type { RecordedCommand } from '../../src/recording/recording.js';
import { replayHost } from '../support/replay.js';
import { scratchFolder } from '../support/scratch.js';

const DONE: ReadBack = { state: 'done', message: 'It worked.' };
const step = (name: string, more: Partial<Step> = {}): Step => ({ command: { argv: [name], changes: true }, ...more });

/** Applies a plan to a host that counts as real, so that it is logged and waited for. */
async function apply(answers: RecordedCommand[], parts: Partial<Plan>, stateFolder = scratchFolder()) {
  const host = replayHost(answers, { kind: 'local' });
  const plan = { title: 'Mend it', steps: [step('one')], consequences: [], readBack: async () => DONE, ...parts };
  const outcome = await applyPlan(host, plan, { stateFolder });
  const log = () => readFileSync(join(stateFolder, 'changes.jsonl'), 'utf8').trimEnd().split('\n');
  return { outcome, ran: host.calls.map(({ argv }) => argv[0]), log: () => log().map((line) => JSON.parse(line)) };
}

describe('applying a plan', () => {
  it('reports what was read back, once it is no longer pending', async () => {
    const states: ReadBack[] = [
      { state: 'pending', message: 'starting' },
      { state: 'failed', message: 'It is in maintenance.' },
    ];
    const { outcome } = await apply([{ argv: ['one'] }], { readBack: async () => states.shift() ?? DONE });
    expect(outcome).toMatchObject({ status: 'failed', message: 'It is in maintenance.', steps: [{ status: 'ran' }] });
  });

  it('is unknown when the state never settles, or cannot be read', async () => {
    const pending = async () => ({ state: 'pending', message: 'offline' }) as const;
    expect((await apply([{ argv: ['one'] }], { readBack: pending, settleMs: 1 })).outcome.status).toBe('unknown');
    const { outcome } = await apply([{ argv: ['one'] }], { readBack: () => Promise.reject(new Error('svcs died')) });
    expect(outcome).toMatchObject({ status: 'unknown', message: expect.stringContaining('svcs died') });
  });

  it('stops at a failed step, and says which ran and the way back', async () => {
    const { outcome, ran } = await apply([{ argv: ['one'] }, { argv: ['two'], exitCode: 1, stderr: 'no\n' }], {
      steps: ['one', 'two', 'three'].map((name) => step(name)),
      afterFailure: async () => ['Undo one.'],
    });
    expect(ran).toEqual(['one', 'two']);
    expect(outcome).toMatchObject({ status: 'failed', message: '`two` exited with status 1: no' });
    expect(outcomeDetails(outcome)).toEqual(['Undo one.', 'ran      one', 'failed   two', 'not run  three']);
  });

  it.each(['timed-out', 'interrupted', 'disconnected'] as const)(
    'calls a change that is %s unknown',
    async (ending) => {
      const { outcome, ran } = await apply([{ argv: ['one'], ending }], { steps: [step('one'), step('two')] });
      expect([outcome.status, ran]).toEqual(['unknown', ['one']]);
    },
  );

  it("lets a step judge its own output, over the program's status", async () => {
    const steps = [step('one', { failure: ({ stdout }) => stdout || undefined })];
    expect((await apply([{ argv: ['one'], exitCode: 3 }], { steps })).outcome.status).toBe('done');
    expect((await apply([{ argv: ['one'], stdout: 'line 2 failed' }], { steps })).outcome.message).toBe(
      'line 2 failed',
    );
  });

  it('names the profile that a refused step needs', async () => {
    const { outcome } = await apply([{ argv: ['one'], exitCode: 1, stderr: 'Permission denied' }], {
      profile: 'Fixer',
    });
    expect(outcome.details.join()).toMatch(/--elevate pfexec .* "Fixer" profile/);
  });
});

describe('the change log', () => {
  const saving = { steps: [step('export', { saveAs: '../old.xml' }), step('one')] };
  const answers = [{ argv: ['export'], stdout: '<old/>' }, { argv: ['one'] }];

  it('holds the commands, the outcome and the copies, for this user alone', async () => {
    const folder = join(scratchFolder(), 'state');
    const { outcome, log } = await apply(answers, saving, folder);
    expect(log()).toMatchObject([
      { event: 'begin', host: 'testhost', title: 'Mend it', commands: [{ argv: ['export'] }, { argv: ['one'] }] },
      { event: 'end', id: log()[0].id, status: 'done', saved: outcome.saved },
    ]);
    expect(outcome.saved[0]).toMatch(new RegExp(`^${folder}/saved/[^/]+/[^/]+$`));
    expect(readFileSync(outcome.saved[0], 'utf8')).toBe('<old/>');
    expect([folder, join(folder, 'changes.jsonl')].map((path) => statSync(path).mode & 0o777)).toEqual([0o700, 0o600]);
  });

  it('keeps every copy when their names are the same', async () => {
    const names = ['a b.xml', 'a/b.xml', 'A_b.xml'];
    const steps = names.map((saveAs, index) => step(`read${index}`, { saveAs }));
    const reads = names.map((stdout, index) => ({ argv: [`read${index}`], stdout }));
    const { outcome } = await apply(reads, { steps }, scratchFolder());
    expect(outcome.saved.map((path) => path.split('/').at(-1))).toEqual(['a_b.xml', 'a_b.2.xml', 'A_b.3.xml']);
    expect(outcome.saved.map((path) => readFileSync(path, 'utf8'))).toEqual(names);
  });

  it('does not stop a change by failing, unless a copy had to be kept', async () => {
    const unwritable = join(scratchFolder({ file: '' }), 'file');
    const { outcome } = await apply(answers, {}, unwritable);
    expect(outcome).toMatchObject({ status: 'done', details: [expect.stringContaining('not in the log')] });
    expect(await apply(answers, saving, unwritable)).toMatchObject({ outcome: { status: 'failed' }, ran: ['export'] });
  });
});

describe('a read-only host', () => {
  it('refuses a plan, and a change that bypasses plans, but still reads', async () => {
    const heard: string[] = [];
    const host = replayHost([{ argv: ['svcs'] }], { readOnly: true, onCommand: (_, { ending }) => heard.push(ending) });
    const plan = { title: 'Mend it', steps: [step('one')], consequences: [], readBack: async () => DONE };
    expect((await applyPlan(host, plan)).status).toBe('refused');
    await host.runner.run(step('one').command);
    await host.runner.stream(step('one').command, () => undefined);
    await host.runner.run({ argv: ['svcs'] });
    expect(heard).toEqual(['not-started', 'not-started', 'exited']);
    expect(host.calls).toEqual([{ argv: ['svcs'] }]);
  });
});
