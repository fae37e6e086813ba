import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { parse } from 'yaml';
import { packagePath } from '../../src/files/package-path.js';
import { loadConfig } from '../../src/health/config.js';
import { parseConfig } from '../../src/health/read-config.js';
import { DEFAULT_CONFIG } from '../../src/sources/check-config.js';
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

it('keeps every value as it was typed, and reads no-break spaces as blanks', () => {
  const text =
    'accept:\n\u00a0\u00a0- {id: 007, reason: \u201con order\u201d}\n  - {id: x, reason: null}\nthresholds:\n  poolCapacity:\n';
  expect(parseConfig(text)).toEqual({
    ...DEFAULT_CONFIG,
    accept: [
      { id: '007', reason: '\u201con order\u201d' },
      { id: 'x', reason: 'null' },
    ],
  });
});

it('ships a JSON Schema that takes what the reader takes, and refuses a misspelt key', () => {
  const isValid = new Ajv({ strict: false }).compile(
    JSON.parse(readFileSync(packagePath('schema', 'config.schema.json'), 'utf8')),
  );
  expect(isValid(parse(WHOLE))).toBe(true);
  expect(isValid({ requiredService: ['ssh'] })).toBe(false);
  expect(isValid({ thresholds: { poolCapacity: { warning: 800 } } })).toBe(false);
});

it.each([
  ['accept: []\nrequiredService: [ssh]', '2:1: unknown key `requiredService`'],
  ['accept: []\naccept: []', '2:1: `accept` is already set on line 1'],
  ['requiredServices: ssh', '1:1: `requiredServices` must be a list'],
  ['requiredServices: ["-a"]', '1:20: `requiredServices[0]` must name a service'],
  ['thresholds:\n  poolCapacity:\n    warning: 0.8', '3:5: `thresholds.poolCapacity.warning` must be a percentage'],
  ['thresholds:\n  poolCapacity: {warning: 90, critical: 80}', '2:18: warning (90) is above critical (80)'],
  ['accept:\n  - {id: x, until: 2026-02-30}', '2:13: `accept[0].until` must be a date'],
  ['accept:\n  - reason: x', '2:5: `accept[0].id` is missing'],
  ['accept:\n  - \u201cfault:*\u201d', '2:5: `accept[0]` must not be in typographic quotes'],
  ['accept:\n  - *:tank', '2:5: the alias *:tank has no anchor'],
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
  for (const piece of ['[', '- '])
    expect(() => parseConfig(piece.repeat(100_000))).toThrow('nested deeper than the limit');
});
