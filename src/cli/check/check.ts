import { inputName } from '../../files/read-input.js';
import { writeFileAtomically } from '../../files/write-file.js';
import { sinceBaseline } from '../../health/baseline.js';
import { checkHosts } from '../../health/check-hosts.js';
import { findProblems } from '../../health/findings.js';
import { snapshotsFromFiles } from '../../health/saved/snapshots.js';
import { EXIT_STATUS, type HostReport, overallVerdict, verdictOf } from '../../health/verdict.js';
import { checkZoneName } from '../../host/zone/zone-name.js';
import type { HostTarget } from '../../open-host.js';
import type { CheckConfig } from '../../sources/check-config.js';
import { UsageError } from '../../text/errors.js';
import { counted } from '../../text/format.js';
import type { GlobalOptions } from '../options.js';
import { note, print } from '../output.js';
import { hostOptions } from '../with-host.js';
import { loadBaselines } from './baselines.js';
import { chosenConfig } from './config.js';
import { FORMATTERS } from './formats.js';
import { chosenTargets } from './targets.js';

interface Options extends GlobalOptions {
  format?: keyof typeof FORMATTERS;
  output?: string;
  config?: string;
  baseline?: string;
  hosts?: string;
  jobs: number;
  timeout: number;
  quiet?: boolean;
  allowEmpty?: boolean;
}

export async function check(files: string[], options: Options): Promise<void> {
  const format = options.format ?? (options.json ? 'json' : 'text');
  if (options.json && format !== 'json') throw new UsageError(`--json and --format ${format} cannot both be given`);
  const targets = chosenTargets(options);
  if (files.length > 0 && targets.length > 0) throw new UsageError('give saved output or a host to check, not both');
  if (files.length > 0 && options.zone !== undefined)
    throw new UsageError('--zone is for a host, not for saved output');
  if (options.zone !== undefined) checkZoneName(options.zone);
  if (files.length === 0 && targets.length === 0) targets.push({ kind: 'local' });

  // Everything that can be wrong with the request is found before any host is asked.
  const config = await chosenConfig(options);
  const baselines = options.baseline === undefined ? [] : await loadBaselines(options.baseline, targets, options.zone);
  const pending = files.length > 0 ? checkFiles(files, config, options) : startChecks(targets, config, options);
  const showProgress = targets.length > 1 && !options.quiet ? progressPrinter(pending.length) : undefined;
  const reports = await Promise.all(
    pending.map(async (report, index) => {
      const baseline = baselines[index];
      const judged = baseline ? sinceBaseline(await report, baseline, config) : await report;
      showProgress?.(judged);
      return judged;
    }),
  );

  const text = (await FORMATTERS[format]())(reports);
  // Set first, so that it stands if the reader closes the pipe.
  process.exitCode = EXIT_STATUS[overallVerdict(reports)];
  if (options.output === undefined || options.output === '-') print(text);
  else writeFileAtomically(options.output, `${text}\n`);
}

function checkFiles(files: string[], config: CheckConfig, { allowEmpty, baseline }: Options): HostReport[] {
  const hosts = snapshotsFromFiles(files, { allowEmpty });
  if (hosts.length > 1 && baseline !== undefined) {
    throw new UsageError(`a baseline is of one host, and the saved output shows ${hosts.length}`);
  }
  const fileNames = files.length > 3 ? counted(files.length, 'file') : files.map(inputName).join(', ');
  return hosts.map(({ name = fileNames, snapshot }) => ({ name, snapshot, findings: findProblems(snapshot, config) }));
}

function startChecks(targets: HostTarget[], config: CheckConfig, options: Options): Promise<HostReport>[] {
  const open = hostOptions(options);
  return checkHosts(targets, {
    config,
    // Prompts from several logins would run into one another.
    open: { ...open, mayPrompt: open.mayPrompt && targets.length === 1 },
    timeoutMs: options.timeout * 1000,
    jobs: options.jobs,
    iostat: options.format === 'prometheus',
  });
}

function progressPrinter(total: number): (report: HostReport) => void {
  let done = 0;
  return ({ name, findings }) => {
    done += 1;
    note(`[${done}/${total}] ${name}: ${verdictOf(findings).toUpperCase()}`);
  };
}
