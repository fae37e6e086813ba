import type { TritonConfig } from '../../manifest/convert/triton/config.js';
import { tritonPath, tritonToSpec } from '../../manifest/convert/triton/to-spec.js';
import { type Locate, located, type SpecDiagnostic, SpecError } from '../../manifest/spec/problem.js';
import type { Spec } from '../../manifest/spec/types.js';
import { Budget, type KeyPath, placeOf } from '../../text/yaml-tree.js';

/** A spec from any source, and the way back from its keys to what the user wrote. */
export interface Input {
  spec: Spec;
  /** Found while it was read. Their paths are the source's own. */
  warnings?: SpecDiagnostic[];
  sourcePath?: (path: KeyPath) => KeyPath;
  /** Asked for only when there is something to report. */
  locator: () => Locate | Promise<Locate>;
}

export async function tritonInput(config: TritonConfig, locator: Input['locator']): Promise<Input> {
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
