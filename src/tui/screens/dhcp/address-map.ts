import { spanContaining, subnetOf, toAddress, toNumber } from '../../../dhcp/ipv4.js';
import { type DhcpNetwork, knownAddresses } from '../../../dhcp/model.js';
import { type AddressState, addressState } from '../../../dhcp/usage.js';
import { line, type Span, type StyledLine, span, type Tone } from '../../widgets/styled.js';

/** Where a cell stands for several addresses, the earliest of their states in this table is the one shown. */
export const STATE_LOOKS: Record<AddressState, { mark: string; tone?: Tone }> = {
  unusable: { mark: 'X', tone: 'critical' },
  abandoned: { mark: 'A', tone: 'critical' },
  free: { mark: '.', tone: 'good' },
  expired: { mark: 'e', tone: 'good' },
  reserved: { mark: 'R', tone: 'accent' },
  bootp: { mark: 'B', tone: 'accent' },
  backup: { mark: 'b', tone: 'muted' },
  leased: { mark: '#' },
};
const STATES = Object.keys(STATE_LOOKS) as AddressState[];
const LABEL_WIDTH = 16;
const MOST_ROWS = 16;
const CELLS_IN_GROUP = 8;

/** A network as a grid, one mark for each address, or for each block of them in a large network. */
export function addressMap(network: DhcpNetwork, now: Date, width: number): StyledLine[] {
  const { first, last } = subnetOf(network);
  const size = last - first + 1;
  const columns = Math.min(
    size,
    [64, 32].find((count) => LABEL_WIDTH + count + count / CELLS_IN_GROUP <= width + 1) ?? 16,
  );
  const perCell = Math.max(1, size / columns / MOST_ROWS);
  const ranks = new Array<number>(size / perCell).fill(STATES.length);
  const cellOf = (address: number) => Math.floor((address - first) / perCell);
  const show = (cell: number, state: AddressState) => {
    const rank = ranks[cell];
    if (rank !== undefined) ranks[cell] = Math.min(rank, STATES.indexOf(state));
  };
  const { ranges } = network;
  // An address in one of dhcpd's ranges is free if it has no record.
  const unrecorded = ranks.map(() => 0);
  for (const range of ranges ?? []) {
    for (let cell = cellOf(range.first); cell <= cellOf(range.last); cell += 1) {
      const start = first + cell * perCell;
      const inCell = Math.min(range.last + 1, start + perCell) - Math.max(range.first, start);
      unrecorded[cell] = (unrecorded[cell] ?? 0) + inCell;
    }
  }
  for (const record of knownAddresses(network)) {
    const address = toNumber(record.ip);
    const cell = cellOf(address);
    show(cell, addressState(record, now));
    if (ranges && spanContaining(ranges, address)) unrecorded[cell] = (unrecorded[cell] ?? 0) - 1;
  }
  for (const [cell, count] of unrecorded.entries()) if (count > 0) show(cell, 'free');
  const rows = Array.from({ length: ranks.length / columns }, (_, row) => {
    const cells = ranks.slice(row * columns, (row + 1) * columns).flatMap((rank, column) => {
      const startsGroup = column > 0 && column % CELLS_IN_GROUP === 0;
      return line(startsGroup && ' ', markOf(STATES[rank]));
    });
    return [span(toAddress(first + row * columns * perCell).padEnd(LABEL_WIDTH), 'muted'), ...cells];
  });
  const ofOtherServer: AddressState[] = ranges ? ['unusable', 'bootp'] : ['abandoned', 'backup'];
  const legend = STATES.filter((state) => !ofOtherServer.includes(state)).flatMap((state) => [
    markOf(state),
    span(` ${state}  `, 'muted'),
  ]);
  const scale = perCell > 1 ? [[span(`Each mark stands for ${perCell} addresses.`, 'muted')]] : [];
  return [...rows, [...legend, markOf(undefined), span(' none', 'muted')], ...scale];
}

function markOf(state: AddressState | undefined): Span {
  return state ? span(STATE_LOOKS[state].mark, STATE_LOOKS[state].tone) : span('-', 'muted');
}
