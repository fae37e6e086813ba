import type { Command } from 'commander';
import { addChangeOptions } from '../change-options.js';
import { withExamples } from '../examples.js';
import { addListOptions, repeated } from '../options.js';

/** `nameHelp` describes the argument that names the instance. */
export function addPropertyCommands(service: Command, nameHelp: string): void {
  const get = addListOptions(service.command('get'))
    .description("Show an instance's properties, where each comes from, and which wait for a refresh")
    .argument('<name>', nameHelp)
    .argument('[property]', 'GROUP, or GROUP/PROP')
    .option('--service', "the service's own properties, not an instance's")
    .option('--reveal', 'show secrets')
    .action(async (name, property, _, command) =>
      (await import('./get.js')).get(name, property, command.optsWithGlobals()),
    );
  withExamples(
    get,
    'solops --demo service get metrics config',
    'solops --demo service get metrics config/port -H -o value',
  );

  const addEdit = (verb: string, description: string) =>
    addChangeOptions(service.command(verb))
      .description(description)
      .argument('<name>', nameHelp)
      .option('--service', 'edit the service, and so every instance that has no value of its own')
      .option('--restart', 'restart it after the refresh')
      .option('--reveal', 'show secrets on the screen; they are never logged');

  const set = addEdit('set', 'Set properties of an instance, refresh it, and read them back')
    .argument('[assignment...]', 'GROUP/PROP=VALUE; name a property several times to give it a list')
    .option('--type <type>', 'the type of a new property, or a new type: astring, count, boolean and so on')
    .option('--clear <property>', 'leave this property with no value at all; repeatable', repeated)
    .option('--from <file>', 'read GROUP/PROP TYPE VALUE... lines, as svcprop prints them; - is standard input')
    .action(async (name, words, _, command) => (await import('./edit.js')).set(name, words, command.optsWithGlobals()));
  withExamples(
    set,
    'solops --demo service set metrics config/port=9200 --yes',
    'solops --demo service set metrics config/targets=db1 config/targets=db2 --restart --dry-run',
  );

  const unset = addEdit('unset', 'Remove properties from an instance, which then inherits the values of its service')
    .argument('<property...>', 'GROUP/PROP')
    .action(async (name, names, _, command) =>
      (await import('./edit.js')).unset(name, names, command.optsWithGlobals()),
    );
  withExamples(unset, 'solops --demo service unset metrics config/level --dry-run');

  const env = addEdit('env', 'Show or change the environment that an instance starts with')
    .argument('[assignment...]', 'VAR=VALUE')
    .option('--unset <variable>', 'remove this variable; repeatable', repeated)
    .action(async (name, words, _, command) => (await import('./env.js')).env(name, words, command.optsWithGlobals()));
  withExamples(
    env,
    'solops --demo service env metrics',
    'solops --demo service env metrics TZ=UTC --restart --dry-run',
  );
}
