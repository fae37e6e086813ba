import type { Instance, Property } from '../../smf/repository.js';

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
