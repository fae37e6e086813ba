import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it } from 'vitest';
import { loadBundle } from '../../stand-ins/smf/import.mjs';
import { CORPUS, describeNeeding } from '../../support/needs.js';
import { scratchFolder } from '../../support/scratch.js';
import { simulatedHost } from '../simulated-host.js';

const FOLDER = join(CORPUS, 'imports', 'svccfg-transcripts');
// solops uses none of these. The first kind alters the repository, so a transcript is followed only up to one.
const UNUSED_CHANGE = / (?:revert|addpropvalue|delpropvalue|setenv|unsetenv)\b/;
const UNUSED_READ = / (?:validate|describe|listsnap)\b|^selectsnap/m;
// bash takes each command line apart, and these functions hand over the arguments and the input.
const CAPTURE = ['svccfg', 'svcprop', 'svcadm']
  .map((name) => `${name}() { printf '%s\\0' ${name} "$@"; cat; }`)
  .join('\n');
const FILTER = /( 2>&1)? \| ((?:grep|wc|cut|head) .*)$/;

function exchangesIn(transcript: string) {
  return [...transcript.matchAll(/^\$ ([\s\S]*?)\n((?:(?:out|err)\|.*\n)*)exit (\d+)$/gm)].map(
    ([, command, printed, status]) => {
      const stream = (name: string) =>
        [...printed.matchAll(new RegExp(`^${name}\\|(.*\\n)`, 'gm'))].map((line) => line[1]).join('');
      return {
        command: command.replace(/^EOF\n\$ /m, 'EOF\n'),
        stdout: stream('out'),
        stderr: stream('err'),
        exitCode: Number(status),
      };
    },
  );
}

/** What a stand-in restarter wrote is no evidence, and the manifest's path is not the same here. */
const comparable = (text: string) =>
  text.replace(/^(?:restarter\/|manifestfiles\/).*\n/gm, '').replace(/^(\S+) {2,}/gm, '$1  ');

describeNeeding(
  { corpus: true, programs: ['bash'] },
  'the stand-ins follow the transcripts of svccfg and svcprop',
  () => {
    const transcripts = readdirSync(FOLDER)
      .filter((name) => name.endsWith('.txt'))
      .map((name) => {
        const all = exchangesIn(readFileSync(join(FOLDER, name), 'utf8'));
        const end = all.findIndex(({ command }) => UNUSED_CHANGE.test(command));
        return {
          name,
          exchanges: all.slice(0, end === -1 ? undefined : end).filter(({ command }) => !UNUSED_READ.test(command)),
        };
      })
      .filter(({ exchanges }) => exchanges.length > 0);

    it('finds them', () => expect(transcripts.flatMap(({ exchanges }) => exchanges).length).toBeGreaterThan(180));

    it.each(transcripts)('$name', { timeout: 60_000 }, ({ exchanges }) => {
      const cwd = scratchFolder({ 'demo.xml': readFileSync(join(FOLDER, 'demo.xml'), 'utf8') });
      const { machine, programs } = simulatedHost([]);
      const bash = (script: string, input = '') =>
        execFileSync('bash', ['-c', script], { cwd, input, encoding: 'utf8' });
      loadBundle(machine, 'import', join(cwd, 'demo.xml'));
      for (const { command, ...real } of exchanges) {
        const [, merges, filter] = FILTER.exec(command) ?? [];
        const [program, ...args] = bash(`${CAPTURE}\n${command.replace(FILTER, '')}`).split('\0');
        const input = args.pop();
        const inFolder = (path) => (existsSync(join(cwd, path)) ? readFileSync(join(cwd, path), 'utf8') : undefined);
        const readFile = (path) => (path === '-' ? input : inFolder(path));
        const surroundings = { readFile, loadBundle: (on, verb, path) => loadBundle(on, verb, resolve(cwd, path)) };
        const answer = { stdout: '', stderr: '', exitCode: 0, ...programs[program](machine, args, surroundings) };
        const piped = filter && {
          stdout: bash(filter, answer.stdout + (merges ? answer.stderr : '')),
          stderr: '',
          exitCode: 0,
        };
        const { stdout, ...rest } = piped || answer;
        expect({ command, ...rest, stdout: comparable(stdout) }).toEqual({
          command,
          ...real,
          stdout: comparable(real.stdout),
        });
      }
    });
  },
);
