import { currentProperty, type Stored } from './configuration.js';

const SHARED_ENVIRONMENT = 'method_context/environment';
const START_ENVIRONMENTS = ['start/environment', 'inetd_start/environment'];

/** The list that the start method gets. Its own replaces the shared one whole (restarter_get_method_context). */
export function environmentPropertyOf(stored: Stored): string {
  return START_ENVIRONMENTS.find((name) => currentProperty(stored, name)) ?? SHARED_ENVIRONMENT;
}

/** The same among properties that are already laid over one another. */
export function findEnvironment<Property extends { name: string }>(properties: Property[]): Property | undefined {
  return [...START_ENVIRONMENTS, SHARED_ENVIRONMENT].flatMap((name) =>
    properties.filter((one) => one.name === name),
  )[0];
}

/** `PATH` from `PATH=/usr/bin`. */
export function variableNameOf(entry: string): string {
  return entry.split('=', 1)[0] ?? '';
}
