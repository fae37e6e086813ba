import { type Command, Option } from 'commander';
import { PLATFORMS } from '../../text/platform-names.js';
import { withExamples } from '../examples.js';
import { commaSeparated, repeated } from '../options.js';
import { FORMATS } from './options.js';

export function addValidateCommand(program: Command): void {
  const command = program
    .command('validate')
    .description('Check SMF manifests, profiles and specs as svccfg would, and warn of what would fail after import')
    .argument('<path...>', 'XML files or specs, folders to search for *.xml, or - for standard input')
    .addOption(
      new Option(
        '--platform <name>',
        "the platform to validate for (default: the host's, then the one that a spec names, then illumos)",
      ).choices(PLATFORMS),
    )
    .addOption(new Option('--format <format>', 'how to print the diagnostics (default: text)').choices(FORMATS))
    .option('--strict', 'fail on warnings too')
    .option('--fix', 'first correct, in place, the mistakes that have only one remedy')
    .option('-n, --dry-run', 'with --fix, show the corrections and write nothing')
    .option('--dtd <file>', 'validate against this DTD, such as one copied from a host')
    .option('--ignore <rules>', 'rules to silence, separated by commas', commaSeparated)
    .option('--include-root <dir>', 'let XInclude read from this folder too', repeated)
    .option('--set <name=value>', 'set a variable of the specs; repeatable', repeated)
    .action(async (paths: string[]) => {
      const { readDtdFirst } = await import('../../manifest/grammar/read-dtd-first.js');
      await readDtdFirst(command.opts().platform);
      const { validate } = await import('./validate.js');
      await validate(paths, command.optsWithGlobals());
    });
  withExamples(
    command,
    'solops validate manifests/jws.xml',
    'solops validate manifests/worker.yaml --set queues=mail,video',
    'solops validate --platform solaris11 --format json manifests',
  );
}
