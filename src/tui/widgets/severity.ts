import type { Severity } from '../../sources/finding.js';
import type { Tone } from './styled.js';

export const SEVERITY_TONES: Record<Severity, Tone> = {
  critical: 'critical',
  unknown: 'warning',
  warning: 'warning',
  note: 'muted',
};
