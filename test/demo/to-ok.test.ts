import { expect, it } from 'vitest';
import { ILLUMOS, keepChanges, run, SOLARIS } from './session.js';

const FAILED = 'c0t5000C500A1B2C3D4d0';
const WAIT = ['pool list', 'pool list'];

async function findings(host: string): Promise<{ id: string; nextStep?: string }[]> {
  return JSON.parse((await run(`${host} check --json`)).stdout).findings;
}

function suggestedIn(nextStep = ''): string {
  return /[(`]solops ([^`)]+)/.exec(nextStep)?.[1] ?? '';
}

/** Each finding's command must play when pasted, whatever has been done before. */
async function pasteEach(host: string) {
  for (const { id, nextStep } of await findings(host)) {
    const { exitCode, all } = await run(`${suggestedIn(nextStep)} --yes`);
    expect(exitCode, `${id}: ${all}`).toBe(0);
    expect(all, id).not.toContain('does not play');
  }
}

it('takes the illumos host to OK by its finding', async () => {
  keepChanges();
  await pasteEach(ILLUMOS);
  expect(await findings(ILLUMOS)).toEqual([]);
});

it.each([
  ['with the spare first', []],
  ['after a clear', ['pool clear tank']],
  ['after an acquittal', ['fault acquit 7c1e4b52']],
  ['after taking the disk offline', [`pool offline tank ${FAILED}`]],
])('takes the Solaris host to OK %s', async (_, first: string[]) => {
  keepChanges();
  const change = async (line: string) => expect((await run(`--demo ${line} --yes`)).exitCode, line).toBe(0);
  expect(await findings(SOLARIS)).toHaveLength(5);
  for (const line of first) await change(line);
  await pasteEach(SOLARIS);
  // A disk that is back at work still has its media errors, and the advice is to replace it.
  if ((await findings(SOLARIS)).some(({ id }) => id === `disk:${FAILED}` || id.startsWith('fault:'))) {
    await change(`pool replace tank ${FAILED} c0t5000C500A1B2D920d0`);
  }
  for (const line of [...WAIT, `pool detach tank ${FAILED}`, 'pool clear backup']) await change(line);
  if ((await findings(SOLARIS)).length > 0) await change('fault replaced 7c1e4b52');
  expect(await findings(SOLARIS)).toEqual([]);
  expect((await run('--demo check')).stdout).toMatch(/^OK/);
});
