import type { Host } from '../../../host/host.js';
import type { PlanRun, ReadBack } from '../../../host/plan.js';
import { valueIn } from '../../../host/source.js';
import { type DefinitionEntry, definitionEntries } from '../../../manifest/model/service-lines.js';
import { firstFew, listSome } from '../../../text/format.js';
import { type Comparison, compareService, isOnHost, keyOf } from '../../compare.js';
import { entryName } from '../../diff.js';
import { unreadable } from '../read-back.js';
import { type ImportContext, type ImportFile, isProfile, isProfilesOnly } from './context.js';
import { checkManifestService, checkProfileService, type Shortfall } from './shortfalls.js';

const CONFLICT = /Conflict upgrading/;
const LINES_TO_SHOW = 60;

/** svccfg exits 0 whatever it kept or passed over, so this compares the files with what the host has now. */
export async function judgeContents(host: Host, context: ImportContext, run: PlanRun): Promise<ReadBack> {
  const [shortfalls, notes, unread]: [Shortfall[], string[], string[]] = [[], [], []];
  const warnings = svccfgWarnings(run);
  let [hasTarget, hasExtras] = [false, false];
  for (const file of context.files) {
    for (const service of file.imported) {
      const now = await compareService(host, service.definition, { isProfile: isProfile(file) });
      if (now.status !== 'loaded') return { ...unreadable(now), details: warnings };
      const comparison = withoutOverruled(context, file, now.value);
      const check = (isProfile(file) ? checkProfileService : checkManifestService)({ host, service, now: comparison });
      shortfalls.push(...check.shortfalls);
      notes.push(...check.notes);
      unread.push(...comparison.unreadable.map(entryName));
      hasExtras ||= comparison.removed.length > 0;
      hasTarget ||= definitionEntries(service.definition).some((entry) => isOnHost(comparison, entry));
    }
  }
  const details = [
    ...firstFew(
      shortfalls.flatMap(({ lines }) => lines),
      LINES_TO_SHOW,
    ),
    ...notes,
    ...warnings,
  ];
  const paths = context.files.map(({ path }) => path).join(', ');
  const named = context.files.some(({ imported }) => imported.length > 0);
  if (isProfilesOnly(context.files) && named && !hasTarget) {
    return { state: 'failed', message: `Nothing was applied: the host has nothing that ${paths} names.`, details };
  }
  if (shortfalls.length > 0) {
    const names = listSome([...new Set(shortfalls.map(({ name }) => name))]);
    return { state: 'failed', message: `Not all of ${paths} took effect: ${names}.`, details };
  }
  if (hasExtras && warnings.some((line) => CONFLICT.test(line))) {
    return { state: 'failed', message: `svccfg kept changes made on the host that ${paths} does not have.`, details };
  }
  if (unread.length > 0) {
    return { state: 'unknown', message: `Protected values could not be read back: ${listSome(unread)}.`, details };
  }
  return { state: 'done', message: 'Imported.', details };
}

/** Whether the profiles asked only for what the host had already. */
export function wasSoAlready({ files }: ImportContext): boolean {
  const comparisons = files.flatMap(({ imported }) => imported.map(({ comparison }) => valueIn(comparison)));
  const deletes = files.some(({ bundle }) =>
    bundle.services
      .flatMap((service) => [service, ...service.instances])
      .some(({ groups }) => [...groups.values()].some(({ deleted }) => deleted)),
  );
  // A profile that only includes the host's own files names nothing that can be compared.
  const isWhole = files.every(({ hostIncludes }) => hostIncludes.length === 0) && !deletes;
  const isSo = (one: Comparison | undefined) =>
    one && one.unreadable.length === 0 && one.added.every((entry) => !isOnHost(one, entry));
  return isProfilesOnly(files) && isWhole && comparisons.every(isSo);
}

function svccfgWarnings({ results }: PlanRun): string[] {
  const loads = results.filter(({ argv }) => argv[0] === 'svccfg' && (argv[1] === 'import' || argv[1] === 'apply'));
  return [...new Set(loads.flatMap(({ stderr }) => stderr.split('\n')).filter((line) => line.trim() !== ''))];
}

/** What a later profile of the same import sets otherwise is no fault of an earlier file. */
function withoutOverruled({ files }: ImportContext, file: ImportFile, comparison: Comparison): Comparison {
  const later = files.slice(files.indexOf(file) + 1).flatMap(({ bundle }) => bundle.services);
  const overruled = new Set(
    later
      .filter(({ fmri }) => fmri === comparison.fmri)
      .flatMap(definitionEntries)
      .map(keyOf),
  );
  const stands = (entry: DefinitionEntry) => !overruled.has(keyOf(entry));
  const installed = comparison.installed;
  const isOverruledHere = (entry: DefinitionEntry) => !stands(entry) && installed?.has(keyOf(entry));
  return {
    ...comparison,
    added: comparison.added.filter((entry) => !isOverruledHere(entry)),
    removed: comparison.removed.filter(stands),
    installed: installed && new Map([...installed].filter(([, one]) => stands(one) || one.kind !== 'property')),
  };
}
