import * as z from 'zod/mini';
import { isZoneName } from '../host/zone/zone-name.js';
import { matchServices } from '../services/match.js';

const PERCENT = /^\d{1,3}(?:\.\d{1,6})?%?$/;
const DAY = /^\d{4}-\d\d-\d\d$/;

function described<Schema extends z.ZodMiniType>(description: string, schema: Schema) {
  const optional = z.optional(schema);
  z.globalRegistry.add(optional, { description });
  return optional;
}

const text = z.string().check(z.trim(), z.minLength(1, 'must have a value'));
// No service or id has them, so a rule pasted from a word processor would match nothing.
const name = text.check(z.refine((value) => !/^[\u2018\u201c]/.test(value), 'must not be in typographic quotes'));
const serviceName = name.check(z.refine(isServiceName, 'must name a service as svcs takes it'));
const zoneName = text.check(z.refine(isZoneName, "must be a zone's name"));
const zonePattern = text.check(
  z.refine(
    (pattern) => isZoneName(pattern.replaceAll('*', 'x')),
    "must be a zone's name, in which * stands for any text",
  ),
);

// The reader keeps every value as text. Numbers are listed for editors, which do not.
const percent = z
  .union([z.number().check(z.minimum(1), z.maximum(100)), z.string()])
  .check(z.refine(isPercent, 'must be a percentage from 1 to 100'));

const threshold = z.strictObject({
  warning: described('Per cent. A figure at or above this is a warning.', percent),
  critical: described('Per cent. A figure at or above this is critical.', percent),
});

const days = z
  .union([z.number().check(z.minimum(1)), z.string()])
  .check(z.refine((value) => /^[1-9]\d{0,4}$/.test(String(value).trim()), 'must be a whole number of days'));

const age = z.strictObject({
  warning: described('Days. An age at or above this is a warning.', days),
  critical: described('Days. An age at or above this is critical.', days),
});

const acceptance = z.strictObject({
  id: name.register(z.globalRegistry, { description: "A finding's id. * stands for any text." }),
  reason: described('Shown with the finding.', text),
  until: described(
    'The last day on which it is accepted, in UTC.',
    text.check(z.refine(isDay, 'must be a date in the form 2026-03-31')),
  ),
});

/** The configuration as people write it. schema/config.schema.json is generated from this. */
export const configSchema = z.strictObject({
  $schema: described('Lets an editor check the file.', z.string()),
  thresholds: z.optional(
    z.strictObject({
      poolCapacity: described('How full a pool may be.', threshold),
      dhcpUtilisation: described("How much of a DHCP network's pool may be leased.", threshold),
      scrubAgeDays: described("How long ago a pool's last scrub may be. There is no limit by default.", age),
    }),
  ),
  requiredServices: described('Named as svcs takes them. Every match must be online.', z.array(serviceName)),
  requiredZones: described('Zones that must be running.', z.array(zoneName)),
  ignoredZones: described('Zones that are neither entered nor judged. * stands for any text.', z.array(zonePattern)),
  accept: described('Findings that are listed only as notes.', z.array(z.union([name, acceptance]))),
});

export type WrittenThreshold = z.infer<typeof threshold>;

function isPercent(value: string | number): boolean {
  const written = String(value).trim();
  const number = PERCENT.test(written) ? Number.parseFloat(written) : Number.NaN;
  return number >= 1 && number <= 100;
}

function isDay(value: string): boolean {
  return DAY.test(value) && new Date(value).toJSON()?.startsWith(value) === true;
}

function isServiceName(value: string): boolean {
  try {
    matchServices({ services: [], warnings: [], gaps: [] }, value);
    return true;
  } catch {
    return false;
  }
}
