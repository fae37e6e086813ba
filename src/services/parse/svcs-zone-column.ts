import { GLOBAL_ZONE, isZoneName } from '../../host/zone/zone-name.js';

/** Places in a row. Those that count from its end are for a zone that follows DESC, which can have many words. */
const POSITIONS = [0, 1, 2, 3, 4, 5, -1, -2, -3];

type ColumnsFitting = (word: string) => string[];

/**
 * Where the zone is in rows that have no heading, as from `svcs -ZH -o state,fmri,zone`. One row cannot tell it from
 * a description of one word, or from a state, since a zone can be called `online`. The rows together can.
 */
export function findZoneColumn(allRows: string[][], columnsFitting: ColumnsFitting): number | undefined {
  // The last row may have been cut off before its zone.
  const isCutOff = allRows.length > 2 && (allRows.at(-1)?.length ?? 0) < (allRows.at(-2)?.length ?? 0);
  const rows = isCutOff ? allRows.slice(0, -1) : allRows;
  return POSITIONS.find((position) => {
    const names = rows.map((words) => words.at(position) ?? '');
    if (!names.every(isZoneName) || names.every((name) => columnsFitting(name).length > 0)) return false;
    const others = rows.map((words) => words.toSpliced(position, 1));
    if (!others.some((words) => words.some((word) => columnsFitting(word).includes('STATE')))) return false;
    const fmris = others.map((words) => words.find((word) => columnsFitting(word).includes('FMRI')) ?? '');
    const hasDescriptions = others.some((words) => words.some((word) => columnsFitting(word).length === 0));
    if (namesOneServiceTwice(names, fmris)) return true;
    if (hasDescriptions) return names.filter((name) => name === GLOBAL_ZONE).length > 1;
    return position === 0 || names.includes(GLOBAL_ZONE) || !looksLikeDescriptions(names, fmris);
  });
}

/** A service has one description, but is in many zones. */
function namesOneServiceTwice(names: string[], fmris: string[]): boolean {
  return new Set(fmris.map((fmri, index) => `${fmri} ${names[index]}`)).size > new Set(fmris).size;
}

/** A description of one word, such as `inetd`, is its service's own name or has a capital, and is not shared. */
function looksLikeDescriptions(names: string[], fmris: string[]): boolean {
  const isShared = new Set(names).size < names.length;
  return !isShared && names.every((name, index) => /[A-Z]/.test(name) || fmris[index]?.includes(`/${name}:`));
}
