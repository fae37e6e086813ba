import { dirname } from 'node:path/posix';
import type { Host } from '../../../host/host.js';
import type { Plan, PlanRun, Step } from '../../../host/plan.js';
import { changeStep } from '../../../host/plan.js';
import type { FileReport } from '../../../manifest/diagnostic.js';
import { loadManifests } from '../../../manifest/load.js';
import { type BundleInput, readBundleFile } from '../../bundle-file.js';
import { maskReport } from '../../bundle-secrets.js';
import { detailsCommand } from '../../commands.js';
import type { Services } from '../../model.js';
import { platformOf } from '../../platform-of.js';
import { backupStep, SERVICE_PLAN, svcadmStep } from '../plan.js';
import { readServicesBack } from '../read-back.js';
import {
  type ImportContext,
  type ImportFile,
  isProfilesOnly,
  loadImportContext,
  secretsOf,
  usesManifestImport,
} from './context.js';
import { consequencesOfImport, describeChanges, expectationOf } from './effects.js';
import { checkAgainstHost } from './host-checks.js';
import { describeHostEdits } from './host-edits.js';
import { forgetDeadFilesSteps } from './manifest-files.js';
import { copyNameOf, describeAftermath, judgeDefinitions, judgeStates, undoImport } from './outcome.js';
import { MANIFEST_IMPORT } from './site-folder.js';

export type { BundleInput } from '../../bundle-file.js';

export interface ImportOptions {
  /** Also enable every instance that the manifests define, and wait until each is online. */
  enable?: boolean;
  /** More folders that XInclude may read from. */
  includeRoots?: readonly string[];
  /** What `--set` gives, for each spec. */
  variables?: Record<string, string>;
  /** Show secrets in the plan's `details`. They stay out of its outcome and the change log. */
  reveal?: boolean;
}

export interface PreparedImport {
  /** One for each input, by the rules of the host's platform. */
  reports: FileReport[];
  /** Missing unless every input is valid. */
  plan?: Plan;
}

/** Validates manifests, specs and profiles, looks at what the host has, and plans their import. It changes nothing. */
export async function prepareImport(
  host: Host,
  inputs: readonly BundleInput[],
  options: ImportOptions = {},
): Promise<PreparedImport> {
  const { includeRoots, variables } = options;
  const platform = platformOf(host);
  const loaded = await loadManifests(inputs, { platform, includeRoots, variables });
  const reports = loaded.map(({ report, source }, index) => maskReport(report, inputs[index]?.source ?? '', source));
  if (!reports.every((report) => report.valid)) return { reports };
  const files = inputs.map((input, index) =>
    readBundleFile({ ...input, source: loaded[index]?.source ?? input.source }, platform, includeRoots),
  );
  // A profile may be for a service that a manifest beside it creates.
  const ordered = ['manifest', 'profile'].flatMap((type) => files.filter(({ bundle }) => bundle.type === type));
  return { reports, plan: await planImport(await loadImportContext(host, ordered), options) };
}

async function planImport(context: ImportContext, { enable = false, reveal }: ImportOptions): Promise<Plan> {
  const { host, services, files } = context;
  const expected = expectationOf(context, enable);
  const installed = new Set(
    files.flatMap(({ imported }) => imported.filter((one) => one.isInstalled).map((one) => one.definition.fmri)),
  );
  const loading = new Map(files.map((file) => [file, { install: installSteps(file), load: loadSteps(file) }]));
  const waitFor = (current: Host, run: PlanRun) =>
    readServicesBack(current, services, (now) => judgeDefinitions(context, expected, { host: current, run, now }), []);
  const findings = [...(await checkAgainstHost(context)), ...(await describeHostEdits(context))];
  const steps: Step[] = [
    ...files.flatMap((file) => checkSteps(host, file)),
    ...[...installed].map((fmri) => backupStep(host, fmri)),
    ...files.flatMap(copySteps),
    ...[...loading.values()].flatMap(({ install, load }) => [...install, ...load]),
    ...(await tidySteps(context)),
    ...(usesManifestImport(files)
      ? [{ command: detailsCommand(MANIFEST_IMPORT) }, svcadmStep('restart', MANIFEST_IMPORT)]
      : []),
    ...expected.toEnable.map((fmri, index) => ({
      ...svcadmStep('enable', fmri),
      waitFor: index === 0 ? waitFor : undefined,
    })),
  ];
  const verb = isProfilesOnly(files) ? 'Apply' : 'Import';
  return {
    ...SERVICE_PLAN,
    // The Service Management profile has authorisations and no command, so it cannot copy a file.
    ...(files.some(({ place }) => place && !place.isInPlace) && { profile: undefined }),
    title: `${verb} ${files.map(({ path }) => path).join(', ')}`,
    steps,
    consequences: consequencesOfImport(context, expected, findings),
    details: describeChanges(context, { reveal }) || undefined,
    readBack: (current, run) => {
      const judge = async (now: Services) => {
        const reading = { host: current, run, now };
        const verdict = await judgeDefinitions(context, expected, reading);
        if (verdict.state !== 'done') return verdict;
        const states = await judgeStates(context, expected, reading);
        return { ...states, details: [...(states.details ?? []), ...(verdict.details ?? [])] };
      };
      return readServicesBack(current, services, judge, expected.present);
    },
    undo: (run) => undoImport(context, run),
    afterFailure: async (current, run) => {
      const tried = new Set(steps.slice(0, run.results.length));
      const failed = steps[run.results.length - 1];
      // A failed svccfg can leave half of its work, but a failed mv leaves the old file.
      const isTouched = (file: ImportFile) => {
        const { install = [], load = [] } = loading.get(file) ?? {};
        const move = install.at(-1);
        return load.some((step) => tried.has(step)) || (move !== undefined && tried.has(move) && move !== failed);
      };
      const touched = files.filter(isTouched);
      return touched.length > 0 ? describeAftermath(current, touched, run) : ['No service was changed.'];
    },
  };
}

/** The file travels as an attachment under a plain name: svccfg cannot take a path with blanks or quotes. */
function withFile(file: ImportFile, step: (name: string) => Step): Step {
  const stem = (file.path.split('/').at(-1) ?? '').replace(/\.(?:xml|ya?ml|json)$/, '').replace(/[^\w.-]+/g, '_');
  const name = `${stem.replace(/^[.-]/, '_').slice(0, 100) || 'bundle'}.xml`;
  const made = step(name);
  const attachment = { name, content: file.content };
  return { ...made, command: { ...made.command, attachment, secrets: secretsOf(file) } };
}

/** A file that is given a place on the host has the same path each time, and leaves nothing to tidy. */
async function tidySteps({ host, files }: ImportContext): Promise<Step[]> {
  const sent = files.filter(({ place, bundle }) => !place && bundle.type === 'manifest');
  const steps: Step[] = [];
  for (const { definition, isInstalled } of sent.flatMap(({ imported }) => imported)) {
    if (isInstalled) steps.push(...(await forgetDeadFilesSteps(host, definition.fmri)));
  }
  return steps;
}

/** `svccfg validate` refuses every profile, and Solaris 10 has no `apply -n`. */
function checkSteps(host: Host, file: ImportFile): Step[] {
  const isProfile = file.bundle.type === 'profile';
  if (isProfile && host.facts.platform === 'solaris10') return [];
  const verb = isProfile ? ['apply', '-n'] : ['validate'];
  return [withFile(file, (name) => ({ command: { argv: ['svccfg', ...verb, name] } }))];
}

function copySteps({ place }: ImportFile): Step[] {
  if (!place?.replaces) return [];
  return [{ command: { argv: ['cat', place.path], privileged: true }, saveAs: copyNameOf(place.path) }];
}

/** One file for each call, since svccfg exits 0 when one of several fails. */
function loadSteps(file: ImportFile): Step[] {
  const { place, bundle } = file;
  if (!place)
    return [withFile(file, (name) => changeStep(['svccfg', bundle.type === 'profile' ? 'apply' : 'import', name]))];
  return place.loader === 'svccfg' ? [changeStep(['svccfg', 'import', place.path], { secrets: secretsOf(file) })] : [];
}

function installSteps(file: ImportFile): Step[] {
  const { place } = file;
  if (!place || place.isInPlace) return [];
  // The host reads only *.xml, so it never sees a half-written copy.
  const draft = `${place.path}.new`;
  return [
    ...(place.needsFolder ? [changeStep(['mkdir', '-p', dirname(place.path)])] : []),
    withFile(file, (name) => changeStep(['cp', name, draft])),
    changeStep(['mv', '-f', draft, place.path]),
  ];
}
