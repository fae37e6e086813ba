import type { Command } from 'commander';
import { withExamples } from '../examples.js';
import { addListOptions } from '../options.js';

export function addDiskCommands(program: Command): void {
  const disk = program.command('disk').description('Find failing or slow disks, and the bays that they are in');
  withExamples(disk, 'solops --demo disk list');

  const list = addListOptions(disk.command('list'))
    .description('List disks with their pool, serial, bay and errors')
    .action(async () => (await import('./list.js')).listDisks(list.optsWithGlobals()));
  withExamples(list, 'solops --demo disk list', 'solops --demo disk list -o name,model,media,transport -s -media');

  const show = disk
    .command('show')
    .description('Show a disk in full, with its pool, bay, errors and fault cases')
    .argument('<name>', 'its name, a slice of it, or its serial')
    .action(async (name) => (await import('./list.js')).showDisk(name, show.optsWithGlobals()));
  withExamples(show, 'solops --demo disk show c0t5000C500A1B2C3D4d0');

  const iostat = disk
    .command('iostat')
    .description('Show latency and busy time; the first sample is the average since boot')
    .argument('[interval]', 'the seconds between samples')
    .argument('[count]', 'how many samples')
    .option('-H', 'leave out the heading')
    .action(async (interval, count) => {
      await (await import('./iostat.js')).showDiskIostat(interval, count, iostat.optsWithGlobals());
    });
  withExamples(iostat, 'solops --demo disk iostat', 'solops --demo disk iostat 1 2 --json');
}
