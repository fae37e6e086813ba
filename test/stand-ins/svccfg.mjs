import { svccfgExport } from '../../scripts/smf-simulator/configuration.mjs';
import { failure, instancesOf, isUp, newInstance } from '../../scripts/smf-simulator/repository.mjs';
import { runStandIn } from './smf/machine.mjs';

const readsXml = ['validate', 'import', 'apply'].includes(process.argv[2]);
const importer = readsXml ? await import('./smf/import.mjs') : undefined;

runStandIn((machine, args) => {
  // svccfg joins its arguments and splits them again.
  const line = args.join(' ');
  if (/["'=>()]/.test(line)) return failure('svccfg: Syntax error.');
  const [verb, ...words] = line.split(/\s+/);
  const operands = words.filter((word) => !word.startsWith('-'));
  if (verb === 'import' && operands.length > 1) {
    // With several files it exits 0 even when one fails.
    return { stderr: operands.map((path) => importer.loadBundle(machine, verb, path).stderr ?? '').join('') };
  }
  if (operands.length !== 1) return failure('svccfg: Syntax error.');
  if (importer) return importer.loadBundle(machine, verb, operands[0], words.includes('-n'));
  if (verb === 'export') return svccfgExport(machine, operands[0]);
  if (verb === 'delete') return remove(machine.repository, operands[0], words.includes('-f'));
  return failure(`svccfg: Unknown command "${verb}".`);
});

function remove(repository, fmri, force) {
  const instances = instancesOf(repository, fmri);
  if (instances.length === 0 && !repository.definitions[fmri]) {
    return failure(`svccfg: Pattern '${fmri}' doesn't match any instances or services`);
  }
  const running = instances.find(isUp);
  if (running && !force)
    return failure(`svccfg: Instance ${running.fmri} may be running.  Use delete -f if it is not.`);
  if (repository.denied) return failure('svccfg: Permission denied.');
  const empty = instances
    .filter(({ staysEmpty }) => staysEmpty)
    .map(({ fmri }) => newInstance({ fmri, state: '-', enabled: false }, 0));
  repository.instances = [...repository.instances.filter((instance) => !instances.includes(instance)), ...empty];
  delete repository.definitions[fmri];
  return {};
}
