import type { Host } from '../../../host/host.js';
import { nothingToDo, type Plan } from '../../../host/plan.js';
import { SolopsError } from '../../../text/errors.js';
import { firstFew } from '../../../text/format.js';
import { macOfClientId, requireClientId, withColons } from '../../client-id.js';
import { readAddress } from '../../plans/fields.js';
import { given } from '../../plans/plan.js';
import {
  describeReservations,
  forEachReservation,
  type ReservationInput,
  withOffers,
} from '../../plans/reservation-input.js';
import type { DhcpdConfig } from '../model.js';
import { linkOf } from '../networks.js';
import type { ConfFile } from '../parse/conf-files.js';
import { appending } from './edits.js';
import { HostBook } from './host-book.js';
import { type ConfChange, requireWhollyKnown, rewritingPlan } from './rewrite.js';
import type { DhcpdPlanOptions } from './service.js';

interface NewHost {
  name: string;
  ip: string;
  clientId: string;
  comment?: string;
  /** The leases that the client has on the same link. */
  givesUp: string[];
}

/** dhcpd reads a name as words joined by dots. */
const HOST_NAME = /^(?=.{1,63}$)[a-z\d][\w-]*(?:\.[a-z\d][\w-]*)*$/i;
const MAX_COMMENT_LENGTH = 200;
const LINES_TO_SHOW = 20;
const NOT_PROBED =
  'solops cannot see a machine whose address was set by hand, such as this server. Make sure that none has it.';

/** Adds host declarations at the end of dhcpd's main file: all of them or, if any is wrong, none. */
export async function prepareDhcpdReserve(
  host: Host,
  config: DhcpdConfig,
  reservations: readonly ReservationInput[],
  options: DhcpdPlanOptions = {},
): Promise<Plan> {
  const change = reservingChange(config, reservations, host.runner.now());
  if (change.edits.length === 0) return nothingToDo(change.title, 'It is reserved already.');
  return rewritingPlan(host, config, change, options);
}

export function reservingChange(config: DhcpdConfig, wanted: readonly ReservationInput[], now: Date): ConfChange {
  requireWhollyKnown(config);
  const book = new HostBook(config, now);
  const { reservations, offers } = withOffers(config, wanted, (...request) => book.findFree(...request));
  const seen = new Map<string, string>();
  const added = forEachReservation(reservations, (input) => newHost(book, input, seen)).flat();
  const moves = added.flatMap(({ clientId, ip, givesUp }) =>
    givesUp
      .filter((old) => old !== ip)
      .map(
        (old) =>
          `Client ${macOfClientId(clientId) ?? clientId} keeps ${old} until it next asks, and then moves to ${ip}.`,
      ),
  );
  const what = describeReservations(reservations);
  return {
    title: `Reserve ${what}`,
    done: `Reserved ${what}.`,
    edits: added.length === 0 ? [] : [appending(config.conf.files[0] as ConfFile, added.flatMap(declaration))],
    consequences: [...offers, ...(offers.length > 0 ? [NOT_PROBED] : []), ...firstFew(moves, LINES_TO_SHOW)],
    check(after) {
      requireWhollyKnown(after);
      const reread = new HostBook(after, now);
      const missing = added.filter(({ ip, clientId }) => !reread.isReserved(ip, clientId));
      return firstFew(
        missing.map(({ ip }) => `${ip} is not reserved.`),
        LINES_TO_SHOW,
      );
    },
  };
}

/** None if the client has that reservation already. `seen` has the addresses and clients of earlier rows. */
function newHost(book: HostBook, input: ReservationInput, seen: Map<string, string>): NewHost[] {
  const ip = readAddress(input.ip ?? '');
  const clientId = requireClientId(input.mac);
  if (given(input.macro))
    throw new SolopsError('macros are only for the Sun DHCP server, and this server is ISC dhcpd');
  const comment = readComment(input.comment);
  if (seen.has(ip)) throw new SolopsError(`${ip} is given twice`);
  seen.set(ip, ip);
  if (book.isReserved(ip, clientId)) return [];
  const subnet = book.requireAvailable(ip, clientId);
  const clientOnLink = `${clientId} ${linkOf(subnet)}`;
  if (seen.has(clientOnLink)) throw new SolopsError(`${input.mac} is given twice, first for ${seen.get(clientOnLink)}`);
  seen.set(clientOnLink, ip);
  return [{ name: nameFor(book, input, ip), ip, clientId, comment, givesUp: book.leasesOnLink(clientId, subnet) }];
}

function nameFor(book: HostBook, input: ReservationInput, ip: string): string {
  const name = given(input.name);
  if (name !== undefined) {
    const help = 'Start with a letter or a digit, and use at most 63 letters, digits, dashes, underscores and dots.';
    if (!HOST_NAME.test(name)) throw new SolopsError(`"${name}" cannot be the name of a host`, { help });
    if (!book.claimName(name))
      throw new SolopsError(`the name ${name} is in use, in the configuration or the lease file`);
    return name;
  }
  const label = given(input.label) ?? '';
  if (HOST_NAME.test(label) && book.claimName(label)) return label;
  const stem = `reserved-${ip.replaceAll('.', '-')}`;
  for (let number = 1; ; number += 1) {
    const candidate = number === 1 ? stem : `${stem}-${number}`;
    if (book.claimName(candidate)) return candidate;
  }
}

/** Only a line break ends a comment, so any other text is safe in one. */
function readComment(text: string | undefined): string | undefined {
  const comment = given(text);
  if (comment === undefined) return undefined;
  if (/[\p{Cc}\p{Cs}\u2028\u2029]/u.test(comment))
    throw new SolopsError('the comment contains a line break or a control character');
  if (comment.length > MAX_COMMENT_LENGTH)
    throw new SolopsError(`a comment has at most ${MAX_COMMENT_LENGTH} characters`);
  return comment;
}

function declaration({ name, ip, clientId, comment }: NewHost): string[] {
  const mac = macOfClientId(clientId);
  return [
    `host ${name} {`,
    ...(comment === undefined ? [] : [`  # ${comment}`]),
    mac === null ? `  option dhcp-client-identifier ${withColons(clientId)};` : `  hardware ethernet ${mac};`,
    `  fixed-address ${ip};`,
    '}',
  ];
}
