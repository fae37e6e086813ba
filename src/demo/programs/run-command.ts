import { type Command, type CommandResult, resultWithoutOutput } from '../../host/runner.js';
import { decodeXml } from '../../manifest/xml/decode.js';
import { errorCode } from '../../text/errors.js';
import { type DemoMachine, type Program, readFile } from '../machine.js';
import { failure } from '../smf/repository.js';
import { fmadm, fmdump } from './faults.js';
import { FILE_PROGRAMS } from './files.js';
import { SMF_PROGRAMS } from './smf.js';
import { SUN_DHCP_TOOLS, sunDhcpPrograms } from './sun-dhcp.js';
import { SYSTEM_PROGRAMS } from './system.js';
import { zpool } from './zpool.js';

/** Only `dhcpd -t` is run through a shell. It passes any file, since the planner has parsed what it writes. */
const shell: Program = (machine, args) => {
  const [test, flag, path = ''] = args.slice(-3);
  if (test !== '-t' || flag !== '-cf') return undefined;
  return readFile(machine, path) === undefined ? { stdout: `Can't open ${path}\n`, exitCode: 1 } : {};
};

const PROGRAMS = { ...SMF_PROGRAMS, ...FILE_PROGRAMS, ...SYSTEM_PROGRAMS, zpool, fmadm, fmdump, '/bin/sh': shell };

/** Runs a command on a machine, which it may alter. One that cannot be imitated ends as `not-recorded`. */
export function runCommand(machine: DemoMachine, command: Command): CommandResult {
  const [name = '', ...args] = command.argv;
  if (name === 'zlogin') return runInZone(machine, command);
  const program = new Map<string, Program>(Object.entries({ ...PROGRAMS, ...sunDhcpPrograms(machine) })).get(name);
  if (!program) return resultWithoutOutput(command, SUN_DHCP_TOOLS.includes(name) ? 'not-found' : 'not-recorded');
  const { attachment, input = '' } = command;
  const upload = `/tmp/solops/${attachment?.name}`;
  if (attachment) machine.files[upload] = textOf(attachment);
  try {
    const words = args.map((word) => (word === attachment?.name ? upload : word));
    const answer = program(machine, words, input);
    return answer ? exited(command, answer) : resultWithoutOutput(command, 'not-recorded');
  } catch (error) {
    if (errorCode(error) === 'ERR_PARSE_ARGS_UNKNOWN_OPTION') return resultWithoutOutput(command, 'not-recorded');
    throw error;
  } finally {
    delete machine.files[upload];
  }
}

function runInZone({ zones, now }: DemoMachine, command: Command): CommandResult {
  const [, name, ...argv] = command.argv;
  const zone = zones.find(({ facts }) => facts.zone === name);
  if (!zone) return exited(command, failure(`zlogin: zone '${name}' unknown`));
  zone.now = now;
  return { ...runCommand(zone, { ...command, argv }), argv: command.argv };
}

function exited({ argv }: Command, { stdout = '', stderr = '', exitCode = 0 }): CommandResult {
  return { argv, ending: 'exited', exitCode, stdout, stderr };
}

function textOf({ name, content }: NonNullable<Command['attachment']>): string {
  if (typeof content === 'string') return content;
  return name.endsWith('.xml') ? decodeXml(content, name).text : new TextDecoder().decode(content);
}
