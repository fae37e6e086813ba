import { describe, expect, it } from 'vitest';
import { parseOutput } from '../../src/health/saved/parse-output.js';
import { MESSAGE } from '../faults/fixtures.js';
import { listText, ONE_DISK_DOWN, statusText } from '../health/hosts.js';
import { EXPLAINED, findIn, hostsIn, verdictOn } from './outputs.js';

const WELL = '# zpool status -x\nall pools are healthy\n';
const each = (prefix: string, text: string) => text.replace(/^(?=.|\n)/gm, prefix);
const idsByHost = (text: string) => hostsIn([text]).map(({ name, findings }) => [name, findings.map(({ id }) => id)]);

describe('a terminal log', () => {
  it('lists the commands that it skips, as a note', () => {
    const findings = findIn([
      `Welcome\n# uname -a\nSunOS db1\n${WELL}# fmdump -I\nTIME UUID\n# hostname -i\n10.0.0.1\n#`,
    ]);
    expect(findings).toMatchObject([{ severity: 'note', id: expect.stringMatching(/^skipped:/) }]);
    expect(findings[0].details).toEqual([
      'Line 1: Welcome',
      'Line 2: uname -a',
      'Line 6: fmdump -I',
      'Line 8: hostname -i',
    ]);
  });

  it.each([
    ['a command that printed nothing', '# fmadm faulty\n# date\nSat\n', 'ok'],
    ['a command that had not ended', '# fmadm faulty\n', 'unknown'],
    ['a command that was interrupted', '# fmadm faulty\n^C\n# ', 'unknown'],
    ['a command that failed', '# fmadm faulty\nfmadm: failed to connect to fmd\n# ', 'unknown'],
    ['a command that was not found', '$ svcs -x\nbash: svcs: command not found\n$ ', 'unknown'],
    ['an error below another command', '# ./report\nfmadm: failed to connect to fmd\n# ', 'unknown'],
    ['a piece of a status', '# zpool status | grep FAULT\n\t    c0t0d0  FAULTED  0 0 0\n# ', 'unknown'],
    ['prompts with no blank after them', '#zpool status -x\nall pools are healthy\n#uptime\nup 3 days\n#', 'ok'],
    ['a count of services', '# svcs | wc -l\n140\n# ', 'ok'],
    ['a manual page', '# man svcs\nsvcs reports the status of services\n# ', 'ok'],
    ['figures that are not zpool iostat', '# iostat -x\nsd0  1 2 3 4 5 6 7 8\n# ', 'ok'],
    [
      'rows that a filter let through',
      '# svcs -a | grep db\nmaintenance  2:41:07 svc:/site/db:default\n# ',
      'critical',
    ],
  ])('judges %s', (_, log, verdict) => expect(verdictOn(WELL + log)).toBe(verdict));

  it.each(['# fmadm faulty | grep Major\n# ', '# fmadm faulty > out\n# ', 'svcs -x\nfmadm faulty\n', '# ls\n# '])(
    'takes no health from %j',
    (log) => expect(verdictOn(log)).toBe('unknown'),
  );

  it('counts lines as the file does', () => {
    const [finding] = findIn([`Hello\n\n${each('> ', `${WELL}# zpool list\n${listText(10)}what?\n`)}`]);
    expect(finding.title).toMatch(/0\.txt:8: line not understood: what\?$/);
  });

  it('reads a quoted output whole around a reply', () => {
    const quoted = each('> ', ONE_DISK_DOWN)
      .replace('>         NAME', 'Look below:\n$&')
      .replace('> errors', 'See?\n$&');
    expect(findIn([quoted]).map(({ severity }) => severity)).toEqual(['critical', 'note']);
  });
});

describe('several hosts', () => {
  const POOL = 'pool:tank:DEGRADED,c0t0d0';

  it('stay apart when their lines are interleaved', () => {
    const [bad, good] = [each('db1: ', ONE_DISK_DOWN), each('db2: ', statusText())].map((text) => text.split('\n'));
    const text = bad.flatMap((line, index) => [line, good[index]]).join('\n');
    expect(idsByHost(text)).toEqual([
      ['db1', [POOL]],
      ['db2', []],
    ]);
  });

  it('stay apart by their prompts', () => {
    const log = `root@db1:~# zpool status\n${ONE_DISK_DOWN}root@db1:~# ssh db2 zpool status\n${ONE_DISK_DOWN}`;
    expect(idsByHost(log)).toEqual([
      ['db1', [POOL]],
      ['db2', [POOL]],
    ]);
  });

  it('are healthy when silent only if the tool says that the command worked', () => {
    const log = ` 1  a  ok: ${EXPLAINED} 2  b  ok: \n 3  c  failure: exit code 255\n`;
    const verdicts = hostsIn([log]).map(({ name, findings }) => [name, findings[0]?.severity]);
    expect(verdicts).toEqual([
      ['a', 'critical'],
      ['b', undefined],
      ['c', 'unknown'],
    ]);
  });

  it('include one that pdsh could not reach', () => {
    const hosts = hostsIn(['db1: all pools are healthy\ndb2: ssh: connect to host db2: No route to host\n']);
    expect(hosts.map(({ findings }) => findings[0]?.severity)).toEqual([undefined, 'unknown']);
  });

  it.each([
    [each('db1: ', EXPLAINED), '--host db1 service'],
    [each('localhost: ', EXPLAINED), '--host HOST service'],
    [`root@db1:~# svcs -x\n${EXPLAINED}`, '--host HOST service'],
  ])('are named in advice only as a tool reached them', (text, advice) => {
    expect(findIn([text])[0].nextStep).toContain(advice);
  });
});

describe("the fault manager's message", () => {
  const TAG = 'fmd: [ID 377184 daemon.error] ';
  const syslog = (host: string, text: string) => each(`Mar 14 02:41:07 ${host} `, TAG + text);
  const OTHER = 'Mar 14 02:41:08 db1 sshd[9]: [ID 800047 auth.info] Accepted\n';
  const REPAIRED = MESSAGE.replace('DISK-8000-0X, TYPE: Fault', 'FMD-8000-4M, TYPE: Repair').replace('Major', 'Minor');

  it.each([
    ['bare', MESSAGE],
    ['in the system log', OTHER + syslog('db1', MESSAGE) + OTHER],
    ['as rsyslog writes it', syslog('db1', MESSAGE.replaceAll('\n', '#012'))],
    ['on one line', MESSAGE.replaceAll('\n', ' ')],
    ['in a mailbox', `From noaccess@db1 Sat Mar 14\nSubject: Fault Management Event: db1:DISK-8000-0X\n\n${MESSAGE}`],
  ])('is a case %s', async (_, text) => {
    const { cases, warnings } = await parseOutput('auto', text);
    expect(warnings).toEqual([]);
    expect(cases).toMatchObject([
      { msgId: 'DISK-8000-0X', severity: 'Major', host: 'db1', description: 'A disk expects to fail soon.' },
    ]);
  });

  it.each([
    ['a later repair closes it', MESSAGE + REPAIRED, 'ok'],
    ['the repair of another does not', MESSAGE + REPAIRED.replace('cccc', 'dddd'), 'critical'],
    ['a repair on another host does not', syslog('db1', MESSAGE) + syslog('db2', REPAIRED), 'critical'],
    ['a repair that is cut off closes nothing', MESSAGE + REPAIRED.split('EVENT-ID')[0], 'critical'],
  ])('%s', (_, text, verdict) => expect(verdictOn(text)).toBe(verdict));
});

describe('parse', () => {
  const LOG = `# zpool list\n${listText(10)}# uptime\nup 3 days\n# svcs -x\n${EXPLAINED}#\n`;

  it('gives each output of a log under auto', async () => {
    expect(await parseOutput('auto', LOG)).toMatchObject({
      kind: 'log',
      outputs: [
        { kind: 'zpool-list', line: 1, pools: [{ name: 'tank' }] },
        { kind: 'svcs-x', line: 6, command: 'svcs -x', services: [{ state: 'maintenance' }] },
      ],
      skipped: [{ line: 4, what: 'uptime' }],
    });
  });

  it('picks one kind out of a log, and names what it left', async () => {
    const { pools, skipped } = await parseOutput('zpool-list', LOG);
    expect([pools.length, skipped.map(({ what }) => what)]).toEqual([1, ['uptime', 'svcs -x']]);
  });

  it('names the host of each record when there are several', async () => {
    const { pools } = await parseOutput('auto', each('a: ', listText(10)) + each('b: ', listText(20)));
    expect(pools.map(({ host, capacityPercent }) => [host, capacityPercent])).toEqual([
      ['a', 10],
      ['b', 20],
    ]);
  });
});
