import { basename } from 'node:path';
import { inFile } from '../../../text/errors.js';
import { defaultStopFor } from '../../spec/defaults.js';
import type { ServiceSpec, Spec } from '../../spec/types.js';
import { compact } from '../attributes.js';
import { methodsOf } from './commands.js';
import { relationsOf, smfName } from './relations.js';
import { contextOf, timeoutOf } from './settings.js';
import { type Conversion, withSpecifiers } from './specifiers.js';
import { parseUnit, type Unit, type UnitNote } from './unit.js';

export type { UnitNote } from './unit.js';

export interface ConvertedUnit {
  spec: Spec;
  /** Each directive that was left out or carried over only roughly. */
  notes: UnitNote[];
}

const SYSTEMD_TIMEOUT = 90;

const ADVICE: [RegExp, string][] = [
  [/^EnvironmentFile$/, 'copy its variables into `environment`'],
  [/^(Limit|Memory(Max|High|Limit)|CPU|Tasks)/, 'set resource controls on a `project`'],
  [
    /^(Protect|Private|Restrict|Capability|NoNewPriv|SystemCall|ReadOnly|ReadWrite)/,
    'narrow `privileges`, or use a zone',
  ],
  [/^(Runtime|State|Cache|Logs|Configuration)Directory$/, 'make the folder beforehand, or in the start command'],
  [/^(Standard(Output|Error)|Syslog)/, "output goes to the service's log file"],
  [/^(PIDFile|KillMode|GuessMainPID)$/, 'SMF tracks every process through its contract'],
  [/^(RestartSec|StartLimit)/, 'SMF restarts at once, and goes to maintenance if that keeps happening'],
  [/^Exec(StartPost|StopPost|Condition)$/, 'call it from a method script'],
];

/** The spec for a systemd .service unit. The service is named after the file. */
export function unitToSpec(text: string, path: string): ConvertedUnit {
  return inFile(path, () => {
    const unit = parseUnit(text);
    const conversion = { unit, unitName: basename(path).replace(/\.service$/, '') };
    const model = modelOf(unit);
    const { start, stop, refresh } = methodsOf(conversion, model);
    const startTimeout = timeoutOf(unit, 'TimeoutSec', 'TimeoutStartSec') ?? (model === 'transient' ? 0 : undefined);
    const stopTimeout = timeoutOf(unit, 'TimeoutSec', 'TimeoutStopSec');
    const spec = compact({
      name: `site/${smfName(conversion.unitName)}`,
      ...documentationOf(conversion),
      enabled: [...unit.all('Install', 'WantedBy'), ...unit.all('Install', 'RequiredBy')].length > 0,
      model,
      start: startTimeout === undefined ? start : { exec: start, timeout: startTimeout },
      stop: stopTimeout === undefined ? stop : { exec: stop ?? defaultStopFor(model), timeout: stopTimeout },
      refresh,
      timeout: SYSTEMD_TIMEOUT,
      ...contextOf(conversion),
      ...relationsOf(conversion),
    });
    noteTheRest(unit, model);
    return { spec, notes: unit.notes.sort((a, b) => a.line - b.line) };
  });
}

function modelOf(unit: Unit): NonNullable<ServiceSpec['model']> {
  const type = unit.last('Service', 'Type');
  if (type?.value === 'forking') return 'contract';
  if (type?.value === 'oneshot') return 'transient';
  if (type && !['simple', 'exec', 'idle'].includes(type.value)) {
    unit.note(type, `${type.value} has no SMF meaning; the service is online as soon as its process has started`);
  }
  return 'child';
}

function documentationOf(conversion: Conversion): ServiceSpec {
  const description = conversion.unit.last('Unit', 'Description');
  const directives = conversion.unit.all('Unit', 'Documentation');
  const references = [...new Set(directives.flatMap(({ value }) => value.replaceAll('"', '').split(/\s+/)))];
  const isManpage = (reference: string) => /^man:[\w.+-]+\(\w+\)$/.test(reference);
  const manpages = references.filter(isManpage).map((reference) => reference.slice('man:'.length));
  const links = references.filter((reference) => !isManpage(reference)).map((uri, index) => [`link${index + 1}`, uri]);
  return {
    common_name: description && withSpecifiers(description.value, description, conversion),
    manpages: manpages.length > 0 ? manpages : undefined,
    doc_links: links.length > 0 ? Object.fromEntries(links) : undefined,
  };
}

function noteTheRest(unit: Unit, model: ServiceSpec['model']): void {
  const restart = unit.last('Service', 'Restart');
  if (restart && restart.value !== (model === 'transient' ? 'no' : 'always')) {
    const behaviour = model === 'transient' ? 'retries a failed start twice' : 'restarts it whenever it ends';
    unit.note(restart, `${restart.value} has no SMF meaning; SMF ${behaviour}`);
  }
  // A transient service stays online once its command has ended.
  if (model === 'transient') unit.all('Service', 'RemainAfterExit');
  for (const directive of unit.unread) {
    const advice = ADVICE.find(([pattern]) => pattern.test(directive.name))?.[1];
    unit.note(directive, `has no SMF meaning${advice ? `; ${advice}` : ''}`);
  }
}
