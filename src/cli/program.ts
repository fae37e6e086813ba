import { Command } from 'commander';
import packageJson from '../../package.json' with { type: 'json' };
import { CHANGE_OPTIONS_HELP } from './change-options.js';
import { addCheckCommand } from './check/command.js';
import { addCompletionCommand } from './completion/command.js';
import { addDashboardAction } from './dashboard/command.js';
import { addDhcpCommands } from './dhcp/command.js';
import { addDiskCommands } from './disk/command.js';
import { withExamples } from './examples.js';
import { addFaultCommands } from './fault/command.js';
import { addHistoryCommand } from './history/command.js';
import { addImportCommand } from './import/command.js';
import { addGlobalOptions } from './options.js';
import { addParseCommand } from './parse/command.js';
import { addPoolCommands } from './pool/command.js';
import { addRecordCommand } from './record/command.js';
import { addServiceCommands } from './service/command.js';
import { addValidateCommand } from './validate/command.js';
import { addZoneCommands } from './zone/command.js';

/** Only definitions: each action imports its own code, so that a command loads no more than it needs. */
export async function createProgram(args?: readonly string[]): Promise<Command> {
  // The kinds come from the table of sources, which loads every subject. Only these two commands list them.
  const listsKinds = args?.some((arg) => arg === 'parse' || arg === 'completion') ?? true;
  const kinds = listsKinds ? (await import('../health/saved/read-outputs.js')).OUTPUT_KINDS : [];
  const program = new Command('solops')
    .description('Watch and operate Solaris and illumos hosts. With no command, it opens the dashboard.')
    .version(packageJson.version)
    .configureHelp({ showGlobalOptions: true, ...CHANGE_OPTIONS_HELP });
  addGlobalOptions(program);
  // Defining every command takes as long as validating a manifest, so it is left out where the arguments need none.
  if (args?.every((word) => word.startsWith('--') && word !== '--help')) {
    addDashboardAction(program);
    return program;
  }
  addValidateCommand(program);
  if (args?.[0] === 'validate') return program;
  addImportCommand(program);
  addServiceCommands(program);
  addZoneCommands(program);
  addFaultCommands(program);
  addPoolCommands(program);
  addDiskCommands(program);
  addDhcpCommands(program);
  addHistoryCommand(program);
  addParseCommand(program, kinds);
  addRecordCommand(program);
  addCheckCommand(program);
  addCompletionCommand(program);
  addDashboardAction(program);
  return withExamples(program, 'solops --demo', 'solops --host root@db1 --read-only');
}
