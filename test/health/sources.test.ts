import { join } from 'node:path';
import { execa } from 'execa';
import { describe, expect, it, vi } from 'vitest';
import { formatPrometheus } from '../../src/health/report/prometheus.js';
import { formatOverview } from '../../src/health/report/text.js';
import { parseOutput } from '../../src/health/saved/parse-output.js';
import { loadSnapshot } from '../../src/health/snapshot.js';
import { SOURCES } from '../../src/health/sources.js';
import { reportOnHost } from '../../src/health/verdict.js';
import { openHost } from '../../src/open-host.js';
import { captureRecording } from '../../src/recording/capture.js';
import { redactRecording } from '../../src/recording/redact.js';
import { saveRecording } from '../../src/recording/save-recording.js';
import { recordingScript } from '../../src/recording/script.js';
import { DEFAULT_CONFIG } from '../../src/sources/check-config.js';
import { findIn } from '../paste/outputs.js';
import { openDashboard } from '../support/dashboard.js';
import { scratchFolder } from '../support/scratch.js';
import { StandInHost } from '../support/stand-in-host.js';
import { FANS, fanSource } from './made-up-source.js';

// The one line that adding a source takes.
vi.mock('../../src/health/sources.js', async (original) => ({
  SOURCES: [...(await original()).SOURCES, (await import('./made-up-source.js')).fanSource],
}));

const STOPPED = 'fan1 has stopped';
const check = async (host) => reportOnHost(host, await loadSnapshot(host), DEFAULT_CONFIG);
const verdictLine = async (host) => formatOverview(await check(host)).split('\n')[0];

function hostWithFans(fans = FANS) {
  const standIn = new StandInHost();
  standIn.program(
    'svcs',
    'case $1 in -aH) echo "online - svc:/site/db:default" ;; -l) echo "fmri svc:/site/db:default"; echo "state online"; echo "restarter x" ;; esac',
  );
  standIn.program('zpool', 'echo no pools available');
  for (const tool of ['pntadm', 'dhtadm', 'dhcpconfig']) standIn.uninstall(tool);
  standIn.write('fans', fans);
  standIn.program('fanadm', 'if test "$1" = list; then cat "$STAND_IN_ROOT/fans"; else echo the safe is behind it; fi');
  return standIn;
}

function replayOf(recording) {
  const folder = join(scratchFolder(), 'recording');
  saveRecording(folder, recording);
  return openHost({ kind: 'replay', folder });
}

describe('a source that is added to the table', () => {
  it('is in a live check, and in its metrics', async () => {
    const report = await check(await hostWithFans().open());
    expect(formatOverview(report)).toMatch(
      /^CRITICAL: standin: 1 critical: fan1 has stopped\n.*\nChecked: .*, 2 fans\n/,
    );
    const metrics = formatPrometheus([report]);
    expect(metrics).toContain('# HELP solops_fan_speed Turns a minute.');
    expect(metrics).toContain('solops_fan_speed{host="standin",fan="fan1"} 0');
    expect(metrics).toContain('solops_source_up{host="standin",source="fans"} 1');
  });

  it('is unknown when it does not answer, or prints what it does not understand', async () => {
    const standIn = hostWithFans('FAN  OWNER  SPEED\nfan0 is on fire\n');
    expect(await verdictLine(await standIn.open())).toMatch(/^UNKNOWN.*Fans are only partly known.*on fire/);
    standIn.uninstall('fanadm');
    expect(await verdictLine(await standIn.open())).toMatch(/^UNKNOWN.*Fans are unknown/);
  });

  it('is in saved output, and in parse', async () => {
    const log = `> # zpool status -x\n> all pools are healthy\n> # fanadm list\n${FANS.replace(/^(?=.)/gm, '> ')}`;
    expect(findIn([log]).map(({ title }) => title)).toEqual([STOPPED]);
    expect(await parseOutput('auto', FANS)).toMatchObject({ kind: 'fanadm-list', fans: [{}, { speed: 0 }] });
  });

  it('is on the Overview', async () => {
    const { sees } = await openDashboard(await hostWithFans().open());
    await sees(new RegExp(`critical +${STOPPED}`));
  });

  it('is in a recording, whether solops or the script makes it', async () => {
    const standIn = hostWithFans();
    const folder = join(scratchFolder(), 'scripted');
    await execa('/bin/sh', ['-s', folder], { input: recordingScript(SOURCES), env: standIn.env });
    expect(await verdictLine(await openHost({ kind: 'replay', folder }))).toContain(STOPPED);
    expect(await verdictLine(await replayOf(await captureRecording(await standIn.open(), SOURCES)))).toContain(STOPPED);
  });

  it('is redacted by its rule, and left out where it has none', async () => {
    const recording = await captureRecording(await hostWithFans().open(), SOURCES);
    expect(JSON.stringify(recording)).toMatch(/puffin.*the safe/);
    const redacted = await redactRecording(recording, SOURCES);
    expect(JSON.stringify(redacted)).not.toMatch(/puffin|the safe/);
    expect(await verdictLine(await replayOf(redacted))).toContain(STOPPED);

    const withoutRules = SOURCES.map((source) =>
      source === fanSource ? { ...source, captures: source.captures.map(({ command }) => ({ command })) } : source,
    );
    const bare = await redactRecording(recording, withoutRules);
    expect(JSON.stringify(bare)).not.toMatch(/fan/);
    expect(await verdictLine(await replayOf(bare))).toMatch(/^OK.* but fans were not checked$/);
  });

  it('is not checked in an older recording, or in a copy of one, and the verdict stands', async () => {
    const { sources: _, ...older } = await captureRecording(await hostWithFans().open(), SOURCES.slice(0, -1));
    const host = await replayOf(older);
    const expected = /^OK: standin: nothing needs attention, but .*fans were not checked$/;
    expect(await verdictLine(host)).toMatch(expected);
    expect(await verdictLine(await replayOf(await captureRecording(host, SOURCES)))).toMatch(expected);
    const { send, sees } = await openDashboard(host);
    send('/fans\r');
    await sees(/note +Fans are not checked/);
  });

  it('is unknown in a recording that should have it and does not', async () => {
    const recording = await captureRecording(await hostWithFans().open(), SOURCES);
    const commands = recording.commands.filter(({ argv }) => argv[0] !== 'fanadm');
    expect(await verdictLine(await replayOf({ ...recording, commands }))).toMatch(/^UNKNOWN/);
  });
});
