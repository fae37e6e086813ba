import { expect, it } from 'vitest';
import { planRepair } from '../../src/faults/plans/repair.js';
import { loadFaults } from '../../src/faults/queries.js';
import { findProblems } from '../../src/health/findings.js';
import { loadSnapshot } from '../../src/health/snapshot.js';
import { applyPlan } from '../../src/host/apply-plan.js';
import { requireLoaded } from '../../src/host/source.js';
import { openHost } from '../../src/open-host.js';

it.each(['repaired', 'replaced', 'acquit'] as const)('mends all that is critical in the demo with %s', async (verb) => {
  const host = await openHost({ kind: 'demo' });
  const critical = async () => findProblems(await loadSnapshot(host)).filter(({ severity }) => severity === 'critical');
  expect(await critical()).toHaveLength(2);
  const { cases } = requireLoaded(await loadFaults(host));
  for (const { affects } of cases) {
    expect(await applyPlan(host, planRepair(host, { verb, part: affects[0] }, cases))).toMatchObject({
      status: 'done',
    });
  }
  expect(await critical()).toEqual([]);
});
