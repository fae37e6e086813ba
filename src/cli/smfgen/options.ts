import type { Platform } from '../../text/platform-names.js';

/** The flags of npm smfgen. */
export interface ServiceFlags {
  ident?: string;
  label?: string;
  category?: string;
  start?: string;
  stop?: string;
  refresh?: string;
  timeout?: string;
  user?: string;
  group?: string;
  cwd?: string;
  privilege?: string[];
  env?: string[];
  dependency?: string[];
}

export interface SmfgenOptions extends ServiceFlags {
  output?: string;
  check?: string;
  platform?: Platform;
  set?: string[];
  from?: string;
  svcbundle?: string[];
}
