import { checkSpec } from '../spec/check.js';
import type { Spec } from '../spec/types.js';
import { type Generated, type GenerateOptions, renderSpec } from './render.js';

export type { Generated, GenerateOptions } from './render.js';

/**
 * A validated manifest or profile, or the reasons why there is none. It does not throw on a bad spec.
 * Text is taken as it is: variables and `extends` belong to `readSpec` and `parseSpec`.
 */
export async function generateManifest(spec: Spec, options: GenerateOptions = {}): Promise<Generated> {
  const { value, problems } = checkSpec(spec);
  return problems ? { preview: '', diagnostics: problems } : renderSpec(value, options);
}
