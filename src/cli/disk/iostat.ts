import { valueIn } from '../../host/source.js';
import { findOutliers, isDiskRow, type Outlier } from '../../pools/disks/latency.js';
import type { DeviceLoad, LoadSample } from '../../pools/disks/parse/iostat-extended.js';
import { watchDisks } from '../../pools/disks/watch.js';
import { loadPools } from '../../pools/queries.js';
import { SolopsError } from '../../text/errors.js';
import { formatSize } from '../../text/format.js';
import { printableJson } from '../../text/printable.js';
import type { GlobalOptions, ListOptions } from '../options.js';
import { note, noteWarnings, print } from '../output.js';
import { readPace } from '../pool/pace.js';
import { formatTable, type ListColumn } from '../table.js';
import { withHost } from '../with-host.js';

type Row = DeviceLoad & { outlier: Outlier['code'] | null };

const SAMPLES_TO_JUDGE = 10;
const FIGURES: Record<string, (row: Row) => string | undefined> = {
  'r-ops/s': ({ readOps }) => readOps.toFixed(1),
  'w-ops/s': ({ writeOps }) => writeOps.toFixed(1),
  'read/s': ({ readKb }) => formatSize(readKb * 1024),
  'write/s': ({ writeKb }) => formatSize(writeKb * 1024),
  'wait-ms': ({ waitMs }) => waitMs?.toFixed(1),
  'disk-ms': ({ serviceMs }) => serviceMs.toFixed(1),
  busy: ({ busyPercent }) => `${busyPercent}%`,
};

export async function showDiskIostat(
  interval: string | undefined,
  count: string | undefined,
  options: GlobalOptions & ListOptions,
): Promise<void> {
  // The average since boot alone would say nothing of the present.
  const pace = interval === undefined ? { intervalSeconds: 1, count: 2 } : readPace(interval, count);
  await withHost(options, async (host) => {
    const pools = await loadPools(host);
    if (pools.status !== 'loaded') note(`No disk can be compared with its vdev: ${pools.message}`);
    let recent: LoadSample[] = [];
    const failure = await watchDisks(host, {
      ...pace,
      onSample(sample) {
        const { sinceBoot, devices } = sample;
        if (recent.length > 0 && !options.json && !options.H) print('');
        recent = [...recent, sample].slice(-SAMPLES_TO_JUDGE);
        const outliers = findOutliers(recent, valueIn(pools)?.pools ?? []);
        const rows = devices
          .filter(isDiskRow)
          .map((row) => ({ ...row, outlier: outliers.get(row.name)?.code ?? null }));
        const receivedAt = host.runner.now();
        const time = sinceBoot ? 'since-boot' : receivedAt.toTimeString().slice(0, 8);
        if (options.json) print(printableJson({ sinceBoot, receivedAt, devices: rows }));
        else print(formatTable(rows, columnsAt(time), !options.H));
      },
      onWarning: (warning) => noteWarnings('iostat -xn', [warning]),
    });
    if (failure) throw new SolopsError(failure.message, { code: failure.status, help: failure.help });
  });
}

function columnsAt(time: string): ListColumn<Row>[] {
  return [
    { name: 'time', value: () => time },
    { name: 'name', value: ({ name }) => name },
    ...Object.entries(FIGURES).map(([name, value]): ListColumn<Row> => ({ name, value, align: 'right' })),
    { name: 'note', value: ({ outlier }) => outlier },
  ];
}
