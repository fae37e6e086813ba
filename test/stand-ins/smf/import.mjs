import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { XmlDocument } from 'libxml2-wasm';
import * as smf from '../../../src/demo/smf/import.js';
import { failure } from '../../../src/demo/smf/repository.js';
import { onHost } from './machine.mjs';

/** `validate`, `import` and `apply`. libxml2 reads the file, as in svccfg, so that a test does not rest on our parser. */
export function loadBundle(machine, verb, path, onlyParse = false) {
  if (!existsSync(path)) return failure(`svccfg: Unable to stat file ${path}.`);
  const root = parse(path);
  if (!root) return failure("svccfg: couldn't parse document");
  if (root.get("//*[local-name()='include']"))
    return failure("svccfg: couldn't handle XInclude statements in document");
  return smf.loadParsedBundle(machine, verb, { path, bundle: toElement(root) }, onlyParse);
}

export function loadSiteFolders(machine) {
  const filesIn = (folder) => (existsSync(onHost(folder)) ? readdirSync(onHost(folder)) : []);
  smf.loadSiteFolders(machine, filesIn, (verb, path) => loadBundle(machine, verb, onHost(path)));
}

function parse(path) {
  try {
    return XmlDocument.fromBuffer(readFileSync(path)).root;
  } catch {
    return undefined;
  }
}

function toElement(node) {
  return {
    name: node.name,
    attributes: new Map(node.attrs.map(({ name, value }) => [name, value])),
    children: node.find('*').map(toElement),
    text: node.content,
    get xml() {
      return node.toString().trim();
    },
  };
}
