import { valueIn } from '../host/source.js';
import { countByState } from '../services/metrics.js';
import { isTrouble } from '../services/model.js';
import { defineMetrics } from '../sources/metrics.js';
import type { Zones } from './model.js';

export const ZONE_METRICS = defineMetrics(
  {
    solops_zone_state: 'One for each zone, labelled with its state and its brand.',
    solops_zone_services_up: 'Whether the services of a running zone that has SMF could be read.',
    solops_zone_services: "A zone's service instances in each state.",
    solops_zone_service_trouble: 'One for each instance of a zone that should be running well and is not.',
  },
  ({ zones }: Zones, add) => {
    for (const { name: zone, state, brand, services: source } of zones) {
      add('solops_zone_state', { zone, state, brand }, 1);
      add('solops_zone_services_up', { zone }, source && source.status === 'loaded');
      const services = valueIn(source)?.services;
      if (!services) continue;
      for (const [state, count] of countByState(services)) add('solops_zone_services', { zone, state }, count);
      for (const { fmri, state } of services.filter(isTrouble)) {
        add('solops_zone_service_trouble', { zone, fmri, state }, 1);
      }
    }
  },
);
