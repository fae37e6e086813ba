import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { operand, shellQuote, showCommand } from '../../src/host/quote.js';

it('quotes any word so that a shell reads it back', () => {
  const word = fc.string({ unit: fc.constantFrom(...' \n\t\'"\\$`^*?[~#!&|;<>(){}=aé') });
  const words = fc.sample(word, 300);
  const script = `printf '%s\\0' ${words.map(shellQuote).join(' ')}`;
  expect(execFileSync('/bin/sh', ['-c', script], { encoding: 'utf8' }).split('\0')).toEqual([...words, '']);
  expect(shellQuote('a^b')).toBe("'a^b'");
});

it('shows a command as it would be typed, with no control character', () => {
  expect(showCommand({ argv: ['svcs', '-l', '*'] }, 'sudo')).toBe("svcs -l '*'");
  expect(showCommand({ argv: ['fmadm', 'a\x1b[2J'], privileged: true }, 'sudo')).toBe("sudo -n fmadm 'a\\x1b[2J'");
});

it('refuses an operand that could be taken for something else', () => {
  expect(operand('a-b c', 'pool')).toBe('a-b c');
  expect(() => operand('-f', 'pool')).toThrow('would act as an option');
  expect(() => operand('', 'pool')).toThrow('the pool is empty');
  expect(() => operand('a\nb', 'pool')).toThrow('holds a control character');
});
