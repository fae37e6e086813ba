import type { Command } from 'commander';
import { withExamples } from '../examples.js';
import { addListOptions } from '../options.js';

const EXAMPLE = 'solops --demo-host illumos zone list';

export function addZoneCommands(program: Command): void {
  const zone = program.command('zone').description("Look at a host's zones; --zone NAME works inside one");
  withExamples(zone, EXAMPLE, 'solops --demo-host illumos --zone shop service why');
  const list = addListOptions(
    zone.command('list').description("List each zone's state, its brand and the health of its services"),
  ).action(async (_, command) => (await import('./list.js')).listZones(command.optsWithGlobals()));
  withExamples(list, EXAMPLE, `${EXAMPLE} -H -o name,health`);
}
