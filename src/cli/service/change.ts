import { resolveService } from '../../services/match.js';
import { planDelete } from '../../services/plans/delete.js';
import { planRefresh } from '../../services/plans/refresh.js';
import { type EnableOptions, planClear, planDisable, planEnable, planRestart } from '../../services/plans/state.js';
import { carryOut } from '../change.js';
import type { GlobalOptions } from '../options.js';
import { withServices } from './with-services.js';

const PLANNERS = {
  enable: planEnable,
  disable: planDisable,
  restart: planRestart,
  refresh: planRefresh,
  clear: planClear,
  delete: planDelete,
};

export function changeService(
  verb: keyof typeof PLANNERS,
  name: string,
  options: GlobalOptions & EnableOptions,
): Promise<void> {
  return withServices(options, (host, services) => {
    const target = { host, services, service: resolveService(services, name) };
    return carryOut(host, PLANNERS[verb](target, options), options);
  });
}
