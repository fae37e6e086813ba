import type { Host } from '../../../host/host.js';
import { changeStep, type Step } from '../../../host/plan.js';
import { query, valueIn } from '../../../host/source.js';
import { ownPropertiesCommand, scriptArgv } from '../../commands.js';
import { parseSvcprop } from '../../parse/svcprop.js';
import { isAbsentFile } from './host-files.js';

const STANDARD_FOLDER = /^\/(?:lib|var)\/svc\//;

/**
 * Each import adds its file's path to `manifestfiles` for good, and ours is a new temporary one each time. This step
 * removes the earlier entries whose files are gone, so it comes after the import. The newest entry stays, because
 * `svccfg cleanup` spares a service that has one outside the standard folders.
 */
export async function forgetDeadFilesSteps(host: Host, fmri: string): Promise<Step[]> {
  const listed = valueIn(await query(host, ownPropertiesCommand(fmri, ['-p', 'manifestfiles']), parseSvcprop));
  const dead: string[] = [];
  for (const { name, values } of listed?.properties ?? []) {
    const [path = ''] = values;
    const isCandidate = /^manifestfiles\/[\w,.-]+$/.test(name) && !STANDARD_FOLDER.test(path);
    if (isCandidate && (await isAbsentFile(host, path))) dead.push(name);
  }
  if (dead.length === 0) return [];
  const input = dead.map((name) => `delprop ${name}\n`).join('');
  // An entry that stays does no harm, so it must not fail the import.
  return [{ ...changeStep(scriptArgv(fmri), { input }), failure: () => undefined }];
}
