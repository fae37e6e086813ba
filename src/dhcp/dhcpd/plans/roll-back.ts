import type { Host } from '../../../host/host.js';
import { hostCommand } from '../../../host/origin.js';
import { changeStep } from '../../../host/plan.js';
import { succeeded } from '../../../host/runner.js';
import { explainFailure } from '../../../host/source.js';
import { causeOf } from '../../../text/errors.js';
import { suggest } from '../../advice.js';
import { fileCommand } from '../layouts.js';
import type { DhcpdService } from '../model.js';
import { editedText } from './edits.js';
import type { Replacement } from './rewrite-steps.js';
import { type DhcpdPlanOptions, loadState, startVerb, watchStart, whereToLook } from './service.js';

const CHANGE_TIMEOUT_MS = 120_000;

/** Puts the old files back and starts dhcpd on them. It returns what the user must be told. */
export async function rollBack(
  host: Host,
  service: DhcpdService,
  replacements: readonly Replacement[],
  options: DhcpdPlanOptions,
): Promise<string[]> {
  const restart = suggest({ hostOrigin: host.origin }, 'restart');
  const problems = await restoreFiles(host, replacements);
  if (problems.length > 0) return [...problems, `dhcpd may be DOWN. Once the file is right, run ${restart}.`];
  const failure = await startAgain(host, service, options).catch(causeOf);
  const outcome =
    failure === undefined
      ? 'Rolled back: the old configuration was put back, and dhcpd is running on it.'
      : `The old configuration was put back, but dhcpd is DOWN: ${failure}. ${restart} tries again.`;
  return [outcome, whereToLook(host, service)];
}

/** The failed starts can put the service in maintenance just as it is restarted, so there is a second try. */
async function startAgain(host: Host, service: DhcpdService, options: DhcpdPlanOptions): Promise<string | undefined> {
  let failure: string | undefined;
  for (let tries = 0; tries < 2; tries += 1) {
    const before = await loadState(host, service);
    const verb = before.label === 'disabled' ? 'enable' : startVerb(before.label);
    failure = await runChange(host, 'svcadm', verb, service.fmri);
    if (failure !== undefined) continue;
    const watched = await watchStart(host, service, before, options);
    if (watched.verdict === 'up') return undefined;
    failure = watched.message;
  }
  return failure;
}

/** Renames each backup over its file, unless someone has edited that file since. It returns what went wrong. */
export async function restoreFiles(host: Host, replacements: readonly Replacement[]): Promise<string[]> {
  const problems: string[] = [];
  for (const { original, edits, backup } of replacements) {
    const current = await host.runner.run({ ...fileCommand(original.path), privileged: true });
    const isEdited = succeeded(current) && ![editedText(original.text, edits), original.text].includes(current.stdout);
    const argv = ['mv', '-f', backup, original.realPath];
    const failure = isEdited ? 'someone else has changed it meanwhile' : await runChange(host, ...argv);
    if (failure === undefined) continue;
    const byHand = hostCommand(host.origin, { argv, privileged: true });
    problems.push(`The old ${original.path} was NOT put back: ${failure}. \`${byHand}\` puts it back.`);
  }
  return problems;
}

export async function removeFiles(host: Host, paths: readonly string[]): Promise<string[]> {
  const failure = paths.length === 0 ? undefined : await runChange(host, 'rm', '-f', ...paths);
  return failure === undefined ? [] : [`Copies may be left: ${failure}`];
}

/** Why it failed, or undefined if it did not. */
async function runChange(host: Host, ...argv: string[]): Promise<string | undefined> {
  const result = await host.runner.run(changeStep(argv, { timeoutMs: CHANGE_TIMEOUT_MS }).command);
  return succeeded(result) ? undefined : explainFailure(host, result).message;
}
