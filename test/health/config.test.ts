import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { DEFAULT_CONFIG, loadConfig } from '../../src/health/config.js';
import { parseConfig } from '../../src/health/read-config.js';
import { InputError } from '../../src/text/errors.js';
import { scratchFolder } from '../support/scratch.js';

const WHOLE = `thresholds:
  poolCapacity: { warning: 70%, critical: 90 }
requiredServices:
  - ssh
accept:
  - module:eft
  - id: "fault:*"
    reason: on order
    until: 2026-04-01
`;

afterEach(() => vi.unstubAllEnvs());

it('uses the defaults when there is no file, and wants one that is named', async () => {
  expect(await loadConfig()).toBe(DEFAULT_CONFIG);
  await expect(loadConfig('no-such.yaml')).rejects.toThrow('no-such.yaml: cannot read it');
});

it('reads the file in the configuration folder, as Windows saves it', async () => {
  const bytes = Buffer.from(`\ufeff${WHOLE.replaceAll('\n', '\r\n')}`, 'utf16le');
  vi.stubEnv('XDG_CONFIG_HOME', scratchFolder({ 'solops/config.yaml': bytes }));
  expect(await loadConfig()).toEqual({
    thresholds: { ...DEFAULT_CONFIG.thresholds, poolCapacity: { warning: 70, critical: 90 } },
    requiredServices: ['ssh'],
    accept: [{ id: 'module:eft' }, { id: 'fault:*', reason: 'on order', until: '2026-04-01' }],
  });
});

it('reads JSON, and a file of comments', () => {
  expect(parseConfig('{"thresholds": {"dhcpUtilisation": {"warning": 50}}}').thresholds.dhcpUtilisation.warning).toBe(
    50,
  );
  expect(parseConfig('# nothing yet\naccept:\n')).toEqual(DEFAULT_CONFIG);
});

it.each([
  ['accept: []\nrequiredService: [ssh]', '2:1: unknown key `requiredService`'],
  ['accept: []\naccept: []', '2:1: `accept` is set twice'],
  ['requiredServices: ssh', '1:19: `requiredServices` must be a list'],
  ['requiredServices: ["-a"]', '1:20: the service name "-a" starts with "-"'],
  ['thresholds:\n  poolCapacity:\n    warning: 0.8', '3:14: "0.8" is not a percentage from 1 to 100'],
  ['thresholds:\n  poolCapacity: {warning: 90, critical: 80}', '2:27: warning (90) is above critical (80)'],
  ['accept:\n  - {id: x, until: 2026-02-30}', '2:20: "2026-02-30" is not a date'],
  ['accept:\n  - reason: x', '2:5: an accepted finding needs an `id`'],
  ['accept:\n  - \u201cfault:*\u201d', "2:5: a finding's id is in typographic quotes"],
  ['accept: &a [x]\nrequiredServices: *a', '2:19: `requiredServices` must be a list'],
  ['accept:\n\t- x', '2:1: this is not valid YAML'],
  ['__proto__: {}', '1:1: unknown key'],
])('points to the mistake in %j', async (text, message) => {
  const path = join(scratchFolder({ 'c.yaml': text }), 'c.yaml');
  await expect(loadConfig(path)).rejects.toThrow(`${path}:${message}`);
});

it('gives a result or a clear error for mutated or deeply nested text', () => {
  const outcome = (text: string) => {
    try {
      return parseConfig(text);
    } catch (error) {
      return error;
    }
  };
  const pieces = fc.constantFrom('', '\n', ': ', '- ', '? ', '[', '{', '*', '&a ', '!!set ', '"', '---\n', '\t');
  fc.assert(
    fc.property(fc.nat(WHOLE.length), fc.nat(20), pieces, (at, length, piece) => {
      const result = outcome(WHOLE.slice(0, at) + piece + WHOLE.slice(at + length));
      if (result instanceof Error) expect(result).toBeInstanceOf(InputError);
    }),
    { numRuns: 300 },
  );
  for (const piece of ['[', '- ']) expect(() => parseConfig(piece.repeat(100_000))).toThrow('nested more than 32 deep');
});
