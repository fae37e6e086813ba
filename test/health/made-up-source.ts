import { query } from '../../src/host/source.js';
import { defineKind } from '../../src/paste/output-kind.js';
import { defineSource } from '../../src/sources/definition.js';
import { newFinding } from '../../src/sources/finding.js';
import { defineMetrics } from '../../src/sources/metrics.js';
import { counted } from '../../src/text/format.js';
import { notUnderstood, outputLines } from '../../src/text/lines.js';

// No such program exists. It stands for the next source that someone adds.

export const FANS = 'FAN  OWNER  SPEED\nfan0  puffin  3000\nfan1  puffin  0\n';
const LIST = { argv: ['fanadm', 'list'] };

function parseFans(text: string) {
  const rows = outputLines(text)
    .slice(1)
    .map((line) => ({ line, cells: line.text.split(/\s+/) }));
  const isFan = ({ cells }) => cells.length === 3;
  return {
    fans: rows.filter(isFan).map(({ cells: [name, owner, speed] }) => ({ name, owner, speed: Number(speed) })),
    warnings: rows.filter((row) => !isFan(row)).map(({ line }) => notUnderstood(line)),
  };
}

const FANADM_LIST = defineKind({
  name: 'fanadm-list',
  command: 'fanadm list',
  typed: /^fanadm list/,
  signs: [/^FAN\s+OWNER\s+SPEED$/],
  parse: parseFans,
  records: ({ fans }) => fans,
});

export const fanSource = defineSource({
  name: 'fans',
  subject: 'faults',
  noun: 'Fans',
  program: 'fanadm list',
  readFor: 'check',
  captures: [
    { command: LIST, redaction: { hostNames: (text) => parseFans(text).fans.map(({ owner }) => owner) } },
    { command: { argv: ['fanadm', 'notes'] } },
  ],
  load: (host, options) => query(host, LIST, parseFans, options),
  refreshMs: 60_000,
  kinds: [FANADM_LIST],
  fromSaved: (saved) => ({ fans: saved.of(FANADM_LIST).flatMap(({ fans }) => fans), warnings: [] }),
  isRightlyAbsent: () => false,
  hasContent: ({ fans }) => fans.length > 0,
  findings: ({ fans }) =>
    fans
      .filter(({ speed }) => speed === 0)
      .map(({ name }) =>
        newFinding({ id: `fan:${name}`, severity: 'critical', subject: 'faults', title: `${name} has stopped` }),
      ),
  summary: ({ fans }) => counted(fans.length, 'fan'),
  metrics: defineMetrics({ solops_fan_speed: 'Turns a minute.' }, ({ fans }, add) => {
    for (const { name, speed } of fans) add('solops_fan_speed', { fan: name }, speed);
  }),
});
