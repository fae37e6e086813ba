import type { DependencyGraph } from '../lint/cycles.js';
import { lintService } from '../lint/lint.js';
import { lintPlaceholders } from '../lint/placeholders.js';
import type { Entity, ReadContext, Report } from '../model/bundle.js';
import { readBundle } from '../model/read-bundle.js';
import { weightOf } from '../model/values.js';
import { shown } from '../model/wording.js';
import { checkTemplates } from '../templates/check-templates.js';
import { LIMITS } from '../xml/limits.js';
import { readXml } from '../xml/read.js';
import type { XmlDocument, XmlElement } from '../xml/tree.js';
import { expandIncludes, type IncludeOptions } from '../xml/xinclude.js';
import { XmlError } from '../xml/xml-error.js';
import { checkDependents } from './check-dependents.js';
import { checkDoctype, checkInclusions, checkLeaves, requireWellFormed } from './check-document.js';
import { checkProfileGrammar, checkTreeGrammar, explainJudgement, type GrammarContext } from './check-grammar.js';
import { checkNames } from './check-names.js';
import type { Findings } from './findings.js';

/** What the files of one run share. */
export interface ValidationRun extends Omit<GrammarContext, 'report'>, IncludeOptions {
  ignore: readonly string[] | undefined;
  graph: DependencyGraph;
}

interface Input {
  source: string | Uint8Array;
  name: string;
  path: string | undefined;
}

/** Takes svccfg's steps in its order, but goes on after an error. Throws an XmlError when it cannot. */
export async function checkManifest(
  { source, name, path }: Input,
  run: ValidationRun,
  findings: Findings,
): Promise<void> {
  const document = readXml(source, { path: name });
  const { root } = document;
  const { platform } = run;
  const { report } = findings;
  if (root.name !== 'service_bundle') {
    const reason = `this is not an SMF manifest: its root is ${shown(root.name)}, not \`service_bundle\``;
    throw new XmlError(
      'not-a-manifest',
      root,
      reason,
      'Services go inside <service_bundle type="manifest" name="...">.',
    );
  }
  findings.readSilences(document);
  await checkMarkup(document, path, run, findings);
  findings.endStage();

  // An element that could not be read looks missing to the templates, which would report it a second time.
  const isIncomplete = findings.has('missing-attribute', 'unknown-attribute', 'unknown-element', 'other-platform');
  const bundle = readBundle(root, { platform, report });
  const context: ReadContext = { platform, report, isProfile: bundle.type === 'profile' };
  const spend = budgetFor(root);
  for (const service of bundle.services) spend(sizeOf(service) * service.instances.length);
  for (const service of bundle.services) checkNames(service, context);
  findings.endStage();
  if (!context.isProfile) checkDependents(bundle, context);

  const unlessIncomplete: Report = (rule, ...rest) => {
    if (!isIncomplete || (rule !== 'required-group' && rule !== 'required-property')) report(rule, ...rest);
  };
  for (const service of bundle.services) {
    if (!context.isProfile && platform !== 'solaris10')
      checkTemplates(service, { platform, isProfile: false, report: unlessIncomplete, spend });
    lintService(service, context);
  }
  if (!context.isProfile) run.graph.add(bundle, context);
}

async function checkMarkup(
  document: XmlDocument,
  path: string | undefined,
  run: ValidationRun,
  findings: Findings,
): Promise<void> {
  const { root, file } = document;
  const { libxml2, dtd, includeRoots } = run;
  const { report } = findings;
  const isProfile = root.attribute('type') === 'profile';
  const asWritten = isProfile ? libxml2.judge(file.text) : dtd.judge(file.text);
  requireWellFormed(asWritten, file);
  checkDoctype(document, report);
  lintPlaceholders(document, report);

  const inclusions = expandIncludes(document, { path, includeRoots });
  for (const { document: included } of inclusions) {
    if (!included) continue;
    requireWellFormed(libxml2.judge(included.file.text), included.file);
    findings.readSilences(included);
    lintPlaceholders(included, report);
  }
  checkInclusions(inclusions, root, report);
  findings.endStage();

  const context = { libxml2, dtd, platform: run.platform, report };
  if (isProfile) await checkProfileGrammar(root, context);
  else if (inclusions.length === 0) explainJudgement(asWritten, root, context, document);
  else await checkTreeGrammar(root, context);
  findings.endStage();
  checkLeaves(root, report);
}

/** The work is a product of instances, properties and patterns, so a small file can ask for too much of it. */
function budgetFor(root: XmlElement): (checks: number) => void {
  let left: number = LIMITS.checks;
  return (checks) => {
    left -= checks;
    if (left >= 0) return;
    throw new XmlError(
      'limit',
      root,
      `this would take more than the limit of ${LIMITS.checks} checks`,
      'Split the manifest.',
    );
  };
}

function sizeOf({ groups }: Entity): number {
  let size = 0;
  for (const { properties } of groups.values()) {
    size += 1;
    for (const { values } of properties.values()) size += weightOf(values);
  }
  return size;
}
