import type { Host } from '../../../host/host.js';
import type { Plan } from '../../../host/plan.js';
import { requireLoaded } from '../../../host/source.js';
import { SolopsError } from '../../../text/errors.js';
import { firstFew } from '../../../text/format.js';
import { describeAddresses, toAddress, toNumber } from '../../ipv4.js';
import type { AddressSelection } from '../../plans/addresses.js';
import { readRange } from '../../plans/fields.js';
import { type DhcpdConfig, describeHost } from '../model.js';
import { type Reservation, reservationsOf, runningLeases } from '../networks.js';
import type { ConfFile } from '../parse/conf-files.js';
import type { DhcpdHost } from '../parse/hosts.js';
import { removing, type TextEdit } from './edits.js';
import { type ConfChange, requireWhollyKnown, rewritingPlan } from './rewrite.js';
import type { DhcpdPlanOptions } from './service.js';

const LINES_TO_SHOW = 20;

/** Removes reservations from the files that declare them. A lease cannot be ended this way. */
export async function prepareDhcpdRelease(
  host: Host,
  config: DhcpdConfig,
  selection: AddressSelection,
  options: DhcpdPlanOptions = {},
): Promise<Plan> {
  return rewritingPlan(host, config, releasingChange(config, selection, host.runner.now()), options);
}

export function releasingChange(config: DhcpdConfig, { addresses }: AddressSelection, now: Date): ConfChange {
  requireWhollyKnown(config);
  if (addresses.length === 0) throw new SolopsError('no address was given');
  const all = reservationsOf(config.hosts);
  const chosen = new Set(addresses.flatMap((text) => select(config, all, text, now)));
  const selected = all.filter((reservation) => chosen.has(reservation));
  const ips = new Set(selected.map(({ address }) => toAddress(address)));
  const hosts = [...new Set(selected.map(({ host }) => host))];
  // A file that is included twice declares its hosts twice.
  const edits = new Map(
    hosts.flatMap((host) => editsFor(config, host, ips)).map((edit) => [`${edit.file} ${edit.start}`, edit]),
  );
  const consequence = (host: DhcpdHost) =>
    host.addresses.every((address) => ips.has(address))
      ? `Host ${host.name} is removed with all its settings, and becomes an unknown client. It may use its address until it next asks.`
      : `Host ${host.name} keeps its other addresses.`;
  const what = describeAddresses(ips);
  return {
    title: `Release ${what}`,
    done: `Released ${what}.`,
    edits: [...edits.values()],
    consequences: firstFew(hosts.map(consequence), LINES_TO_SHOW),
    check: (after) =>
      after.hosts
        .filter((host) => host.addresses.some((address) => ips.has(address)))
        .map((host) => `${describeHost(host)} still has a reservation.`),
  };
}

function select(config: DhcpdConfig, all: readonly Reservation[], text: string, now: Date): Reservation[] {
  const range = readRange(text);
  const [first, last] = [toNumber(range.first), toNumber(range.last)];
  const isInside = ({ address }: { address: number }) => first <= address && address <= last;
  const found = all.filter(isInside);
  if (found.length > 0) return found;
  if (!runningLeases(requireLoaded(config.leaseFile), now).some(isInside))
    throw new SolopsError(`${text.trim()} is not reserved`);
  throw new SolopsError(`${text.trim()} is leased, not reserved, and with dhcpd solops releases only reservations`, {
    help: 'A lease ends when its time is up, or when its client releases it.',
  });
}

function editsFor({ conf }: DhcpdConfig, host: DhcpdHost, ips: ReadonlySet<string>): TextEdit[] {
  const { place, addresses, name } = host;
  if (!place) {
    const help = 'Remove it as it was made, with omshell.';
    throw new SolopsError(
      `host ${name} was made through OMAPI, so it is in the lease file and not in the configuration`,
      { help },
    );
  }
  const file = conf.files.find(({ path }) => path === place.file) as ConfFile;
  const lastKept = addresses.findLastIndex((address) => !ips.has(address));
  if (lastKept === -1) return [removing(file, place)];
  const spans = place.addresses;
  if (spans.length === 0) throw new SolopsError(`${describeHost(host)} includes another file, so edit it by hand`);
  // Each address goes with the comma after it or, at the end of the list, with the one before it.
  return spans.flatMap((span, index) => {
    if (!ips.has(addresses[index] ?? '')) return [];
    const [start, end] = index < lastKept ? [span.start, spans[index + 1]?.start] : [spans[index - 1]?.end, span.end];
    return { file: file.path, start: start ?? span.start, end: end ?? span.end, text: '' };
  });
}
