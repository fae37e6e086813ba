import type { Platform } from '../../text/platform-names.js';
import type { SpecDiagnostic } from '../spec/problem.js';

/** What holds for a whole bundle while it is built. */
export interface Setting {
  platform: Platform;
  isProfile: boolean;
  /** Faults that the XML could not show. */
  problems: SpecDiagnostic[];
}
