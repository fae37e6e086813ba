import { caseSummary, componentName, severityRank, severityWord, worstCasesFirst } from '../../faults/cases.js';
import type { FaultCase, FaultEvent, FaultModule } from '../../faults/model.js';
import { loadFaultHistory, loadFaultModules } from '../../faults/queries.js';
import { caseTime } from '../../faults/time.js';
import { requireLoaded } from '../../host/source.js';
import type { GlobalOptions, ListOptions } from '../options.js';
import { note, noteWarnings } from '../output.js';
import { type ListColumn, printList } from '../table.js';
import { caseWithIsoTimes, clockForJson, withIsoTimes } from '../times/with-times.js';
import { withHost } from '../with-host.js';
import { readFaults } from './read-faults.js';

type Options = GlobalOptions & ListOptions;

export async function listFaults(options: Options): Promise<void> {
  const { faults, now, clock } = await withHost(options, async (host) => ({
    faults: await readFaults(host),
    now: host.runner.now(),
    clock: await clockForJson(host, options),
  }));
  const columns: ListColumn<FaultCase>[] = [
    { name: 'time', value: (fault) => fault.time, sortBy: (fault) => caseTime(fault.time, now)?.getTime() },
    { name: 'uuid', value: (fault) => fault.uuid },
    { name: 'msgid', value: (fault) => fault.msgId },
    { name: 'severity', value: severityWord, sortBy: severityRank },
    { name: 'summary', value: caseSummary },
    { name: 'status', value: (fault) => fault.status, optional: true },
    { name: 'class', value: (fault) => fault.classes.join(','), optional: true },
    { name: 'affects', value: (fault) => fault.affects.join(','), optional: true },
    { name: 'fru', value: (fault) => fault.frus.map(componentName).join(','), optional: true },
    { name: 'article', value: (fault) => fault.article, optional: true },
  ];
  printList(worstCasesFirst(faults.cases), columns, options, (cases) => ({
    ...faults,
    cases: cases.map((fault) => caseWithIsoTimes(fault, clock)),
  }));
  if (faults.cases.length === 0 && !options.json && !options.H) note('No open cases.');
}

export async function listHistory(uuid: string | undefined, options: Options): Promise<void> {
  const { events, warnings, clock } = await withHost(options, async (host) => ({
    ...requireLoaded(await loadFaultHistory(host)),
    clock: await clockForJson(host, options),
  }));
  noteWarnings('fmdump', warnings);
  const positions = new Map(events.map((event, position) => [event, position]));
  const columns: ListColumn<FaultEvent>[] = [
    // The times lack a year, but the log is in order.
    { name: 'time', value: (event) => event.time, sortBy: (event) => positions.get(event) },
    { name: 'uuid', value: (event) => event.uuid },
    { name: 'msgid', value: (event) => event.msgId },
    { name: 'event', value: (event) => event.event },
  ];
  const chosen = events.filter((event) => event.uuid.startsWith(uuid?.toLowerCase() ?? ''));
  printList(chosen, columns, options, (sorted) => ({
    events: sorted.map((event) => withIsoTimes(event, ['time'], clock)),
    warnings,
  }));
}

export async function listModules(options: Options): Promise<void> {
  const { modules, warnings } = requireLoaded(await withHost(options, loadFaultModules));
  noteWarnings('fmadm config', warnings);
  const columns = (['name', 'version', 'status', 'description'] as const).map(
    (name): ListColumn<FaultModule> => ({ name, value: (module) => module[name] }),
  );
  printList(modules, columns, options, (sorted) => ({ modules: sorted, warnings }));
}
