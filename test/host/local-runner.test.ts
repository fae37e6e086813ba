import { existsSync } from 'node:fs';
import { relative } from 'node:path';
import { expect, it } from 'vitest';
import { LocalRunner } from '../../src/host/local-runner.js';
import { describeNeeding } from '../support/needs.js';
import { StandInHost } from '../support/stand-in-host.js';
import { runnerContract } from './runner-contract.js';

describeNeeding({ programs: ['ps', 'setsid', 'sha256sum'] }, 'LocalRunner', () => {
  const standIn = new StandInHost();
  runnerContract(() => ({ standIn, open: (options) => standIn.open(options) }));
});

it('does not look for programs in a relative PATH entry', async () => {
  const standIn = new StandInHost();
  standIn.program('planted', '');
  const path = relative(process.cwd(), standIn.bin);
  expect(existsSync(`${path}/planted`)).toBe(true);
  expect((await new LocalRunner({ path }).run({ argv: ['planted'] })).ending).toBe('not-found');
});
