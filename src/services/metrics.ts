import { defineMetrics, tally } from '../sources/metrics.js';
import { SERVICE_STATES, type ServiceState } from '../sources/service-states.js';
import type { Service, Services } from './model.js';

// These get a series only while an instance is in one.
const RARE_STATES: ServiceState[] = ['incomplete', 'absent', 'unknown'];
const USUAL_STATES = SERVICE_STATES.filter((state) => !RARE_STATES.includes(state));

export function countByState(services: readonly Service[]): Map<string, number> {
  const states = services.map(({ state }) => state);
  return tally(states, USUAL_STATES);
}

export const SERVICE_METRICS = defineMetrics(
  {
    solops_services: 'Service instances in each state.',
    solops_service_state: 'One for each instance, labelled with its state.',
  },
  ({ services }: Services, add) => {
    for (const [state, count] of countByState(services)) add('solops_services', { state }, count);
    for (const { fmri, zone, state } of services) add('solops_service_state', { fmri, zone, state }, 1);
  },
);
