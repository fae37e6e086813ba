import { auditDhcp, type DhcpFinding } from '../../dhcp/audit.js';
import type { DhcpConfig } from '../../dhcp/model.js';
import { requireServer } from '../../dhcp/plans/change.js';
import { SolopsError, UsageError } from '../../text/errors.js';
import { printable } from '../../text/printable.js';
import { note, print, printJson } from '../output.js';
import { readConfig, type SourceOptions } from './load.js';

interface AuditOptions extends SourceOptions {
  warnAt?: string;
  strict?: boolean;
}

export async function audit(options: AuditOptions): Promise<void> {
  const warningPercent = options.warnAt === undefined ? undefined : readPercent(options.warnAt);
  const { config, now } = await readConfig(options);
  if (config.mode !== 'relay') requireServer(config);
  if (config.origin === 'files') requireATable(config);
  const findings = auditDhcp(config, { now, thresholds: { warningPercent } });
  const notChecked = notGiven(config);
  if (options.json) printJson({ findings, notChecked });
  else if (findings.length > 0) print(findings.map(describe).join('\n'));
  else print(notChecked.length > 0 ? 'No problems found in the tables that were given.' : 'No problems found.');
  for (const reason of options.json ? [] : notChecked) note(`Not checked: ${reason}.`);
  if (findings.some(({ severity }) => options.strict || severity !== 'warning')) process.exitCode = 1;
}

function describe({ severity, message, rule, help }: DhcpFinding): string {
  return `${severity}: ${printable(message)} [${rule}]${help ? `\n  ${printable(help)}` : ''}`;
}

function requireATable({ dhcptab, networks }: DhcpConfig): void {
  if ([dhcptab, ...networks.map(({ table }) => table)].some(({ status }) => status === 'loaded')) return;
  throw new SolopsError('these files hold no table to audit', {
    help: 'Give saved `dhtadm -P` and `pntadm -P -x NETWORK` output too.',
  });
}

function notGiven({ origin, dhcptab, networks }: DhcpConfig): string[] {
  const sources = origin === 'files' ? [dhcptab, ...networks.map(({ table }) => table)] : [];
  return sources.flatMap((source) => (source.status === 'loaded' ? [] : source.message));
}

function readPercent(text: string): number {
  const percent = Number(text.replace(/%$/, ''));
  if (percent > 0 && percent <= 100) return percent;
  throw new UsageError(`--warn-at takes a percentage from 1 to 100, not "${text}"`);
}
