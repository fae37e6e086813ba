import type { Platform } from '../../text/platform-names.js';
import type { GlobalOptions } from '../options.js';

export const FORMATS = ['text', 'json', 'github', 'sarif'] as const;

export interface ValidateCommandOptions extends GlobalOptions {
  platform?: Platform;
  format?: (typeof FORMATS)[number];
  strict?: boolean;
  fix?: boolean;
  dtd?: string;
  ignore?: string[];
  includeRoot?: string[];
  set?: string[];
}
