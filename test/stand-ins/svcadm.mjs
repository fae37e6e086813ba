import { svcadm } from '../../src/demo/smf/svcadm.js';
import { runStandIn } from './smf/machine.mjs';

const restartsImport = process.argv[2] === 'restart' && process.argv.at(-1).includes('manifest-import');
const importer = restartsImport ? await import('./smf/import.mjs') : undefined;

runStandIn((machine, args) => {
  const answer = svcadm(machine, args);
  const { platform, stalled } = machine.repository;
  if (!answer.exitCode && platform === 'solaris11' && !stalled) importer?.loadSiteFolders(machine);
  return answer;
});
