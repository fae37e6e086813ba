import { isNonGlobalZone } from '../host/platform.js';
import type { Unavailable } from '../host/source.js';
import { NAMES_AND_ADDRESSES } from '../recording/contents.js';
import { defineSource, type HostContext } from '../sources/definition.js';
import type { Finding } from '../sources/finding.js';
import { NO_METRICS } from '../sources/metrics.js';
import { counted } from '../text/format.js';
import { FAULT_COMMANDS, FMD_SERVICE } from './commands.js';
import { caseFindings, eventFindings, moduleFindings } from './findings.js';
import { FAULT_METRICS, MODULE_METRICS } from './metrics.js';
import type { Faults } from './model.js';
import { FMA_MESSAGE, FMADM_CONFIG, FMADM_FAULTY, FMDUMP } from './outputs.js';
import { loadFaultHistory, loadFaultModules, loadFaults } from './queries.js';

export const faultSource = defineSource({
  name: 'faults',
  subject: 'faults',
  noun: 'Faults',
  program: 'fmadm faulty',
  readFor: 'check',
  captures: [{ command: FAULT_COMMANDS.faulty, redaction: NAMES_AND_ADDRESSES }],
  load: loadFaults,
  firstReads: () => [FAULT_COMMANDS.faulty],
  refreshMs: 10_000,
  kinds: [FMADM_FAULTY, FMA_MESSAGE],
  fromSaved: (saved): Faults => ({
    cases: [...saved.of(FMADM_FAULTY), ...saved.of(FMA_MESSAGE)].flatMap(({ cases }) => cases),
    warnings: [],
    hardwareVisible: true,
    ...(saved.of(FMADM_FAULTY).length === 0 && { isFromMessages: true }),
  }),
  isRightlyAbsent: hasNoFaultManager,
  hasContent: () => true,
  findings: caseFindings,
  summary: ({ cases }) => counted(cases.length, 'fault case'),
  blindSpot: (facts) => (isNonGlobalZone(facts) ? 'hardware faults' : undefined),
  metrics: FAULT_METRICS,
});

export const moduleSource = defineSource({
  name: 'modules',
  subject: 'faults',
  noun: "The fault manager's modules",
  program: 'fmadm config',
  readFor: 'check',
  failsWith: faultSource.name,
  captures: [{ command: FAULT_COMMANDS.config, redaction: NAMES_AND_ADDRESSES }],
  load: loadFaultModules,
  firstReads: () => [FAULT_COMMANDS.config],
  refreshMs: 60_000,
  kinds: [FMADM_CONFIG],
  fromSaved: (saved) => ({ modules: saved.of(FMADM_CONFIG).flatMap(({ modules }) => modules), warnings: [] }),
  isRightlyAbsent: hasNoFaultManager,
  hasContent: ({ modules }) => modules.length > 0,
  findings: moduleFindings,
  summary: ({ modules }) => counted(modules.length, 'fault module'),
  metrics: MODULE_METRICS,
});

export const historySource = defineSource({
  name: 'history',
  subject: 'faults',
  noun: 'Fault log events',
  program: 'fmdump',
  readFor: 'screen',
  captures: [{ command: FAULT_COMMANDS.history, redaction: NAMES_AND_ADDRESSES }],
  load: loadFaultHistory,
  refreshMs: 60_000,
  kinds: [FMDUMP],
  fromSaved: (saved) => ({ events: saved.of(FMDUMP).flatMap(({ events }) => events), warnings: [] }),
  isRightlyAbsent: hasNoFaultManager,
  hasContent: ({ events }) => events.length > 0,
  findings({ events }, context): Finding[] {
    // A log is not the present state, so it is judged only when nothing else gives that.
    const faults = context.sourceOf(faultSource);
    const isOnlyLogs = !faults || (faults.status === 'loaded' && faults.value.isFromMessages);
    return isOnlyLogs ? eventFindings(events) : [];
  },
  summary: ({ events }) => counted(events.length, 'fault log event'),
  metrics: NO_METRICS,
});

/** A zone need not have fmd, nor run it. */
function hasNoFaultManager({ status, stoppedDaemon }: Unavailable, { facts, isServiceEnabled }: HostContext): boolean {
  if (status === 'not-installed') return facts.platform === 'other' || isNonGlobalZone(facts);
  return isNonGlobalZone(facts) && stoppedDaemon !== undefined && isServiceEnabled(FMD_SERVICE) === false;
}
