import {
  caseKey,
  caseSummary,
  isMinor,
  severityRank,
  severityWord,
  uuidsOfCase,
  worstCasesFirst,
} from '../../faults/cases.js';
import { type CaseField, describeCase } from '../../faults/describe.js';
import { FAULT_LOGS, type FaultLog } from '../../faults/logs.js';
import type { FaultCase, FaultEvent, FaultModule } from '../../faults/model.js';
import { repairChoices } from '../../faults/plans/choose-repair.js';
import { prepareRepair, type Repair, type RepairVerb } from '../../faults/plans/repair.js';
import { planRotate } from '../../faults/plans/rotate.js';
import { HARDWARE_NOT_VISIBLE } from '../../faults/queries.js';
import { peakOf, shortClass } from '../../faults/reports/groups.js';
import { resourceName } from '../../faults/resource-name.js';
import { caseTime } from '../../faults/time.js';
import { type NamedReportGroup, namedReports, reportsOfCase } from '../../health/disks/model.js';
import type { JudgedDisks } from '../../health/disks/problems.js';
import { diskReader } from '../data/disks.js';
import { memoLast } from '../data/memo.js';
import type { Actions } from '../keys.js';
import type { Screen, Ui } from '../ui.js';
import { Browser } from '../views/browser.js';
import { Picker } from '../views/picker.js';
import { Tabs } from '../views/tabs.js';
import { warningCaveats } from '../widgets/caveats.js';
import type { Column } from '../widgets/columns.js';
import { facts, prose, type StyledLine, span } from '../widgets/styled.js';

// What happened and what to do about it, ahead of the identifiers.
const LEADING_FIELDS = ['Description', 'Impact', 'Action'];
const LOG_CONTENTS: Record<FaultLog, string> = {
  errlog: 'Error reports',
  fltlog: 'Diagnosed faults and their repairs',
  infolog: 'Informational events',
  infolog_hival: 'High-value informational events',
};

export function faultsScreen(ui: Ui): Screen {
  const title = () => tabs.strip();
  const cases = caseList(ui, title);
  const modules = moduleList(ui, title);
  const tabs: Tabs<'Cases' | 'Modules' | 'History' | 'Errors'> = new Tabs({
    Cases: () => cases,
    Modules: () => modules,
    History: () => historyList(ui, title),
    Errors: () => errorList(ui, title),
  });
  return {
    draw: (size) => tabs.draw(size),
    onHidden: () => tabs.onHidden(),
    actions: () => ({ ...tabs.actions(), rotate: () => chooseLog(ui) }),
    reveal: (name) => {
      const isModule = modules.select((module) => module.name === name);
      tabs.current = isModule ? 'Modules' : 'Cases';
      return isModule || cases.select((fault) => caseKey(fault) === name || uuidsOfCase(fault).includes(name));
    },
  };
}

function caseList(ui: Ui, title: () => StyledLine): Browser<FaultCase> {
  const feed = ui.data.feeds.faults;
  const disks = diskReader(ui.data);
  const sorted = memoLast((cases: FaultCase[] | undefined) => worstCasesFirst(cases ?? []));
  return new Browser<FaultCase>(ui, {
    title,
    feed,
    rows: () => sorted(feed.value?.cases),
    empty: () => (feed.value?.warnings.length ? 'No case could be read.' : 'The fault manager has no open cases.'),
    caveats: (width) => [
      ...(feed.value?.hardwareVisible === false ? prose(`${HARDWARE_NOT_VISIBLE}.`, width, 'warning') : []),
      ...warningCaveats(feed.value?.warnings),
    ],
    key: caseKey,
    stacked: true,
    searchText: (fault) =>
      describeCase(fault)
        .flatMap((field) => field.lines)
        .join(' '),
    columns: [
      {
        title: 'SEVERITY',
        cell: (fault) => span(severityWord(fault) ?? 'unknown', isMinor(fault) ? 'warning' : 'critical'),
        sortBy: severityRank,
      },
      timeColumn(ui),
      { title: 'MSG-ID', cell: ({ msgId }) => msgId },
      { title: 'CLASS', cell: ({ classes }) => classes.join(' '), optional: true },
      { title: 'SUMMARY', cell: caseSummary },
    ],
    detail: {
      title: caseSummary,
      lines: (fault, width) =>
        facts(
          leadingFirst(describeCase(fault, reportsOfCase(fault, disks()))).map(({ label, lines }) => [
            label,
            lines.join('\n'),
          ]),
          width,
        ),
    },
    actions: (fault) => (fault ? caseActions(ui, fault, disks) : {}),
  });
}

function leadingFirst(fields: CaseField[]): CaseField[] {
  const isLeading = ({ label }: CaseField) => LEADING_FIELDS.includes(label);
  return [...fields.filter(isLeading), ...fields.filter((field) => !isLeading(field))];
}

function caseActions(ui: Ui, fault: FaultCase, disks: () => JudgedDisks): Actions {
  const cases = ui.data.feeds.faults.value?.cases;
  const parts = repairChoices(fault);
  const change = (repair: Repair) => {
    const [disk, another] = disks().disks.filter((one) => one.cases.includes(fault));
    const isThatDisk = disk && !another && parts.length === 1 && repair.part?.startsWith('zfs:');
    const partName = isThatDisk ? `disk ${disk.name}` : undefined;
    ui.change(() => prepareRepair(ui.host, repair, cases, { partName }));
  };
  const choosePart = (verb: RepairVerb) => () => {
    const choices = parts.map(({ name, part }) => ({
      name: resourceName(name),
      about: part === resourceName(name) ? '' : part,
      run: () => change({ verb, part }),
    }));
    if (choices.length === 1) choices[0]?.run();
    else
      ui.open(new Picker(ui, { title: verb === 'acquit' ? 'Acquit which part?' : `Which part was ${verb}?`, choices }));
  };
  const { uuid } = fault;
  const hasParts = parts.length > 0;
  return {
    repaired: hasParts && choosePart('repaired'),
    replaced: hasParts && choosePart('replaced'),
    acquit: uuid ? () => change({ verb: 'acquit', uuid }) : hasParts && choosePart('acquit'),
  };
}

function chooseLog(ui: Ui): void {
  const choices = FAULT_LOGS.map((log) => ({
    name: log,
    about: LOG_CONTENTS[log],
    run: () => ui.change(() => planRotate(ui.host, log)),
  }));
  ui.open(new Picker(ui, { title: 'Rotate which log?', choices }));
}

function timeColumn<Row extends FaultCase | FaultEvent>({ host }: Ui): Column<Row> {
  return {
    title: 'TIME',
    cell: ({ time }) => time,
    sortBy: ({ time }) => caseTime(time, host.runner.now())?.getTime(),
  };
}

function moduleList(ui: Ui, title: () => StyledLine): Browser<FaultModule> {
  const feed = ui.data.feeds.modules;
  const isTrouble = ({ status }: FaultModule) => status !== 'active';
  const troubleFirst = memoLast(
    (modules: FaultModule[] | undefined) =>
      modules && [...modules.filter(isTrouble), ...modules.filter((module) => !isTrouble(module))],
  );
  return new Browser<FaultModule>(ui, {
    title,
    feed,
    rows: () => troubleFirst(feed.value?.modules),
    empty: () => 'The fault manager has loaded no modules.',
    caveats: () => warningCaveats(feed.value?.warnings),
    key: ({ name }) => name,
    isTrouble,
    columns: [
      { title: 'MODULE', cell: ({ name }) => name },
      { title: 'VERSION', cell: ({ version }) => version },
      { title: 'STATUS', cell: (module) => span(module.status, isTrouble(module) ? 'critical' : 'good') },
      { title: 'DESCRIPTION', cell: ({ description }) => description },
    ],
  });
}

function historyList(ui: Ui, title: () => StyledLine): Browser<FaultEvent> {
  const feed = ui.data.feeds.history;
  const newestFirst = memoLast((events: FaultEvent[] | undefined) => events?.toReversed());
  return new Browser<FaultEvent>(ui, {
    title,
    feed,
    polls: feed,
    rows: () => newestFirst(feed.value?.events),
    empty: () => 'The fault log is empty.',
    caveats: () => warningCaveats(feed.value?.warnings),
    name: ({ uuid }) => uuid,
    key: ({ time, uuid, msgId }) => `${time} ${uuid} ${msgId}`,
    columns: [
      timeColumn(ui),
      { title: 'EVENT', cell: ({ event }) => event },
      { title: 'MSG-ID', cell: ({ msgId }) => msgId },
      { title: 'UUID', cell: ({ uuid }) => uuid },
    ],
  });
}

function errorList(ui: Ui, title: () => StyledLine): Browser<NamedReportGroup> {
  const feed = ui.data.feeds.ereports;
  const disks = diskReader(ui.data);
  const groups = memoLast(namedReports);
  return new Browser<NamedReportGroup>(ui, {
    title,
    feed,
    rows: () => groups(disks()),
    empty: () => 'No error reports in the last 24 hours.',
    caveats: () => warningCaveats(feed.value?.warnings),
    name: (group) => group.disk ?? group.device ?? group.class,
    key: (group) => `${group.class} ${group.device} ${group.devid}`,
    stacked: true,
    columns: [
      { title: 'DEVICE', cell: ({ disk, device }) => disk ?? device ?? '-', keepsEnd: true },
      { title: 'CLASS', cell: shortClass, keepsEnd: true },
      { title: 'COUNT', align: 'right', cell: ({ count }) => String(count), sortBy: ({ count }) => count },
      {
        title: 'LAST',
        optional: true,
        cell: ({ lastTime }) => lastTime?.replace(/ \d{4} /, ' '),
        sortBy: ({ troubleTimes }) => troubleTimes.at(-1),
      },
    ],
    detail: { title: ({ disk, device }) => `Error reports of ${disk ?? device ?? 'no device'}`, lines: reportFacts },
  });
}

function reportFacts(group: NamedReportGroup, width: number): StyledLine[] {
  const { count, finalCount, troubleTimes } = group;
  return facts(
    [
      ['Class', group.class],
      ['Reports', `${count} in the last 24 hours, from ${group.firstTime} to ${group.lastTime}`],
      ['Peak', troubleTimes.length > 0 && `${peakOf([group])} within ten minutes`],
      ['Final', finalCount > 0 && `${finalCount}, on which the driver gave up`],
      ['Harmless', count > troubleTimes.length && String(count - troubleTimes.length)],
      ['Pool', group.pool],
      ['Vdev', group.vdevPath],
      ['Device id', group.devid],
      ['Path', group.devicePath],
    ],
    width,
  );
}
