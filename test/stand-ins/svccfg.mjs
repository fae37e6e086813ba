import { existsSync, readFileSync } from 'node:fs';
import { svccfg } from '../../src/demo/smf/svccfg.js';
import { runStandIn } from './smf/machine.mjs';

const readsXml = ['validate', 'import', 'apply'].includes(process.argv[2]);
const importer = readsXml ? await import('./smf/import.mjs') : undefined;

function readFile(path) {
  if (path === '-') return readFileSync(0, 'utf8');
  return existsSync(path) ? readFileSync(path, 'utf8') : undefined;
}

runStandIn((machine, args) => svccfg(machine, args, { readFile, loadBundle: importer?.loadBundle }));
