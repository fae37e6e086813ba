import { basename, dirname } from 'node:path/posix';
import { appendTo, type DemoMachine, type Program, readFile } from '../machine.js';
import { svccfgExport } from '../smf/configuration.js';
import { type Answer, failure, serviceOf, text } from '../smf/repository.js';

/** Outside these folders a demo host claims every file, since it lets any start method run. */
const KNOWN_FOLDERS = /^\/(?:lib\/svc\/manifest|etc\/svc\/profile|var\/(?:dhcp|fm|svc)|tmp)(?:\/|$)/;
const STANDING_FOLDERS = ['/lib/svc/manifest/site', '/etc/svc/profile/site', '/var/dhcp'];

/** A service that the host came with has its export for a manifest. */
function contentOf(machine: DemoMachine, path: string): string | undefined {
  const { repository, now } = machine;
  const owner = repository.instances.find(({ manifest }) => manifest === path);
  const exported = () => owner && svccfgExport({ repository, now, log() {} }, serviceOf(owner.fmri)).stdout;
  return readFile(machine, path) ?? exported();
}

function missing(program: string, path: string): Answer {
  return failure(`${program}: cannot open ${path}: No such file or directory`, 2);
}

const cat: Program = (machine, [path = '']) => {
  const stdout = contentOf(machine, path);
  return stdout === undefined ? missing('cat', path) : { stdout };
};

const tail: Program = (machine, [count = '', path = '']) => {
  if (!/^-\d+$/.test(count)) return undefined;
  const lines = readFile(machine, path)?.split(/(?<=\n)/);
  return lines ? { stdout: lines.slice(Number(count)).join('') } : missing('tail', path);
};

const ls: Program = (machine, args) => {
  const [flags, ...paths] = args[0]?.startsWith('-') ? args : ['', ...args];
  const path = paths[0]?.replace(/\/$/, '') ?? '';
  const sizes = paths.map((one) => contentOf(machine, one)?.length);
  const inside = Object.keys(machine.files).filter((file) => dirname(file) === path);
  const isThere = !sizes.includes(undefined) || inside.length > 0 || STANDING_FOLDERS.includes(path);
  if (flags === '-d' && (isThere || !KNOWN_FOLDERS.test(path))) return { stdout: `${path}\n` };
  if (!isThere) return failure(`${path}: No such file or directory`, 2);
  if (flags === '') return { stdout: text(sizes.includes(undefined) ? inside.map((file) => basename(file)) : paths) };
  const row = (one: string, index: number) => `-rw-r--r--   1 0        3       ${sizes[index]} Mar  2 09:14 ${one}`;
  return flags === '-ln' ? { stdout: text(paths.map(row)) } : undefined;
};

const cp: Program = (machine, args) => {
  const [from = '', to = ''] = args.slice(-2);
  const content = contentOf(machine, from);
  if (content === undefined) return missing('cp', from);
  machine.files[to] = content;
  return {};
};

const mv: Program = (machine, args, input) => {
  const [from = '', to = ''] = args.slice(-2);
  if (readFile(machine, from) === undefined) return missing('mv', from);
  cp(machine, args, input);
  delete machine.files[from];
  machine.newFiles.push(to);
  return {};
};

const rm: Program = (machine, [flags, ...paths]) => {
  if (flags !== '-f') return undefined;
  for (const path of paths) delete machine.files[path];
  return {};
};

const tee: Program = (machine, [flags, path], input) => {
  if (flags !== '-a' || path === undefined) return undefined;
  appendTo(machine, path, input);
  return { stdout: input };
};

export const FILE_PROGRAMS = { cat, tail, ls, cp, mv, rm, tee };
