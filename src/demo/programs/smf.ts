import { basename, dirname } from 'node:path/posix';
import { readXml } from '../../manifest/xml/read.js';
import type { XmlElement } from '../../manifest/xml/tree.js';
import { type DemoMachine, type Program, provideFiles, readFile, smfOf } from '../machine.js';
import { svcprop } from '../smf/configuration.js';
import type { Element } from '../smf/element.js';
import { loadParsedBundle, loadSiteFolders } from '../smf/import.js';
import { type Answer, failure } from '../smf/repository.js';
import { settle } from '../smf/startd.js';
import { svcadm } from '../smf/svcadm.js';
import { svccfg } from '../smf/svccfg.js';
import { date, svcs } from '../smf/svcs.js';
import { closeServiceCases } from './faults.js';

const USAGE_ERROR = 2;

export const SMF_PROGRAMS = {
  svcs: (machine, args) => svcs(smfOf(machine), args),
  svcprop: (machine, args) => svcprop(smfOf(machine), args),
  date: (machine, [format]) => (format === '+%Y-%m-%dT%H:%M:%S' ? date(smfOf(machine)) : undefined),
  svcadm(machine, args) {
    const answer = svcadm(smfOf(machine), args);
    if (answer.exitCode === USAGE_ERROR) return undefined;
    if (args[0] === 'restart' && args.some((word) => word.includes('manifest-import'))) importNewFiles(machine);
    closeServiceCases(machine);
    return answer;
  },
  svccfg(machine, args, input) {
    const answer = svccfg(smfOf(machine), args, {
      readFile: (path) => (path === '-' ? input : readFile(machine, path)),
      loadBundle: (_, verb, path, onlyParse) => loadBundle(machine, verb, path, onlyParse),
    });
    closeServiceCases(machine);
    return answer.stderr?.includes('Unknown command') ? undefined : answer;
  },
} satisfies Record<string, Program>;

function importNewFiles(machine: DemoMachine): void {
  const paths = machine.newFiles.splice(0);
  const filesIn = (folder: string) => paths.filter((path) => dirname(path) === folder).map((path) => basename(path));
  loadSiteFolders(smfOf(machine), filesIn, (verb, path) => loadBundle(machine, verb, path));
}

/** solops has validated the file by now, so it is well formed. */
function loadBundle(machine: DemoMachine, verb: string, path: string, onlyParse?: boolean): Answer {
  const content = readFile(machine, path);
  if (content === undefined) return failure(`svccfg: Unable to stat file ${path}.`);
  const answer = loadParsedBundle(smfOf(machine), verb, { path, bundle: toElement(readXml(content).root) }, onlyParse);
  provideFiles(machine);
  settle(smfOf(machine));
  return answer;
}

function toElement({ name, attributes, children, text, file, offset, end }: XmlElement): Element {
  return { name, attributes, children: children.map(toElement), text, xml: file.text.slice(offset, end) };
}
