import { causeOf, InputError } from '../../../text/errors.js';
import { lineAt } from '../../../text/line-at.js';
import type { TritonConfig } from './config.js';

const SPEC_KEYS = ['name', 'services', 'bundles', 'extends'];

/** The JSON that npm smfgen reads, told from a full spec by `ident`. Nothing if the text is something else. */
export function parseTritonJson(text: string, file: string): TritonConfig | undefined {
  if (!text.trimStart().startsWith('{')) return undefined;
  let config: object;
  try {
    config = JSON.parse(text);
  } catch (error) {
    if (!text.includes('"ident"')) return undefined;
    const position = /at position (\d+)/.exec(causeOf(error))?.[1];
    const line = position === undefined ? undefined : lineAt(text, Number(position));
    throw new InputError(`this is not valid JSON: ${causeOf(error)}`, { file, line });
  }
  const isTriton = 'ident' in config || ('label' in config && !SPEC_KEYS.some((key) => key in config));
  return isTriton ? config : undefined;
}
