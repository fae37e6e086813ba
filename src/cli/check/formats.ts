import type { HostReport } from '../../health/verdict.js';

/** Each is loaded only when it is asked for. */
export const FORMATTERS = {
  text: async () => (await import('../../health/report/text.js')).formatText,
  json: async () => (await import('../../health/report/json.js')).formatJson,
  junit: async () => (await import('../../health/report/junit.js')).formatJunit,
  prometheus: async () => (await import('../../health/report/prometheus.js')).formatPrometheus,
} satisfies Record<string, () => Promise<(reports: HostReport[]) => string>>;
