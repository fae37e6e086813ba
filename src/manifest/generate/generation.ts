import type { Platform } from '../../text/platform-names.js';
import type { SpecDiagnostic } from '../spec/problem.js';

/** The state that all parts of a bundle share while it is generated. */
export interface Generation {
  platform: Platform;
  isProfile: boolean;
  /** Faults in the spec that leave no trace in the XML, so that the validator cannot find them. */
  problems: SpecDiagnostic[];
}
