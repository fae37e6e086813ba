import { type Command, InvalidArgumentError } from 'commander';
import type { ServiceAction } from '../../services/plans/action.js';
import { addChangeOptions } from '../change-options.js';
import { withExamples } from '../examples.js';
import { addListOptions, commaSeparated, repeated } from '../options.js';
import { addPropertyCommands } from './property-commands.js';

const NAME = 'the full name of a service (its FMRI), or the end of it, such as ssh';

export function addServiceCommands(program: Command): void {
  const service = program.command('service').description('Look at SMF services, find why one is down, and change them');
  withExamples(service, 'solops --demo service list --trouble', 'solops --demo service why web');
  addQueries(service);
  addChanges(service);
  addPropertyCommands(service, NAME);
}

function addQueries(service: Command): void {
  const list = addListOptions(service.command('list').description('List service instances, those with problems first'))
    .argument('[pattern...]', 'full names of services (FMRIs), their ends, or globs such as site/*')
    .option('--trouble', 'only those with a problem, such as maintenance or a restart loop')
    .option('--state <states>', 'only those in these states, separated by commas', commaSeparated)
    .option('--all-zones', 'include the services of every running zone')
    .action(async (patterns, _, command) =>
      (await import('./list.js')).listServices(patterns, command.optsWithGlobals()),
    );
  withExamples(list, 'solops --demo service list', "solops --demo service list -H -o state,fmri 'site/*'");

  const show = service
    .command('show')
    .description("Show an instance's state, dependencies, dependents and processes")
    .argument('<name>', NAME)
    .option('--tree', 'also show indirect dependencies and dependents')
    .option('--properties', 'also show the properties that it runs with')
    .option('--reveal', 'with --properties, show passwords and other secrets')
    .action(async (name, _, command) => (await import('./show.js')).show(name, command.optsWithGlobals()));
  withExamples(show, 'solops --demo service show ssh', 'solops --demo service show postgres --tree --properties');

  const why = service
    .command('why')
    .description('Trace a service that is down to the root cause')
    .argument('[name]', `${NAME}; without it, explain every service that is down`)
    .option('--all-zones', 'include the services of every running zone')
    .action(async (name, _, command) => (await import('./why.js')).why(name, command.optsWithGlobals()));
  withExamples(why, 'solops --demo service why web');

  const log = service
    .command('log')
    .description("Print the end of an instance's log")
    .argument('<name>', NAME)
    .option('-n, --lines <count>', 'how many lines', lineCount, 50)
    .option('-f, --follow', 'go on printing what is added')
    .action(async (name, _, command) => (await import('./log.js')).log(name, command.optsWithGlobals()));
  withExamples(log, 'solops --demo service log postgres -n 20');

  const exportCommand = service
    .command('export')
    .description("Print a service's installed definition as a manifest")
    .argument('<name>', NAME)
    .option('-o, --output <file>', 'write it to a file')
    .action(async (name, _, command) => (await import('./export.js')).exportService(name, command.optsWithGlobals()));
  withExamples(exportCommand, 'solops --demo service export postgres');

  const diff = service
    .command('diff')
    .description('Show how manifests or specs differ from what is installed')
    .argument('<file...>', 'manifests or specs; - is standard input')
    .option('--set <name=value>', 'set a variable of the specs; repeatable', repeated)
    .option('--reveal', 'show secrets')
    .option('--exit-code', 'exit with 1 if there is a difference')
    .option('--include-root <dir>', 'let XInclude read from this folder too', repeated)
    .action(async (paths, _, command) => (await import('./diff.js')).diff(paths, command.optsWithGlobals()));
  withExamples(diff, 'solops --demo service diff manifests/postgres.xml');
}

function addChanges(service: Command): void {
  const addChange = (verb: ServiceAction, description: string) =>
    addChangeOptions(service.command(verb))
      .description(description)
      .argument('<name...>', 'full names of services (FMRIs), or their ends, such as ssh; each must match one instance')
      .action(async (names, _, command) =>
        (await import('./change.js')).changeServices(verb, names, command.optsWithGlobals()),
      );

  const enable = addChange('enable', 'Enable services, and wait until they are online')
    .option('-t, --temporary', 'only until the next boot')
    .option('-r, --recursive', 'also enable what they depend on');
  withExamples(enable, 'solops --demo service enable -r smb/server --dry-run');
  const disable = addChange('disable', 'Disable services, and wait until they have stopped');
  disable.option('-t, --temporary', 'only until the next boot');
  withExamples(disable, 'solops --demo service disable -t rpc/bind --dry-run');
  withExamples(
    addChange('restart', 'Stop services and start them again'),
    'solops --demo service restart ssh cron --dry-run',
  );
  withExamples(
    addChange('refresh', 'Make services reread their configuration'),
    'solops --demo service refresh name-service/switch --dry-run',
  );
  withExamples(addChange('clear', 'Take services out of maintenance'), 'solops --demo service clear postgres --yes');
  withExamples(
    addChange('delete', 'Delete instances, and any service that is left with none; an export is kept'),
    'solops --demo service delete site/metrics --dry-run',
  );
}

function lineCount(value: string): number {
  if (!/^[1-9]\d{0,5}$/.test(value)) throw new InvalidArgumentError('Give a whole number from 1 to 999999.');
  return Number(value);
}
