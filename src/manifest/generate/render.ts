import type { Platform } from '../../text/platform-names.js';
import type { SpecDiagnostic } from '../spec/problem.js';
import type { Spec } from '../spec/types.js';
import { validateManifest } from '../validate/validate.js';
import { bundleElement } from './bundle.js';
import { withoutImpliedStop } from './reword.js';
import type { Setting } from './setting.js';
import { inOrder, obstaclesTo, traceToSpec } from './trace.js';
import { writeXml } from './write-xml.js';

export interface GenerateOptions {
  /** Overrides the spec's own `platform`. By default illumos. */
  platform?: Platform;
  /** Where the XML will be saved, which is where its includes are looked for. */
  path?: string;
}

export interface Generated {
  /** Present only when no diagnostic is an error. */
  xml?: string;
  /** The XML as far as it could be written, valid or not, for showing beside the diagnostics. */
  preview: string;
  diagnostics: SpecDiagnostic[];
}

/** Writes and validates a spec that is known to fit the schema. */
export async function renderSpec(spec: Spec, options: GenerateOptions = {}): Promise<Generated> {
  const platform = options.platform ?? spec.platform ?? 'illumos';
  const setting: Setting = { platform, isProfile: spec.kind === 'profile', problems: [] };
  const root = bundleElement(spec, [], setting);
  const elements = inOrder(root);
  const obstacles = obstaclesTo(elements, spec);
  const preview = obstacles.length > 0 ? '' : writeXml(root);
  const verdict = preview ? (await validateManifest(preview, { platform, path: options.path })).diagnostics : [];

  const traced = withoutImpliedStop(traceToSpec(verdict, preview, elements, spec));
  const diagnostics = distinct([...setting.problems, ...obstacles, ...traced]);
  const isValid = diagnostics.every(({ severity }) => severity !== 'error');
  return isValid ? { xml: preview, preview, diagnostics } : { preview, diagnostics };
}

/** One key can become several elements, each with the same fault. */
function distinct(diagnostics: SpecDiagnostic[]): SpecDiagnostic[] {
  return [...new Map(diagnostics.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic])).values()];
}
