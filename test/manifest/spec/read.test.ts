import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseSpec, readSpec } from '../../../src/manifest/spec/read.js';
import { scratchFolder } from '../../support/scratch.js';

const specOf = (yaml: string, variables = {}) => parseSpec(yaml, { variables }).spec;
const readFrom = (files: Record<string, string | Uint8Array>) => readSpec(join(scratchFolder(files), 'a.yaml'));

function failure(read: () => unknown) {
  try {
    read();
  } catch (error) {
    return `${error.message} / ${error.help}`;
  }
  return 'no error';
}

describe('values', () => {
  it('stay as they were typed', () => {
    const yaml =
      'version: 1.10\nenabled: True\nenvironment: {A: 0644, B: 0x10, C: 1e3, D: True, E: no, F: 18446744073709551615}';
    expect(specOf(yaml)).toEqual({
      version: '1.10',
      enabled: true,
      environment: { A: '0644', B: '0x10', C: '1e3', D: 'True', E: 'no', F: '18446744073709551615' },
    });
  });

  it('may use anchors and merge keys', () => {
    const { instances } = specOf('instances:\n  a: &a {user: x, group: y}\n  b: {<<: *a, user: z}');
    expect(instances.b).toEqual({ user: 'z', group: 'y' });
  });

  it.each([
    ['JSON indented with tabs', '{\n\t"$schema": "x",\n\t"name": "site/é",\n\t"start": "\\/a"\n}'],
    ['a byte-order mark and CRLF', '\ufeffname: site/é\r\nstart: >-\r\n  /a\r\n'],
    ['UTF-16', Buffer.from('\ufeffname: site/é\nstart: /a', 'utf16le')],
    ['old Macintosh line ends', 'name: site/é\rstart: /a\r'],
  ])('read the same from %s', (_, content) => {
    expect(readFrom({ 'a.yaml': content }).spec).toEqual({ name: 'site/é', start: '/a' });
  });
});

describe('a fault in a spec', () => {
  it.each([
    ['name: a\nstrat: /a', /^2:1: error: unknown key `strat` \/ Did you mean `start`/],
    ['label: A', /Did you mean `common_name`/],
    ['extend: a.yaml', /Did you mean `extends`/],
    ['start:\n  exec: /a\n  timeuot: 1', /^3:3: .*in `start` \/ Did you mean `timeout`/],
    ['start:\n  timeout: 1', /^1:1: error: `start.exec` is missing/],
    ['start: [a, b]', /`start` must be text or a map, not a list/],
    ['user:', /`user` must be text, not empty/],
    ['user: null', /`user` must be text, not `null`/],
    ['enabled: yes', /`enabled` must be true or false, not `yes`/],
    ['timeout: 1.5', /`timeout` must be a whole number, not `1.5`/],
    ['dependencies:\n  a:\n    fmri: b\n    grouping: require-all', /^4:5: .* \/ Did you mean `require_all`/],
    ['dependencies: [a]', /use `requires`/],
    ['properties:\n  config:\n    port: 1', /group\/name/],
    ['manpages: nginx', /must look like nginx\(8\)/],
    ['usr: a\nmodel: wait', /^1:1: .*\n2:1: /],
    ['name: a\nname: b', /line 2: `name` is already set on line 1/],
    ['name: a\nstart: echo a: b', /line 2: this is not valid YAML.*Quote a value/],
    ['start:\n\texec: a', /line 2: .*Indent with spaces/],
    ['privileges: [basic, !proc_info]', /line 1: .*Quote a value/],
    ['instances: [${a}]', /quote a value that holds a variable/],
    ['name: a\n---\nname: b', /line 2: .*one YAML document/],
    ['name:\u00a0site/a\nstart: /a', /line 1: .*no-break space/],
    ['start: \u201c/bin/a -b\u201d', /line 1: .*typographic quotes/],
    ['# nothing', /the spec is empty/],
    ['```yaml\nname: a\n```', /Markdown code fence/],
    ['[Unit]\rDescription=a', /systemd unit/],
    ['- a', /a spec is a map/],
    ['<?xml version="1.0"?>', /this is XML.*--from/],
    ['# a unit\n[Unit]\nDescription=a', /systemd unit.*--from/],
    ['$ cat a.yaml\nname: a', /line 1: this line is a shell prompt/],
    ['root@host:~# cat a.yaml\nname: a', /line 1: this line is a shell prompt/],
    ['environment: {__proto__: a}', /`__proto__` cannot be a key/],
  ])('%j is explained', (yaml, message) => {
    expect(failure(() => parseSpec(yaml))).toMatch(message);
  });
});

describe('variables', () => {
  const yaml =
    'vars: {port: 80, url: "h:${port}", hosts: [a]}\nstart: /a ${url} $${HOME} $PATH ${X:-y}\nproperties:\n  g/p${port}: ${port}\n  g/h: ${hosts}';

  it('fill text and keys, and keep their type when they stand alone', () => {
    expect(specOf(yaml)).toEqual({ start: '/a h:80 ${HOME} $PATH ${X:-y}', properties: { 'g/p80': 80, 'g/h': ['a'] } });
  });

  it('are overridden by --set, whose text is never expanded', () => {
    expect(specOf(yaml, { port: '81', hosts: 'b, c', url: '${port}: [$&' })).toEqual({
      start: '/a ${port}: [$& ${HOME} $PATH ${X:-y}',
      properties: { 'g/p81': 81, 'g/h': ['b', 'c'] },
    });
  });

  it.each([
    ['name: a\nstart: ${HOME}/a', {}, /line 2: unknown variable `HOME`.*write \$\$\{HOME\}/],
    ['vars: {port: null}\nstart: ${port}', {}, /--set port=VALUE/],
    ['vars: {port: 1}', { prot: '2' }, /--set prot: .*Did you mean `port`/],
    ['vars: {a: "${b}", b: "x${a}"}\nname: ${a}', {}, /a -> b -> a/],
    ['vars: {a: [1]}\nname: x${a}', {}, /`a` is not text/],
    ['name: ${constructor}', {}, /unknown variable/],
  ])('%j with %j is refused', (text, variables, message) => {
    expect(failure(() => specOf(text, variables))).toMatch(message);
  });
});

describe('instances from a list', () => {
  it('lay each instance over `each_instance`, with its own variables', () => {
    const yaml = `
      vars: {port: 80, log: "/log/\${instance}"}
      instances: [a, {name: b, vars: {port: 81}, environment: {X: y}}]
      each_instance: {environment: {PORT: "\${port}", LOG: "\${log}"}}`;
    expect(specOf(yaml).instances).toEqual({
      a: { environment: { PORT: '80', LOG: '/log/a' } },
      b: { environment: { PORT: '81', LOG: '/log/b', X: 'y' } },
    });
  });

  it('come from --set, or from a map', () => {
    expect(specOf('instances: ${names}', { names: 'a,b' }).instances).toEqual({ a: {}, b: {} });
    expect(specOf('instances: {a: false}\neach_instance: {user: u}').instances).toEqual({
      a: { enabled: false, user: 'u' },
    });
  });

  it.each([
    ['instances:\n  - a\n  - a', /line 3: `a` is given twice/],
    ['instances: [{user: a}]', /a map with `name`/],
    ['each_instance: {user: a}', /needs `instances`/],
  ])('%j is refused', (yaml, message) => {
    expect(failure(() => specOf(yaml))).toMatch(message);
  });
});

describe('extends', () => {
  const files = {
    'bases/root.yaml':
      'vars: {who: nobody}\nuser: ${who}\ngroup: g\nstart: /a\nprivileges: [a, b]\nenvironment: {A: 1, B: 2}',
    'bases/web.yaml': 'extends: root.yaml\nproject: web',
    'a.yaml':
      'extends: bases/web.yaml\nvars: {who: www}\ngroup: null\nstart: {timeout: 5}\nprivileges: [c]\nenvironment: {B: 3}',
  };

  it('merges maps, replaces lists and removes what is null', () => {
    expect(readFrom(files).spec).toEqual({
      user: 'www',
      project: 'web',
      start: { exec: '/a', timeout: 5 },
      privileges: ['c'],
      environment: { A: '1', B: '3' },
    });
  });

  it('knows which file each key came from', () => {
    const { locate } = readFrom(files);
    expect(locate(['environment', 'A'])).toMatchObject({ file: expect.stringMatching(/root\.yaml$/), line: 6 });
    expect(locate(['environment', 'B'])).toMatchObject({ file: expect.stringMatching(/a\.yaml$/), line: 6 });
  });

  it.each([
    [{ 'a.yaml': 'name: a\nextends: b.yaml' }, /a\.yaml:2:1: cannot extend .*b\.yaml: .*no such file/],
    [
      { 'a.yaml': 'extends: b.yaml', 'b.yaml': 'extends: ./a.yaml' },
      /extend each other: .*a\.yaml -> .*b\.yaml -> .*a\.yaml/,
    ],
    [{ 'a.yaml': 'extends: {a: b}' }, /must be a path/],
  ])('%j is refused', (broken, message) => {
    expect(failure(() => readFrom(broken))).toMatch(message);
  });
});

describe('limits', () => {
  const levels = (count: number, line: (level: number) => string) =>
    Array.from({ length: count }, (_, level) => line(level + 1)).join('\n');

  it.each([
    [
      'an alias bomb',
      `a0: &a0 x\n${levels(20, (n) => `a${n}: &a${n} [${`*a${n - 1},`.repeat(9)}]`)}`,
      /50000 keys and values/,
    ],
    ['a long text aliased often', `a: &a ${'x'.repeat(100_000)}\nb: [${'*a,'.repeat(100)}]`, /8 MB of text/],
    ['an alias of itself', 'a: &a [*a]', /no anchor before it/],
    [
      'a variable bomb',
      `name: \${a30}\nvars:\n  a0: x\n${levels(30, (n) => `  a${n}: ${`\${a${n - 1}}`.repeat(9)}`)}`,
      /limit of/,
    ],
    [
      'instances times properties',
      `instances: [${levels(900, (n) => ` i${n},`)}]\neach_instance:\n  requires: [${'a,'.repeat(900)}]`,
      /limit of/,
    ],
    ['deep brackets', `a: ${'['.repeat(1_000_000)}`, /64 levels/],
    ['deep lists', '- '.repeat(20_000), /nested/],
    ['a flood of syntax errors', `a: ${'}'.repeat(1_000_000)}`, /250000 tokens/],
    ['deep maps', levels(100, (n) => `${' '.repeat(n)}a:`), /64 levels/],
  ])('refuse %s', (_, yaml, message) => {
    expect(failure(() => parseSpec(yaml))).toMatch(message);
  });

  it('refuse bases that fan out, and a huge file', () => {
    const fan = Array.from({ length: 20 }, (_, n) => [`${n || 'a'}.yaml`, `extends: [${n + 1}.yaml, ${n + 1}.yaml]`]);
    expect(failure(() => readFrom({ ...Object.fromEntries(fan), '20.yaml': 'name: a' }))).toMatch(/32 files/);
    expect(failure(() => readFrom({ 'a.yaml': '#'.repeat(2 ** 20 + 1) }))).toMatch(/limit of 1 MB/);
  });
});
