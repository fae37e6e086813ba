import type { Command } from 'commander';
import { withExamples } from '../examples.js';
import { repeated } from '../options.js';
import { changeCommand, runChange } from './subcommand.js';

const macroPlans = () => import('../../dhcp/plans/macros.js');
const symbolPlans = () => import('../../dhcp/plans/symbols.js');

const FORCE = 'even if addresses or other macros use it';

export function addDhcptabCommands(dhcp: Command): void {
  addMacroCommands(
    dhcp
      .command('macro')
      .description('Create, edit, rename or delete a macro, a named set of options on the Sun server'),
  );
  addSymbolCommands(dhcp.command('symbol').description('Create, edit or delete a site or vendor option'));
}

function addMacroCommands(macro: Command): void {
  withExamples(macro, 'solops dhcp macro create lab Router=10.20.0.1 --demo --dry-run');
  changeCommand(
    macro,
    'create <name> <options...>',
    'Create a macro from Name=value pairs and flags',
    'solops dhcp macro create guests Include=site LeaseTim=3600 LeaseNeg --dry-run --demo',
  ).action((name, options, _, command) =>
    runChange(command, macroPlans, (plans, config) => plans.planCreateMacro(config, { name, options })),
  );

  changeCommand(
    macro,
    'edit <name> [options...]',
    'Set or take out options of a macro',
    'solops dhcp macro edit 10.20.16.0 "Router=10.20.16.1 10.20.16.2" --yes --demo',
  )
    .option('--unset <option>', 'take an option out; may be repeated', repeated)
    .option('--replace', 'remove every option that is not given here')
    .action((name, options, flags, command) =>
      runChange(command, macroPlans, (plans, config) => plans.planEditMacro(config, { ...flags, name, options })),
    );

  changeCommand(
    macro,
    'rename <name> <new-name>',
    'Rename a macro',
    'solops dhcp macro rename SUNW.Sun-Fire-V240 SUNW.Sun-Fire-T200 --dry-run --demo',
  )
    .option('--force', FORCE)
    .action((name, newName, { force }, command) =>
      runChange(command, macroPlans, (plans, config) => plans.planRenameMacro(config, { name, newName, force })),
    );

  changeCommand(
    macro,
    'delete <name>',
    'Back up the dhcptab, then delete a macro',
    'solops dhcp macro delete 0100144F2A6C10 --dry-run --demo',
  )
    .option('--force', FORCE)
    .action((name, { force }, command) =>
      runChange(command, macroPlans, (plans, config) => plans.planDeleteMacro(config, { name, force })),
    );
}

function addSymbolCommands(symbol: Command): void {
  withExamples(symbol, 'solops dhcp symbol create Motd Site,200,ASCII,1,0 --demo --dry-run');
  changeCommand(
    symbol,
    'create <name> <definition>',
    'Define an option as category,code,type,granularity,maximum',
    'solops dhcp symbol create GrubMenu Site,150,ASCII,1,0 --dry-run --demo',
  ).action((name, definition, _, command) =>
    runChange(command, symbolPlans, (plans, config) => plans.planCreateSymbol(config, { name, definition })),
  );

  changeCommand(
    symbol,
    'edit <name> <definition>',
    'Redefine an option, if the values in macros still fit',
    'solops dhcp symbol edit ProxyURL Site,252,ASCII,1,128 --dry-run --demo',
  ).action((name, definition, _, command) =>
    runChange(command, symbolPlans, (plans, config) => plans.planEditSymbol(config, { name, definition })),
  );

  changeCommand(
    symbol,
    'delete <name>',
    'Back up the dhcptab, then delete an option that no macro sets',
    'solops dhcp symbol delete Sterm --dry-run --demo',
  ).action((name, _, command) =>
    runChange(command, symbolPlans, (plans, config) => plans.planDeleteSymbol(config, { name })),
  );
}
