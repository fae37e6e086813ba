import { UsageError } from '../../text/errors.js';
import { Budget, type KeyPath, placeOf } from '../../text/yaml-tree.js';
import { type Locate, type LocatedDiagnostic, located, type SpecDiagnostic, SpecError } from '../spec/problem.js';
import type { Spec } from '../spec/types.js';
import type { TritonConfig } from './triton/config.js';
import { parseTritonJson } from './triton/json.js';
import { tritonPath, tritonToSpec } from './triton/to-spec.js';

/** A spec from any source, and the way back from its keys to what the user wrote. */
export interface SpecInput {
  spec: Spec;
  /** Found while it was read. Their paths are the source's own. */
  warnings?: SpecDiagnostic[];
  sourcePath?: (path: KeyPath) => KeyPath;
  /** Asked for only when there is something to report. */
  locator: () => Locate | Promise<Locate>;
}

/** Reads a spec, or the JSON of npm smfgen. `variables` is what `--set` gives. */
export async function parseSpecInput(
  text: string,
  file: string,
  variables?: Record<string, string>,
): Promise<SpecInput> {
  const config = parseTritonJson(text, file);
  if (config && variables) throw new UsageError('--set needs a spec, not the JSON of npm smfgen');
  if (config) return tritonInput(config, () => jsonLocator(text, file));
  const { parseSpec } = await import('../spec/read.js');
  const { spec, locate } = parseSpec(text, { file, variables });
  return { spec, locator: () => locate };
}

/** The diagnostics of a generated manifest, with the input's own warnings, at the places that the user wrote. */
export async function locateInInput(input: SpecInput, diagnostics: SpecDiagnostic[]): Promise<LocatedDiagnostic[]> {
  const { warnings = [], sourcePath = (own) => own, locator } = input;
  const all = [...warnings, ...diagnostics.map((diagnostic) => ({ ...diagnostic, path: sourcePath(diagnostic.path) }))];
  return all.length > 0 ? located(all, await locator()) : [];
}

export async function tritonInput(config: TritonConfig, locator: SpecInput['locator']): Promise<SpecInput> {
  const { spec, problems } = tritonToSpec(config);
  if (!spec) throw new SpecError(located(problems, await locator()));
  return { spec, warnings: problems, sourcePath: (path) => tritonPath(config, path), locator };
}

/** JSON.parse knows no lines, so the YAML parser is loaded to find them. */
export async function jsonLocator(text: string, file: string): Promise<Locate> {
  const { parseYaml } = await import('../../text/yaml.js');
  try {
    const tree = parseYaml(text, { file, budget: new Budget('spec') });
    return (path) => (tree ? placeOf(tree, path) : { file });
  } catch {
    // JSON may repeat a key, which YAML may not.
    return () => ({ file });
  }
}
