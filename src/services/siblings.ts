import { keyInZone, serviceFmriOf } from './fmri.js';
import { append, graphOf } from './graph.js';
import { isDisabled, isTrouble, perReading, type Service, type Services } from './model.js';
import { blamedIn } from './parse/reason.js';

// Each of these configures the network its own way, and only one may run.
const PHYSICAL = 'svc:/network/physical:default';
const NWAM = 'svc:/network/physical:nwam';

/** Another instance of the same service that is enabled and down. A dependency on the service waits for that one. */
export function brokenSiblingOf(services: Services, fmri: string, zone: string | null): string | undefined {
  return brokenInstances(services)
    .get(keyInZone(serviceFmriOf(fmri), zone))
    ?.find((other) => other !== fmri);
}

/** The instance that is used in place of a disabled one, which must therefore not be enabled. */
export function alternativeInUse(services: Services, fmri: string, zone: string | null): string | undefined {
  if (fmri !== NWAM && fmri !== PHYSICAL) return undefined;
  const other = fmri === NWAM ? PHYSICAL : NWAM;
  const [known] = graphOf(services).instancesOf(other, zone);
  if (known) return isDisabled(known) || known.state === 'absent' ? undefined : other;
  // Saved output may leave the other out, and nearly every host uses the default.
  return fmri === NWAM ? PHYSICAL : undefined;
}

/** By service. Saved `svcs -x` output names some of them only in a reason, a path or a list of impacted services. */
const brokenInstances = perReading((services) => {
  const byService = new Map<string, string[]>();
  for (const service of services.services) {
    for (const fmri of [...(isTrouble(service) ? [service.fmri] : []), ...namedAsDown(service)]) {
      append(byService, keyInZone(serviceFmriOf(fmri), service.zone), fmri);
    }
  }
  return byService;
});

function namedAsDown({ fmri, reasons, paths, impacted }: Service): string[] {
  const blamed = reasons.flatMap((reason) => blamedIn(reason) ?? []);
  const down = blamed.filter(({ state }) => state === 'maintenance' || state === 'offline').map((one) => one.fmri);
  // A sibling that waits for this very instance is no alternative to it.
  const heldUp = impacted.filter((other) => serviceFmriOf(other) !== serviceFmriOf(fmri));
  return [...down, ...paths.flatMap((path) => path.slice(1, -1)), ...heldUp];
}
