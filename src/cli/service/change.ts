import { planServiceAction, resolveServices, type ServiceAction } from '../../services/plans/action.js';
import type { EnableOptions } from '../../services/plans/state.js';
import { carryOut } from '../change.js';
import type { GlobalOptions } from '../options.js';
import { withServices } from './with-services.js';

export function changeServices(
  action: ServiceAction,
  names: string[],
  options: GlobalOptions & EnableOptions,
): Promise<void> {
  return withServices(options, (host, services) => {
    const chosen = resolveServices(services, names);
    return carryOut(host, planServiceAction(action, { host, services, chosen }, options), options);
  });
}
