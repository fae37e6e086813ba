import type { Command } from 'commander';
import { addChangeOptions } from '../change-options.js';
import { withExamples } from '../examples.js';
import { addListOptions } from '../options.js';

export function addPoolCommands(program: Command): void {
  const pool = program.command('pool').description('Watch and operate ZFS pools');
  withExamples(pool, 'solops --demo pool list', 'solops --demo pool status tank');
  addQueries(pool);
  addChanges(pool);
  addReplacing(pool);
}

function addQueries(pool: Command): void {
  const list = addListOptions(pool.command('list'))
    .description('List pools with their capacity and health')
    .argument('[pool...]', 'only these pools')
    .action(async (names) => (await import('./list.js')).listPools(names, list.optsWithGlobals()));
  withExamples(list, 'solops --demo pool list', 'solops --demo pool list -H -o name,cap -s -cap');

  const status = pool
    .command('status')
    .description("Show each pool's problems, devices, error counts and scrub or resilver")
    .argument('[pool...]', 'only these pools')
    .option('-v, --verbose', 'name the damaged files too (needs privilege)')
    .option('-x, --unhealthy', 'only the pools that are not healthy')
    .action(async (names) => (await import('./status.js')).showStatus(names, status.optsWithGlobals()));
  withExamples(status, 'solops --demo pool status -x', 'solops --demo pool status tank --json');

  const iostat = pool
    .command('iostat')
    .description('Show operations and bandwidth; the first sample is the average since boot')
    .usage('[options] [pool...] [interval [count]]')
    .argument('[operands...]', 'pools, then the seconds between samples, then how many samples')
    .option('-v, --verbose', 'show each device too')
    .option('-H', 'leave out the heading')
    .action(async (operands) => (await import('./iostat.js')).showIostat(operands, iostat.optsWithGlobals()));
  withExamples(iostat, 'solops --demo pool iostat', 'solops --demo pool iostat -v tank 1 2');
}

function addChanges(pool: Command): void {
  const changes = () => import('./changes.js');
  const scrub = addChangeOptions(pool.command('scrub'))
    .description('Start or stop a scrub')
    .argument('<pool>', 'the pool')
    .option('-s, --stop', 'stop the running scrub')
    .action(async (name) => (await changes()).scrub(name, scrub.optsWithGlobals()));
  withExamples(scrub, 'solops --demo pool scrub rpool --yes', 'solops --demo pool scrub -s backup --dry-run');

  const clear = addChangeOptions(pool.command('clear'))
    .description('Reset error counts, and try faulted devices again')
    .argument('<pool>', 'the pool')
    .argument('[device]', 'only this device')
    .action(async (name, device) => (await changes()).clear(name, device, clear.optsWithGlobals()));
  withExamples(clear, 'solops --demo pool clear tank --yes');

  const online = addChangeOptions(pool.command('online'))
    .description('Bring a device back online')
    .argument('<pool>', 'the pool')
    .argument('<device>', 'the device, as `pool status` names it')
    .action(async (name, device) => (await changes()).online(name, device, online.optsWithGlobals()));
  withExamples(online, 'solops --demo pool online tank c0t5000C500A1B2C3D4d0 --dry-run');

  const offline = addChangeOptions(pool.command('offline'))
    .description('Take a device offline, unless it holds the last copy of any data')
    .argument('<pool>', 'the pool')
    .argument('<device>', 'the device, as `pool status` names it')
    .option('-t, --temporary', 'only until the next boot')
    .action(async (name, device) => (await changes()).offline(name, device, offline.optsWithGlobals()));
  withExamples(offline, 'solops --demo pool offline rpool c1t1d0 --dry-run');
}

function addReplacing(pool: Command): void {
  const changes = () => import('./changes.js');
  const force = ['--force', 'pass -f to zpool: overwrite an exported pool or an unmounted file system'] as const;
  const replace = addChangeOptions(pool.command('replace'))
    .description('Replace a device. The new one is overwritten, once it is known to be free and big enough')
    .argument('<pool>', 'the pool')
    .argument('<old>', 'the device, as `pool status` names it')
    .argument('[new]', 'a hot spare or an unused disk; the default is a new disk under the old name')
    .option(...force)
    .action(async (name, device, newDevice) => {
      await (await changes()).replace({ pool: name, device, newDevice }, replace.optsWithGlobals());
    });
  withExamples(replace, 'solops --demo pool replace tank c0t5000C500A1B2C3D4d0 c0t5000C500A1B2D920d0 --dry-run');

  const attach = addChangeOptions(pool.command('attach'))
    .description('Mirror a device onto a new one, which is overwritten')
    .argument('<pool>', 'the pool')
    .argument('<device>', 'a disk of the pool that is on its own or in a mirror')
    .argument('<new>', 'an unused disk')
    .option(...force)
    .action(async (name, device, newDevice) => {
      await (await changes()).attach({ pool: name, device, newDevice }, attach.optsWithGlobals());
    });
  withExamples(attach, 'solops --demo pool attach rpool c1t1d0 c4t0d0 --dry-run');

  const detach = addChangeOptions(pool.command('detach'))
    .description('Detach a mirror side, a replacement or a hot spare, unless it holds the last good copy')
    .argument('<pool>', 'the pool')
    .argument('<device>', 'the device, as `pool status` names it')
    .option('--force', 'detach it even though a resilver onto it has just ended')
    .action(async (name, device) => (await changes()).detach(name, device, detach.optsWithGlobals()));
  withExamples(detach, 'solops --demo pool detach rpool c1t1d0 --dry-run');
}
