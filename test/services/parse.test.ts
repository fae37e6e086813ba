import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseSvcs, parseSvcsExplain, parseSvcsLong } from '../../src/health/saved/parsers.js';
import { parseSvcprop } from '../../src/services/parse/svcprop.js';
import { findRootCauses } from '../../src/services/root-cause.js';
import { InputError } from '../../src/text/errors.js';
import { DETAILS, EXPLANATION, LIST, servicesFromOutput } from './samples.js';

describe('parseSvcs', () => {
  it('reads states, transitions, times and processes', () => {
    expect(parseSvcs(LIST)).toMatchObject({
      services: [
        { fmri: 'lrc:/etc/rc2_d/S20local', state: 'legacy_run', stime: 'Feb_02' },
        { state: 'online', stime: '6:09:58', processes: [{ pid: 412, command: 'nginx' }] },
        { state: 'offline', transitioning: true, stime: '2026-03-14T02:58:31' },
        { state: 'maintenance', transitioning: false, stime: '2019' },
      ],
      warnings: [],
    });
  });

  it.each([
    ['offline online svc:/a:b', { state: 'offline', nextState: 'online', transitioning: true }],
    ['online - Jul_28 67 svc:/a:b', { nextState: null, stime: 'Jul_28', contractId: 67 }],
    ['online - - 2019 svc:/a:b', { stime: null, contractId: 2019 }],
    ['online janv._22 svc:/a:b', { stime: 'janv._22' }],
    ['web1 online svc:/a:b', { zone: 'web1', state: 'online' }],
    ['svc:/a:b online', { state: 'online' }],
    ['svc:/a:b', { state: null }],
    ['online svc:/a:b name service cache', { description: 'name service cache' }],
    [
      'online svc:/a:b resource pools online ON 2019',
      { nextState: null, description: 'resource pools online ON 2019' },
    ],
    ['STA NSTA FMRI\nMNT - svc:/a:b', { state: 'maintenance' }],
    ['STATE DESC FMRI\nonline is it offline svc:/a:b', { state: 'online', description: 'is it offline' }],
    ['STATE SVC INST\nonline a b', { state: 'online' }],
  ])('reads %j', (text, row) => {
    expect(parseSvcs(text)).toMatchObject({ services: [{ fmri: 'svc:/a:b', ...row }], warnings: [] });
  });

  it.each(['mainten', 'maintenance 2019', 'online 2019 svc:/site/d', 'broken 2019 svc:/site/x:default'])(
    'warns of the line %j',
    (line) => expect(parseSvcs(LIST + line).warnings).toMatchObject([{ line: 7, text: line }]),
  );
});

describe('parseSvcsExplain', () => {
  it('keeps every reason, path and impacted service', () => {
    const { services, warnings } = parseSvcsExplain(EXPLANATION);
    expect(warnings).toEqual([]);
    expect(services).toMatchObject([
      {
        name: 'Orders database (primary)',
        since: 'Sat Mar  7 02:58:31 2026',
        logFile: '/var/svc/log/site-db:main.log',
        impacted: ['svc:/site/api:default', 'svc:/site/web:default'],
        impactedCount: 2,
      },
      {
        name: null,
        reasons: [
          'Service svc:/site/db:main is not running because a method failed.',
          'Dependency file://localhost/etc/api.conf is absent.',
        ],
        paths: [['svc:/site/api:default', 'svc:/site/db:main']],
        impacted: [],
      },
    ]);
  });

  it('reads no output as nothing wrong', () => {
    expect(parseSvcsExplain('# svcs -x\n#\n')).toEqual({ services: [], warnings: [] });
  });

  it('never reads a cut-off report as healthy', () => {
    for (let length = 1; length < EXPLANATION.length; length += 1) {
      const model = attempt(() => servicesFromOutput('svcs-x', EXPLANATION.slice(0, length)));
      if (model) expect(findRootCauses(model).length, `at ${length}`).toBeGreaterThan(0);
    }
    expect(parseSvcsExplain(EXPLANATION.split('\n').slice(0, 8).join('\n')).warnings).toMatchObject([{ line: 1 }]);
  });
});

describe('parseSvcsLong', () => {
  it('keeps every field', () => {
    const { services, warnings } = parseSvcsLong(DETAILS);
    expect(warnings).toEqual([]);
    expect(services[0]).toMatchObject({
      enabled: true,
      temporary: true,
      contractIds: [17, 18],
      altLogFile: '/etc/svc/volatile/site-api:default.log',
      other: [{ key: 'comment', value: 'moved to rack 4' }],
      processes: [{ pid: 412, command: '/opt/api/bin/apid --port 80' }],
    });
    expect(services[0].dependencies[0].targets).toEqual([
      { fmri: 'svc:/site/db', state: 'maintenance' },
      { fmri: 'file://localhost/etc/my api.conf', state: 'absent' },
    ]);
  });

  it('joins a name or a dependency that runs over two lines', () => {
    const wrapped = DETAILS.replace('Orders API', 'Orders\n\t\tAPI').replace(' file://', '\nfile://');
    expect(parseSvcsLong(wrapped)).toEqual(parseSvcsLong(DETAILS));
  });

  it('does not give an instance the state of one whose first line was lost', () => {
    const { services, warnings } = parseSvcsLong(DETAILS.replace('fmri         svc:/site/db:main\n', ''));
    expect(services).toMatchObject([{ state: 'offline' }]);
    expect(warnings.map(({ text }) => text)).toContain('state        maintenance');
  });
});

describe('parseSvcprop', () => {
  it('undoes the quoting', () => {
    const text =
      'start/exec astring /bin/a\\ -b\\\\c\\\nd\nconfig/list astring x "" \\"y\\"\nconfig/none count\nwhat\n';
    expect(parseSvcprop(text)).toEqual({
      properties: [
        { name: 'start/exec', type: 'astring', values: ['/bin/a -b\\c\nd'] },
        { name: 'config/list', type: 'astring', values: ['x', '', '"y"'] },
        { name: 'config/none', type: 'count', values: [] },
      ],
      warnings: [{ line: 5, text: 'what', message: 'line not understood' }],
    });
  });
});

describe.each([
  ['svcs', parseSvcs, LIST],
  ['svcs-x', parseSvcsExplain, EXPLANATION],
  ['svcs-l', parseSvcsLong, DETAILS],
] as const)('saved %s output', (kind, parse, sample) => {
  it('reads the same with a BOM, CRLF, colour, prompts or an indent', () => {
    const coloured = sample.replaceAll('maintenance', '\x1b[31mmaintenance\x1b[0m');
    expect(parse(`\uFEFFroot@db1:~# svcs\n${coloured}root@db1:~# `.replaceAll('\n', '\r\n'))).toEqual(parse(sample));
    expect(parse(sample.replace(/^/gm, '    '))).toEqual(parse(sample));
  });

  it('warns of a stray line wherever it is', () => {
    const lines = sample.trimEnd().split('\n');
    for (let at = 1; at <= lines.length; at += 1) {
      const { warnings } = parse(lines.toSpliced(at, 0, 'Connection reset by peer').join('\n'));
      expect(warnings, `after line ${at}`).toContainEqual(expect.objectContaining({ line: at + 1 }));
    }
  });

  it('refuses text of another kind, and says what it is', () => {
    expect(() => parse(kind === 'svcs' ? DETAILS : LIST)).toThrow(/it looks like `svcs/);
    expect(() => parse('svcs: Could not bind to repository server')).toThrow(/error message/);
  });

  it('is refused past the limits', () => {
    const opening = { svcs: 'online svc:/a:b', 'svcs-x': 'svc:/a:b (?)', 'svcs-l': 'fmri svc:/a:b' }[kind];
    expect(() => parse(`${opening}\n`.repeat(100_001))).toThrow('line 100001: it is past the limit');
    expect(() => parse(sample + '\n'.repeat(1_000_000))).toThrow('limit of 1000000 lines');
  });

  it('gives a result or a clear error for any damage', () => {
    const scraps = ['', '\n', ' ', '\t', '(', ')', ':', '*', '-', '__proto__', 'constructor', 'svc:/', '\u2028', '\0'];
    const edit = fc.tuple(fc.nat(sample.length), fc.nat(40), fc.constantFrom(...scraps));
    const survives = (edits) => {
      const text = edits.reduce((all, [at, cut, put]) => all.slice(0, at) + put + all.slice(at + cut), sample);
      const model = attempt(() => servicesFromOutput(kind, text));
      for (const { fmri } of model ? findRootCauses(model) : []) expect(fmri).toMatch(/^(svc|lrc|file):/);
      expect(parseSvcprop(text).properties).toBeInstanceOf(Array);
    };
    fc.assert(fc.property(fc.array(edit, { minLength: 1, maxLength: 6 }), survives), { numRuns: 1000 });
  });

  it.each([' ', '(', 'a ', '(a) ', 'svc:/a ', '1', '_', 'a\u2028'])('gets through very long runs of %j', (unit) => {
    const text = sample.replace(/(?<=\S)$/gm, `${unit.repeat(20_000)}\u2028!`);
    expect(parse(sample + text).services.length).toBeGreaterThan(1);
  });
});

function attempt<T>(read: () => T) {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

it('joins the wrapped lines of an explanation that has lost its indentation', () => {
  const { services, warnings } = parseSvcsExplain(
    'svc:/a:b (A)\nState: maintenance since Monday\nReason: Start method exited with\nstatus 1.\nImpact: 2 dependent services are not running. (Use -v for\nlist.)\n',
  );
  expect(warnings).toEqual([]);
  expect(services[0]).toMatchObject({
    reason: 'Start method exited with status 1.',
    impact: '2 dependent services are not running. (Use -v for list.)',
  });
});
