import type { Plan } from '../../host/plan.js';
import { SolopsError } from '../../text/errors.js';
import { findInstance } from '../graph.js';
import { resolveService } from '../match.js';
import type { Service, Services } from '../model.js';
import { carriesAccess, type ServiceSet } from './consequences.js';
import { planDeleteAll } from './delete.js';
import { planRefreshAll } from './refresh.js';
import { type EnableOptions, planClearAll, planDisableAll, planEnableAll, planRestartAll } from './state.js';

export type ServiceAction = 'enable' | 'disable' | 'restart' | 'refresh' | 'clear' | 'delete';

const PLANNERS: Record<ServiceAction, (set: ServiceSet, options: EnableOptions) => Plan> = {
  enable: planEnableAll,
  disable: planDisableAll,
  restart: planRestartAll,
  refresh: planRefreshAll,
  clear: planClearAll,
  delete: planDeleteAll,
};

/**
 * One plan for an action on one or more instances. It throws if the action is impossible for any of them. An instance
 * that is chosen twice counts once.
 */
export function planServiceAction(action: ServiceAction, set: ServiceSet, options: EnableOptions = {}): Plan {
  const chosen = [...new Set(set.chosen.map(({ fmri }) => inReading(set.services, fmri)))];
  if (chosen.length === 0) throw new SolopsError(`name at least one service to ${action}`, { code: 'usage' });
  // ssh and the network go last, so that the other commands still reach the host.
  const ordered = [...chosen.filter((service) => !carriesAccess(service)), ...chosen.filter(carriesAccess)];
  return PLANNERS[action]({ ...set, chosen: ordered }, options);
}

/** The instance that each name means. The error tells of every name that matches none, or several. */
export function resolveServices(services: Services, names: readonly string[]): Service[] {
  const found = new Set<Service>();
  const errors: SolopsError[] = [];
  for (const name of new Set(names)) {
    try {
      found.add(resolveService(services, name));
    } catch (error) {
      if (!(error instanceof SolopsError)) throw error;
      errors.push(error);
    }
  }
  if (errors.length > 1) {
    const help = errors.flatMap((error) => [error.message, ...(error.help ? [error.help] : [])]).join('\n');
    throw new SolopsError(`${errors.length} of the names do not match exactly one service`, {
      code: errors[0]?.code,
      help,
    });
  }
  if (errors[0]) throw errors[0];
  return [...found];
}

/** The caller may hold instances from an earlier reading, whose states are out of date. */
function inReading(services: Services, fmri: string): Service {
  const service = findInstance(services, fmri);
  if (!service) throw new SolopsError(`${fmri} no longer exists`, { code: 'not-found' });
  return service;
}
