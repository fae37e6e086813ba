import type { Command } from 'commander';
import { withExamples } from '../examples.js';
import { repeated } from '../options.js';

export function addImportCommand(program: Command): void {
  const command = program
    .command('import')
    .description('Validate manifests or profiles, show what would change on the host, and install them')
    .argument('<file...>', 'manifests or profiles; - is standard input')
    .option('--enable', 'also enable every instance that they define, and wait until each is online')
    .option('--include-root <dir>', 'let XInclude read from this folder too', repeated)
    .action(async (paths, _, self) => (await import('./import.js')).importFiles(paths, self.optsWithGlobals()));
  withExamples(
    command,
    'solops --demo import manifests/jws.xml --dry-run',
    'solops --host root@db1 import manifests/jws.xml --enable',
  );
}
