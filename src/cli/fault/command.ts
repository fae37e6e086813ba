import { Argument, type Command } from 'commander';
import { FAULT_LOGS, type FaultLog } from '../../faults/logs.js';
import { addChangeOptions } from '../change-options.js';
import { withExamples } from '../examples.js';
import { addListOptions } from '../options.js';

export function addFaultCommands(program: Command): void {
  const fault = program
    .command('fault')
    .description('See what the fault manager has diagnosed, and tell it of repairs');
  withExamples(fault, 'solops fault list --demo');
  addQueries(fault);
  addChanges(fault);
}

function addQueries(fault: Command): void {
  const list = addListOptions(fault.command('list').description('List the open cases, worst first'));
  withExamples(list, 'solops fault list --demo', 'solops fault list --demo -H -o uuid,class').action(async () => {
    await (await import('./list.js')).listFaults(list.optsWithGlobals());
  });

  const show = fault
    .command('show')
    .description('Show fault cases in full, with their error reports')
    .argument('[uuid...]', 'a UUID, or its start; the default is every open case');
  withExamples(show, 'solops fault show 7c1e4b52 --demo').action(async (uuids: string[]) => {
    await (await import('./show.js')).showFaults(uuids, show.optsWithGlobals());
  });

  const history = fault
    .command('history')
    .description('List the fault log, oldest first, closed cases included')
    .argument('[uuid]', 'only the events of this case; its start is enough');
  withExamples(addListOptions(history), 'solops fault history --demo').action(async (uuid?: string) => {
    await (await import('./list.js')).listHistory(uuid, history.optsWithGlobals());
  });

  const errors = addListOptions(fault.command('errors'))
    .description('List recent error reports, from which faults are diagnosed, by device and class')
    .option('--since <time>', 'how far back to look: 30m, 24h or 7d (default: 24h)');
  withExamples(errors, 'solops fault errors --demo', 'solops fault errors --demo --since 1h').action(async () => {
    await (await import('./errors.js')).listErrors(errors.optsWithGlobals());
  });

  const modules = addListOptions(fault.command('modules').description("List the fault manager's modules"));
  withExamples(modules, 'solops fault modules --demo').action(async () => {
    await (await import('./list.js')).listModules(modules.optsWithGlobals());
  });
}

function addChanges(fault: Command): void {
  for (const verb of ['repaired', 'replaced'] as const) {
    const command = addChangeOptions(fault.command(verb))
      .description(`Tell the fault manager that a part has been ${verb}`)
      .argument('<part>', 'a label or an FMRI, or the UUID of a case that blames one part');
    withExamples(command, `solops fault ${verb} 7c1e4b52 --demo --dry-run`).action(async (target: string) => {
      await (await import('./change.js')).repair(verb, target, undefined, command.optsWithGlobals());
    });
  }

  const acquit = addChangeOptions(fault.command('acquit'))
    .description('Tell the fault manager that a case, or a part, is not at fault')
    .argument('<case-or-part>', 'a UUID, a label or an FMRI')
    .argument('[uuid]', 'acquit the part in this case only');
  withExamples(acquit, 'solops fault acquit 7c1e4b52 --demo --dry-run').action(
    async (target: string, uuid?: string) => {
      await (await import('./change.js')).repair('acquit', target, uuid, acquit.optsWithGlobals());
    },
  );

  const rotate = addChangeOptions(fault.command('rotate'))
    .description("Set one of the fault manager's logs aside and start a new one")
    .addArgument(new Argument('<log>', 'which log').choices(FAULT_LOGS));
  withExamples(rotate, 'solops fault rotate errlog --demo --dry-run').action(async (log: FaultLog) => {
    await (await import('./change.js')).rotate(log, rotate.optsWithGlobals());
  });
}
