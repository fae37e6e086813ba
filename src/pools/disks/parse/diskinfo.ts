import { type Line, notOutputOf, notUnderstood, outputLines, type ParseWarning } from '../../../text/lines.js';

/** A field that the layout lacks is absent, and one that diskinfo does not know is null. */
export interface DiskinfoRow {
  name: string;
  type?: string | null;
  vendor?: string | null;
  product?: string | null;
  serial?: string | null;
  sizeGib?: number;
  /** In place of `sizeGib`, under `-p`. */
  sizeBytes?: number;
  faultLight?: boolean | null;
  locateLight?: boolean | null;
  removable?: boolean | null;
  ssd?: boolean | null;
  /** The bay. */
  location?: string | null;
}

export interface Diskinfo {
  disks: DiskinfoRow[];
  warnings: ParseWarning[];
}

type Cells = Record<string, string | undefined>;

const HEADING = /^(?:TYPE\s+DISK\s+VID|DISK\s+VID\s+PID|SIZE\s+FLRS)\b/;
const CHASSIS_HEADING = /^[a-zA-Z]:[a-z-]+(?:\s+[a-zA-Z]:[a-z-]+)*$/;
const CHASSIS_COLUMNS: Record<string, string> = { D: 'location', c: 'name', s: 'serial' };
const LONGEST_ROW = 400;

const NAME = String.raw`(?<name>c\d+\w*d\d+)`;
const SIZE = String.raw`(?<size>\d+(?:[.,]\d+)? GiB|\d+)`;
const FLAGS = '(?<flags>[F?-][L?-][R?-][S?-])';
const answer = (name: string) => `(?<${name}>yes|no|-)`;

/** The compact, default and physical layouts (diskinfo.c), where `gap` separates the cells. */
function layouts(gap: string, model: string, serial: string): RegExp[] {
  return [
    [String.raw`(?<type>\S+)`, NAME, model, serial, SIZE, FLAGS, '(?<location>.+)'],
    [String.raw`(?<type>\S+)`, NAME, model, SIZE, answer('removable'), answer('ssd')],
    [NAME, model, serial, answer('faultLight'), answer('locateLight'), '(?<location>.+)'],
  ].map((cells) => new RegExp(`^${cells.join(gap)}$`));
}

const LAYOUTS = [
  ...layouts(' *\t *', '(?<vendor>[^\t]*)\t(?<product>[^\t]*)', '(?<serial>[^\t]*)'),
  // A vendor fills up to 8 columns and may contain a space. A product may overflow its own 16.
  ...layouts('\\s+', String.raw`(?<vendor>\S.{7}(?= \S)|\S+)\s+(?<product>\S.*)`, String.raw`(?<serial>\S+)`),
];

/**
 * Reads illumos's diskinfo in each layout, and Solaris 11's program of the same name.
 *
 *     SCSI<tab>c0t5000AAAA00000001d0<tab>ACME<tab>Spinner 4T<tab>S001<tab>3726.02 GiB<tab>----<tab>[0] Slot 3
 *
 *     D:devchassis-path            c:occupant-compdev
 *     /dev/chassis/SYS/HDD03/disk  c0t5000AAAA00000001d0
 */
export function parseDiskinfo(text: string): Diskinfo {
  const lines = outputLines(text);
  const result: Diskinfo = { disks: [], warnings: [] };
  let hasHeading = false;
  let chassisColumns = ['location', 'name'];
  for (const line of withRowsJoined(lines)) {
    const row = line.text.trim();
    if (HEADING.test(row) || CHASSIS_HEADING.test(row)) {
      hasHeading = true;
      chassisColumns = row.split(/\s+/).map((title) => CHASSIS_COLUMNS[title.charAt(0)] ?? title);
    } else if (!/^[-\s]*$/.test(row)) {
      const cells = row.length > LONGEST_ROW ? undefined : (illumosCells(row) ?? chassisCells(row, chassisColumns));
      if (!cells) result.warnings.push(notUnderstood(line));
      // Solaris 11 lists empty bays too.
      else if (cells.name !== '-') result.disks.push(diskOf(cells));
    }
  }
  if (!hasHeading && result.disks.length === 0) throw notOutputOf('diskinfo', lines);
  return result;
}

/** Without -H, the compact layout takes two lines for each disk. */
function withRowsJoined(lines: Line[]): Line[] {
  const joined: Line[] = [];
  for (const line of lines) {
    const last = joined.at(-1);
    const continues = last && /^\s*\d[\d.,]*(?: GiB)?\s+[F?-][L?-][R?-][S?-] /.test(line.text);
    if (continues) last.text = `${last.text} ${line.text.trim()}`;
    else joined.push({ ...line });
  }
  return joined;
}

function illumosCells(row: string): Cells | undefined {
  return LAYOUTS.find((layout) => layout.test(row))?.exec(row)?.groups;
}

function chassisCells(row: string, columns: string[]): Cells | undefined {
  const words = row.split(/\s+/);
  const cells: Cells = Object.fromEntries(columns.map((column, index) => [column, words[index]]));
  const isRow = words.length === columns.length && /^(?:-|c\d+\w*d\d+)(?:,|$)/.test(cells.name ?? '');
  const hasPath = cells.location === undefined || /^(?:-$|\/dev\/chassis\/)/.test(cells.location);
  return isRow && hasPath ? { ...cells, name: cells.name?.split(',')[0] } : undefined;
}

function diskOf(cells: Cells): DiskinfoRow {
  const { name = '', size, flags, location } = cells;
  const disk: DiskinfoRow = { name };
  for (const key of ['type', 'vendor', 'product', 'serial'] as const) {
    if (cells[key] !== undefined) disk[key] = known(cells[key]);
  }
  if (size?.endsWith('GiB')) disk.sizeGib = Number.parseFloat(size.replace(',', '.'));
  else if (size) disk.sizeBytes = Number(size);
  for (const [index, key] of (['faultLight', 'locateLight', 'removable', 'ssd'] as const).entries()) {
    if (flags) disk[key] = flags[index] === '?' ? null : flags[index] !== '-';
    else if (cells[key]) disk[key] = cells[key] === '-' ? null : cells[key] === 'yes';
  }
  // Under -p the location is a chassis and a slot, and a slot of -1 means that there is no bay.
  if (location !== undefined) disk.location = location.endsWith(',-1') ? null : known(location);
  return disk;
}

function known(cell: string): string | null {
  return /^(?:[-?]|unknown)?$/i.test(cell.trim()) ? null : cell.trim();
}
