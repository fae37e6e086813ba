import type { Command } from 'commander';
import { addChangeOptions } from '../change-options.js';
import { withExamples } from '../examples.js';
import { repeated } from '../options.js';

export function addImportCommand(program: Command): void {
  const command = addChangeOptions(program.command('import'))
    .description('Validate manifests, specs or profiles, show what would change on the host, and install them')
    .argument('<file...>', 'manifests, specs or profiles; - is standard input')
    .option('--enable', 'also enable every instance that they define, and wait until each is online')
    .option('--include-root <dir>', 'let XInclude read from this folder too', repeated)
    .option('--set <name=value>', 'set a variable of the specs; repeatable', repeated)
    .option('--reveal', 'show secrets in the difference')
    .action(async (paths, _, self) => (await import('./import.js')).importFiles(paths, self.optsWithGlobals()));
  withExamples(
    command,
    'solops --demo import manifests/jws.xml --dry-run',
    'solops --demo import manifests/worker.yaml --set queues=mail,video --dry-run',
    'solops --host root@db1 import manifests/jws.xml --enable',
  );
}
