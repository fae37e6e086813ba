import { readFileSync } from 'node:fs';
import { dhcpconfig } from './dhcpconfig.mjs';
import { dhtadm } from './dhtadm.mjs';
import { pntadm } from './pntadm.mjs';
import { Failure, Server } from './server.mjs';
import { svcadm, svcs } from './service.mjs';

const TOOLS = { dhcpconfig, dhtadm, pntadm };
const SMF_PROGRAMS = { svcadm, svcs };
const UNCONFIGURED = 'Warning: No DHCP configuration file exists.\n\n';

export function runAsProgram(tool, args = process.argv.slice(2)) {
  const result = runTool(process.env.STAND_IN_ROOT, [tool, ...args], () => readFileSync(0, 'utf8'));
  process.stdout.write(result.stdout);
  process.stderr.write(result.stderr);
  process.exitCode = result.exitCode;
}

/** One call of dhcpconfig, dhtadm or pntadm on the host whose state is under `root`. */
export function runTool(root, [tool, ...args], readInput) {
  const server = new Server(root);
  if (SMF_PROGRAMS[tool]) return finish(server, tool, () => SMF_PROGRAMS[tool](server, args));
  if (server.state.faults.unauthorised) {
    const stderr = 'User does not have authorization to perform operation.\n';
    return { stdout: '', stderr, exitCode: tool === 'dhcpconfig' ? 255 : 4 };
  }
  if (tool !== 'dhcpconfig' && !server.configured) {
    return { stdout: '', stderr: `${UNCONFIGURED}${tool}: no data store is defined\n`, exitCode: 4 };
  }
  const isBatch = tool !== 'dhcpconfig' && args.includes('-B');
  return finish(server, tool, () => (isBatch ? batch(server, args, readInput) : TOOLS[tool](server, args)));
}

function finish(server, tool, run) {
  const exitCode = reporting(server, tool, run);
  server.save();
  return { stdout: server.stdout, stderr: server.stderr, exitCode };
}

function reporting(server, tool, run) {
  try {
    return run() ?? 0;
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    server.stderr += `${tool}: ${error.message}\n`;
    return error.status;
  }
}

/** A failing line leaves the exit status at 0, and an empty one aborts the rest. */
function batch(server, args, readInput) {
  const [file] = args.slice(args.indexOf('-B') + 1).filter((arg) => arg !== '-g');
  if (file === '-v') throw new Failure('usage error', 4);
  const text = file === undefined ? readInput() : readFileSync(file, 'utf8');
  for (const line of text.replace(/\n$/, '').split('\n')) {
    if (args[0] === '-v') server.stdout += `> ${line}\n`;
    if (line.startsWith('#') || line.endsWith('\\')) continue;
    const [tool, ...words] = splitWords(line);
    if (tool !== 'pntadm' && tool !== 'dhtadm') throw new Failure('0', 4);
    reporting(server, tool, () => TOOLS[tool](server, words));
  }
  if (args.includes('-g')) server.signal(3);
}

/** As a shell would: outside single quotes a variable expands, here to nothing, and an operator is refused. */
function splitWords(line) {
  const part = /'([^']*)'|"([^"]*)"|\\(.)|([^\s'"\\;|&<>()`]+)/g;
  if (line.replace(part, '').trim() !== '') throw new Failure('cannot split the line', 4);
  const words = line.match(new RegExp(`(?:${part.source})+`, 'g')) ?? [];
  const expand = (_, single, double, escaped, bare) => single ?? escaped ?? (double ?? bare).replace(/\$\w+/g, '');
  return words.map((word) => word.replace(part, expand));
}
