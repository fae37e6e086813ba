import { notOutputOf, notUnderstood, outputLines } from '../../text/lines.js';
import type { FaultModules } from '../model.js';
import { squeeze } from './syntax.js';

const HEADING = /^MODULE VERSION STATUS\b/;
const ROW = /^(\S+) (\d\S*|-) (active|failed)(?: (.*))?$/s;

/**
 * Reads `fmadm config`. Empty text is an error, since a fault manager that answers prints its heading.
 * A long name pushes the columns (cmd_config in fmadm's config.c), so rows are split at blanks.
 *
 *     MODULE                   VERSION STATUS  DESCRIPTION
 *     zfs-retire               1.0     active  ZFS Retire Agent
 */
export function parseFmadmConfig(text: string): FaultModules {
  const lines = outputLines(text);
  const result: FaultModules = { modules: [], warnings: [] };
  let hasHeading = false;
  for (const line of lines) {
    const row = squeeze(line.text);
    const [, name, version, status, description = ''] = ROW.exec(row) ?? [];
    if (name && version && status) result.modules.push({ name, version, status, description });
    else if (HEADING.test(row)) hasHeading = true;
    else if (row !== '') result.warnings.push(notUnderstood(line));
  }
  if (!hasHeading && result.modules.length === 0) throw notOutputOf('fmadm config', lines);
  return result;
}
