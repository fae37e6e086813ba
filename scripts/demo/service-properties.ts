import type { Command } from '../../src/host/runner.js';
import type { RecordedCommand } from '../../src/recording/recording.js';
import {
  exportCommand,
  groupsCommand,
  layersCommand,
  ownPropertiesCommand,
  scriptArgv,
} from '../../src/services/commands.js';
import { svcprop } from '../smf-simulator/configuration.mjs';
import { type Instance, type Machine, type Property, serviceOf } from '../smf-simulator/repository.mjs';
import { svcadm } from '../smf-simulator/svcadm.mjs';
import { svccfg } from '../smf-simulator/svccfg.mjs';

export const METRICS = 'svc:/site/metrics:default';

const NEW_PORT = 'setprop config/port = count: "9200"\n';

/** The groups in which svccfg keeps a template for one property of `config`. */
function pattern(name: string, type: string, description: string, ...constraints: Property[]): Property[] {
  const properties: Property[] = [
    ['name', 'astring', name],
    ['type', 'astring', type],
    ['pg_pattern', 'astring', 'tm_pgpatnt_config'],
    ['description_C', 'ustring', description],
    ...constraints,
  ];
  return properties.map(([key, ...rest]) => [`tm_proppat_nt_config_${name}/${key}`, ...rest]);
}

/** A service with a template, a list, a secret, an environment and a value of the instance's own. */
export const METRICS_DETAILS: Partial<Instance> = {
  properties: [['config/level', 'astring', 'debug']],
  serviceProperties: [
    ['config/level', 'astring', 'info'],
    ['config/port', 'count', '9100'],
    ['config/targets', 'astring', 'localhost', 'db1'],
    ['push/read_authorization', 'astring', 'solaris.smf.read.metrics'],
    ['push/token', 'astring', 'not-a-real-token'],
    ['method_context/environment', 'astring', 'LANG=C', 'GOMAXPROCS=2'],
    ['tm_pgpatnt_config/name', 'astring', 'config'],
    ['tm_pgpatnt_config/type', 'astring', 'application'],
    ['tm_pgpatnt_config/target', 'astring', 'this'],
    ...pattern('level', 'astring', 'How much it logs.', ['constraint_name', 'astring', 'info', 'debug']),
    ...pattern('port', 'count', 'The port to listen on.', ['constraint_range', 'astring', '1,65535']),
  ],
};

/** What `service get` and `service set` read. To keep the demo small, only the site's own services answer. */
export function configurationAnswers(machine: Machine): RecordedCommand[] {
  const { instances, platform } = machine.repository;
  const site = instances.map(({ fmri }) => fmri).filter((fmri) => fmri.startsWith('svc:/site/'));
  const commandsFor = (fmri: string): Command[] => [
    groupsCommand(fmri),
    ...(platform === 'solaris11'
      ? [layersCommand(fmri), ownPropertiesCommand(fmri, ['-a'])]
      : [ownPropertiesCommand(fmri)]),
  ];
  const commands = [
    ...[...new Set([...site, ...site.map(serviceOf)])].flatMap(commandsFor),
    ...(site.includes(METRICS) ? [exportCommand(METRICS, { withProtected: true })] : []),
  ];
  return commands.map(({ argv }) => ({ argv, ...(argv[0] === 'svcprop' ? svcprop : svccfg)(machine, argv.slice(1)) }));
}

/** Plays `service set metrics config/port=9200` on the machine, and returns its two changes. */
export function setPort(machine: Machine): RecordedCommand[] {
  const [edit, refresh] = [scriptArgv(METRICS), ['svcadm', 'refresh', METRICS]];
  svccfg(machine, edit.slice(1), { readFile: () => NEW_PORT });
  svcadm(machine, refresh.slice(1));
  return [
    { argv: edit, input: NEW_PORT, change: 'edit-port' },
    { argv: refresh, after: ['edit-port'], change: 'set-port' },
  ];
}
