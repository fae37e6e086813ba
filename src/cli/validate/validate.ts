import packageJson from '../../../package.json' with { type: 'json' };
import { readText } from '../../files/read-input.js';
import { type LoadManifestsOptions, loadManifests } from '../../manifest/load.js';
import { SILENCEABLE_RULES } from '../../manifest/rules.js';
import type { FileReport } from '../../manifest/validate/validate.js';
import { UsageError } from '../../text/errors.js';
import { counted } from '../../text/format.js';
import { PLATFORM_NAMES, type Platform } from '../../text/platform-names.js';
import { printableJson } from '../../text/printable.js';
import { didYouMean } from '../../text/suggest.js';
import { isDemo } from '../options.js';
import { note, print } from '../output.js';
import { assignments } from '../smfgen/flags.js';
import { findInputs } from './inputs.js';
import type { ValidateCommandOptions } from './options.js';

export async function validate(paths: string[], options: ValidateCommandOptions): Promise<void> {
  checkUsage(paths, options);
  const settings: LoadManifestsOptions = {
    platform: options.platform ?? (await platformOfHost(options)),
    variables: options.set && Object.fromEntries(assignments('--set', options.set)),
    dtd: options.dtd === undefined ? undefined : { path: options.dtd, text: readText(options.dtd, { lenient: true }) },
    ignore: options.ignore,
    includeRoots: options.includeRoot,
  };
  const inputs = findInputs(paths);
  if (options.fix) {
    const { fixInput } = await import('./fix.js');
    for (const [index, input] of inputs.entries())
      inputs[index] = await fixInput(input, settings, options.dryRun === true);
  }
  const loaded = await loadManifests(inputs, settings);
  if (options.set && loaded.every(({ kind, source }) => kind === 'xml' && source))
    throw new UsageError('--set needs a spec, not XML');
  const reports = loaded.map(({ report }) => report);
  const platform = settings.platform ?? 'illumos';
  const fails = (report: FileReport) => !report.valid || (options.strict === true && report.diagnostics.length > 0);
  if (reports.some(fails)) process.exitCode = 1;

  const format = options.format ?? (options.json ? 'json' : 'text');
  const output = await render(reports, format, platform);
  // With `--fix -`, standard output holds the fixed manifest.
  const write = options.fix && !options.dryRun && paths.includes('-') ? note : print;
  if (output !== '') write(output);
  if (format === 'text' || format === 'github') note(summary(reports, platform));
}

function checkUsage(paths: string[], { ignore = [], fix, readOnly, dryRun }: ValidateCommandOptions): void {
  const unknown = ignore.find((rule) => !SILENCEABLE_RULES.includes(rule));
  if (unknown !== undefined) {
    throw new UsageError(`\`${unknown}\` is not a rule that can be silenced`, {
      help: didYouMean(unknown, SILENCEABLE_RULES),
    });
  }
  if (paths.indexOf('-') !== paths.lastIndexOf('-')) throw new UsageError('standard input can be read only once');
  if (fix && readOnly && !dryRun) {
    throw new UsageError('--fix changes files, which --read-only forbids', {
      help: 'Add --dry-run to see the changes.',
    });
  }
}

/** No host is opened when it could only be this machine and that is not SunOS. */
async function platformOfHost(options: ValidateCommandOptions): Promise<Platform | undefined> {
  const namesHost = options.host !== undefined || options.replay !== undefined || isDemo(options);
  if (!namesHost && process.platform !== 'sunos') return undefined;
  const { withHost } = await import('../with-host.js');
  return withHost(options, async ({ facts }) => (facts.platform === 'other' ? undefined : facts.platform));
}

async function render(
  reports: FileReport[],
  format: ValidateCommandOptions['format'],
  platform: Platform,
): Promise<string> {
  if (format === 'json') return printableJson({ platform, files: reports }, 2);
  if (format === 'sarif') {
    const { toSarif } = await import('../../manifest/report/sarif.js');
    return printableJson(toSarif(reports, packageJson.version), 2);
  }
  const troubled = reports.filter((report) => report.diagnostics.length > 0);
  if (troubled.length === 0) return '';
  if (format === 'github') return (await import('../../manifest/report/github.js')).formatGithub(troubled);
  const { formatDiagnostics } = await import('../../manifest/report/text.js');
  return troubled.map(formatDiagnostics).join('\n');
}

function summary(reports: FileReport[], platform: Platform): string {
  const diagnostics = reports.flatMap((report) => report.diagnostics);
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const total = (key: 'silenced' | 'omitted') => reports.reduce((sum, report) => sum + (report[key] ?? 0), 0);
  const invalid = reports.filter((report) => !report.valid).length;
  const details = [
    errors > 0 && counted(errors, 'error'),
    diagnostics.length > errors && counted(diagnostics.length - errors, 'warning'),
    total('omitted') > 0 && `${total('omitted')} more not shown`,
    total('silenced') > 0 && `${total('silenced')} silenced`,
  ].filter(Boolean);
  const files = counted(reports.length, 'file');
  const verdict = invalid === 0 ? `${files} valid` : `${invalid} of ${files} not valid`;
  const platforms = new Set(reports.map((report) => PLATFORM_NAMES[report.platform ?? platform]));
  return `${verdict} for ${[...platforms].join(' and ')}${details.length > 0 ? ` (${details.join(', ')})` : ''}`;
}
