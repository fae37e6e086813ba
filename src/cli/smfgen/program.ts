import { Command, Option } from 'commander';
import packageJson from '../../../package.json' with { type: 'json' };
import { PLATFORMS } from '../../text/platform-names.js';
import { withExamples } from '../examples.js';
import { repeated } from '../options.js';
import type { SmfgenOptions } from './options.js';

/** Only definitions: the action loads no more than its kind of input needs. */
export function createSmfgenProgram(): Command {
  const program = new Command('smfgen')
    .description(
      'Write a validated SMF manifest from a spec or from flags, or turn a manifest or a systemd unit into a spec.',
    )
    .argument(
      '[spec]',
      'a spec in YAML or JSON (see man smfgen-spec), or the JSON of npm smfgen; by default, standard input',
    )
    .version(packageJson.version)
    .option('-o, --output <file>', 'write to this file, atomically, instead of to standard output')
    .addOption(
      new Option('--check <file>', 'fail, with a diff, unless that file is what would be written').conflicts('output'),
    )
    .addOption(
      new Option('--platform <name>', "the platform to write for; by default the spec's, else illumos").choices(
        PLATFORMS,
      ),
    )
    .option('--set <name=value>', 'set a variable of the spec; repeatable', repeated)
    .addOption(
      new Option('--from <file>', 'write the spec of a manifest, a systemd unit or npm smfgen JSON').conflicts('check'),
    )
    .option('--svcbundle <name=value>', "a setting, as the -s of Oracle's svcbundle takes it; repeatable", repeated)
    .optionsGroup('A service from flags, as in npm smfgen:')
    .option('-i, --ident <ident>', 'last part of the service name')
    .option('-l, --label <label>', 'short description of the service, as svcs -l shows it')
    .option('-c, --category <name>', 'first part of the service name; by default application')
    .option('-s, --start <command>', 'start command, to which " &" is added')
    .option('-S, --stop <command>', 'stop command; by default :kill')
    .option('-r, --refresh <command>', 'refresh command')
    .option('-t, --timeout <seconds>', 'timeout of each method; by default 10, and 30 to stop')
    .option('-u, --user <user>', 'user to run as')
    .option('-g, --group <group>', 'group to run as; needs --user')
    .option('-d, --cwd <dir>', 'folder to run in')
    .option('-p, --privilege <name>', 'privilege to run with; needs --user; repeatable', repeated)
    .option('-e, --env <name=value>', 'environment variable; repeatable', repeated)
    .option('-D, --dependency <fmri>', 'service that must be online first; repeatable', repeated)
    .action(async (spec: string | undefined, options: SmfgenOptions) => {
      const { readDtdFirst } = await import('../../manifest/grammar/read-dtd-first.js');
      await readDtdFirst(options.platform);
      const { runSmfgen } = await import('./run.js');
      await runSmfgen(spec, options);
    });
  return withExamples(
    program,
    'smfgen manifests/jws.yaml',
    'smfgen manifests/jws.yaml --check manifests/jws.xml',
    'smfgen manifests/worker.yaml --set queues=mail,video',
    'smfgen --from manifests/jws.xml',
    "smfgen -i web -l 'Web server' -s /opt/web/bin/server -u webservd",
    'smfgen --svcbundle service-name=site/once --svcbundle start-method=/opt/site/once',
  );
}
