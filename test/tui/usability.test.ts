import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { DemoRunner } from '../../src/demo/demo-runner.js';
import { textWidth } from '../../src/text/width.js';
import { overviewScreen } from '../../src/tui/screens/overview.js';
import { fitColumns, joinCells, measureColumns } from '../../src/tui/widgets/columns.js';
import { plainText, span } from '../../src/tui/widgets/styled.js';
import { demoDashboard } from '../support/dashboard.js';
import { CORPUS, describeNeeding } from '../support/needs.js';

const CLEAR = ['svcadm', 'clear', 'svc:/site/postgres:default'];
const REFUSED = { argv: CLEAR, exitCode: 1, stderr: 'svcadm: Permission denied.\n' };

async function fullBackupPool() {
  const listed = await (await DemoRunner.open()).run({ argv: ['zpool', 'list'] });
  return { ...listed, stdout: listed.stdout.replace('71%', '85%') };
}

describe("a change's outcome", () => {
  async function failedInBackground() {
    const dashboard = await demoDashboard({ answers: [REFUSED] });
    dashboard.send('2c');
    await dashboard.sees('Go ahead?');
    dashboard.send('y\x1b');
    await dashboard.sees('FAILED (! shows it): Clear svc:/site/postgres:default');
    return dashboard;
  }

  it('stays on screen, whatever is pressed, until it has been looked at', async () => {
    const { send, terminal } = await failedInBackground();
    send('jj4/t');
    expect(terminal.text).toContain('FAILED (! shows it)');
    send('\r!');
    expect(terminal.text).toMatch(/─ FAILED.*Permission denied/s);
    send('\rj');
    expect(terminal.text).not.toContain('FAILED');
  });

  it.each([
    ['quitting', 'q'],
    ['another change', 'x'],
  ])('comes before %s', async (_, key) => {
    const { send, terminal } = await failedInBackground();
    send(key);
    expect(terminal.text).toMatch(/─ FAILED.*Permission denied/s);
  });

  it('outlasts an Enter that closes it at once', async () => {
    const { send, sees, terminal } = await demoDashboard({ answers: [REFUSED] });
    send('2c');
    await sees('Go ahead?');
    send('y');
    await sees('─ FAILED');
    send('\r');
    expect(terminal.text).toMatch(/─ Services.*FAILED: /s);
  });
});

describe('keys at 80x24', () => {
  it('are in the footer, the common ones of each view', async () => {
    const { send, sees, terminal } = await demoDashboard();
    const footer = () => terminal.text.split('\n').slice(-2).join(' ');
    send('2');
    expect(footer()).toMatch(
      /Enter why.*l log.*c clear.*Space mark.*d dependencies.*p properties.*\/ filter.*t problems only.*\? help/,
    );
    send('l');
    expect(footer()).toMatch(/f follow.*\/ search.*z wrap.*Tab next tab.*Esc back/);
    send('3');
    expect(footer()).toMatch(/r mark repaired.*Enter details.*Tab next tab/);
    send('5');
    await sees('Map of');
    expect(footer()).toMatch(/n new.*D remove.*x explain client.*Tab next tab/);
  });

  it('say so when they do not apply', async () => {
    const { send, terminal } = await demoDashboard();
    send('2r');
    expect(terminal.text).toContain('r (restart) does not apply here');
    send('dx');
    expect(terminal.text).toMatch(/\[Dependencies\].*x \(disable\) does not apply here/s);
  });
});

describe('abbreviations', () => {
  it('find a service in the filter and in the palette as they do in svcs', async () => {
    const { send, terminal } = await demoDashboard();
    for (const typed of ['ssh', 'ssh:default', 'svc:///network/ssh:default', 'svc:network/ssh', 'net*/ss[gh]']) {
      send(`2G/\x15${typed}\r`);
      expect(terminal.text, typed).toMatch(/> online +svc:\/network\/ssh:default/);
      send(`\x1b1:${typed}`);
      expect(terminal.text, typed).toContain('> svc:/network/ssh:default');
      send('\x1b');
    }
    send('2/[z-a]');
    expect(terminal.text).toContain('No row matches.');
  });

  it('come before names that only hold them', async () => {
    const { send, terminal } = await demoDashboard();
    send(':network');
    expect(terminal.text).toContain('> svc:/milestone/network:default');
  });
});

describe('what is cut for room', () => {
  it('is a remark first, and then the middle of a name', () => {
    const columns = [
      { title: 'DEVICE', cell: ([name]) => name, keepsEnd: true },
      { title: 'NOTE', cell: ([, note]) => note, givesWay: true },
    ];
    const row = ['c0t5000C500A1B2C3D4d0', 'was /dev/dsk/c0t5000C500A1B2C3D4d0s0'];
    const drawn = (width) =>
      plainText(joinCells(fitColumns(measureColumns(columns, [row]), width), ({ column }) => [span(column.cell(row))]));
    expect(drawn(34)).toBe('c0t5000C500A1B2C3D4d0  was /dev/d…');
    expect(drawn(23)).toBe('c0t…B2C3D4d0  was /dev…');
  });

  it("is neither the next step nor a pool's cause, and a full pool is marked without colour", async () => {
    const { send, terminal } = await demoDashboard({ answers: [await fullBackupPool()] });
    expect(terminal.text).toContain('Next: Bring the device back');
    send('4t');
    expect(terminal.text).toContain('! c0t5000C500A1B2C3D4d0 is FAULTED');
    expect(terminal.text).toMatch(/backup .*! 85%/);
  });
});

it('does not count open cases in output that it partly could not read', async () => {
  const { sees } = await demoDashboard({
    answers: [{ argv: ['fmadm', 'faulty'], stdout: 'TIME  EVENT-ID  MSG-ID  SEVERITY\n???\n' }],
  });
  await sees(/Faults +(partly unread|- )/);
});

describe('the Overview', () => {
  it('selects the worst problem though a lesser one was heard of first, and then keeps its selection', () => {
    const finding = (name, severity) => ({
      id: name,
      title: name,
      severity,
      subject: 'pools',
      targets: { pool: name },
    });
    const data = { findings: [finding('full', 'warning')], hasHeardFromAll: false, pools: {} };
    const goTo = vi.fn();
    const screen = overviewScreen({ data, goTo });
    for (const name of ['degraded', 'later']) {
      screen.draw({ width: 80, height: 12 });
      data.findings = [finding(name, 'critical'), ...data.findings];
      data.hasHeardFromAll = true;
    }
    screen.draw({ width: 80, height: 12 });
    screen.actions().goToItem();
    expect(goTo).toHaveBeenCalledWith('pools', 'degraded');
  });

  it("shows the pools' capacity on a tall terminal", async () => {
    const { terminal, sees } = await demoDashboard({ answers: [await fullBackupPool()] });
    expect(terminal.text).not.toContain('CAPACITY');
    terminal.resize({ width: 200, height: 60 });
    await sees(/backup +ONLINE.*! 85%.*Needs attention/s);
  });
});

describeNeeding({ corpus: true }, 'the corpus as answers', () => {
  it.each([
    ['fmadm-faulty', 'fmadm faulty', 'faults', '3j\r'],
    ['zpool-status', 'zpool status', 'pools', '4\rv'],
  ])('draws every %s within 80x24', async (kind, command, feed, keys) => {
    const { send, terminal, answer, data } = await demoDashboard();
    const folder = `${CORPUS}/output/${kind}`;
    for (const name of readdirSync(folder).filter((file) => file.endsWith('.txt'))) {
      answer({ argv: command.split(' '), stdout: readFileSync(`${folder}/${name}`, 'utf8') });
      await data.feeds[feed].refresh();
      for (const key of `1${keys}`) {
        send(key);
        const rows = terminal.text.split('\n');
        expect(rows, name).toHaveLength(24);
        expect(Math.max(...rows.map(textWidth)), name).toBeLessThanOrEqual(80);
        expect(terminal.text, name).not.toMatch(/Internal error|undefined|NaN|\[object /);
      }
    }
  });
});
