import { describe, expect, it } from 'vitest';
import { allAddresses } from '../../../src/dhcp/model.js';
import { addressState, utilisation } from '../../../src/dhcp/usage.js';
import { addressMap } from '../../../src/tui/screens/dhcp/address-map.js';
import { plainText } from '../../../src/tui/widgets/styled.js';
import { configOf, fixed, lease, leases, NOW, problemsIn, SUBNET } from './support.js';

const OTHER = 'subnet 10.0.1.0 netmask 255.255.255.0 { range 10.0.1.100 10.0.1.109; }\n';

describe('counting', () => {
  it('takes the last record, frees an ended lease, and keeps abandoned and backup apart', () => {
    const journal = [
      leases('10.0.0', 100, 5),
      lease('10.0.0.101', 'active', '1 2015/03/02 08:00:00'),
      lease('10.0.0.102', 'abandoned'),
      lease('10.0.0.103', 'backup'),
      lease('10.0.0.104', 'free'),
      lease('10.0.0.150'),
    ];
    const [network] = configOf(SUBNET + fixed('a', 1, '10.0.0.9'), journal.join('')).networks;
    const counts = { total: 11, pool: 10, leased: 1, expired: 1, abandoned: 1, backup: 1, reserved: 1, available: 7 };
    expect(utilisation(network, NOW)).toMatchObject({ ...counts, free: 6, percent: 10 });
    const listed = allAddresses(network).map((record) => `${addressState(record, NOW)} ${record.mac !== null}`);
    expect(listed).toHaveLength(11);
    expect(listed.slice(0, 5)).toEqual([
      'reserved true',
      'leased true',
      'expired true',
      'abandoned false',
      'backup false',
    ]);
    expect(addressMap(network, NOW, 76).map(plainText)[3]).toBe('10.0.0.96       ----#eAb ......-- -------- --------');
  });

  it('counts a range of millions without making a record for each address', () => {
    const [network] = configOf(
      'subnet 10.0.0.0 netmask 255.0.0.0 { range 10.0.0.1 10.255.255.254; }',
      lease('10.9.9.9'),
    ).networks;
    expect(utilisation(network, NOW)).toMatchObject({ pool: 2 ** 24 - 2, leased: 1 });
    expect(allAddresses(network)).toHaveLength(1);
  });
});

describe('capacity', () => {
  const full = leases('10.0.0', 100, 10);

  it('judges a shared network as a whole', () => {
    const shared = `shared-network floor { ${SUBNET}${OTHER} }`;
    expect(problemsIn(SUBNET + OTHER, full)).toEqual(['dhcp-pool-exhausted 10.0.0.0']);
    expect(problemsIn(shared, full)).toEqual([]);
    expect(problemsIn(shared, full + leases('10.0.1', 100, 8))).toEqual(['dhcp-pool-nearly-full shared-network:floor']);
  });

  it('judges alone a pool that admits other clients than its neighbours', () => {
    const withPool = (rule: string) => SUBNET.replace('}', `pool { ${rule} range 10.0.0.20 10.0.0.21; } }`);
    const two = leases('10.0.0', 20, 2);
    expect(problemsIn(withPool('allow members of "phones";'), two)).toEqual(['dhcp-pool-exhausted pool:10.0.0.20']);
    expect(problemsIn(withPool(''), two)).toEqual([]);
  });

  it('counts abandoned addresses as lost, and those of the peer as left', () => {
    const withRest = (state: string) => problemsIn(SUBNET, full + leases('10.0.0', 105, 5, state));
    expect(withRest('abandoned')).toEqual(['dhcp-pool-exhausted 10.0.0.0']);
    expect(withRest('backup')).toEqual([]);
  });
});

describe('what dhcpd -t lets through', () => {
  const a = fixed('a', 1, '10.0.0.9');
  it.each([
    ['dhcp-duplicate-address 10.0.0.9', a + fixed('b', 2, '10.0.0.9'), a + fixed('b', 2, '10.0.0.8')],
    ['dhcp-duplicate-client-id 0102005E000001', a + fixed('b', 1, '10.0.0.8'), a + fixed('b', 1, '10.0.1.8')],
    ['dhcp-reservation-in-range 10.0.0.109', fixed('a', 1, '10.0.0.109'), fixed('a', 1, '10.0.0.110')],
    ['dhcp-address-outside-network 10.0.2.1', fixed('a', 1, '10.0.2.1'), fixed('a', 1, 'a.example')],
    ['dhcp-router-outside-subnet 10.0.1.0', 'option routers 10.0.0.1;', 'option routers 10.0.1.1;'],
    ['dhcp-router-outside-subnet 10.0.0.0', `group { option routers 10.0.1.1; ${a} }`, `option routers 10.0.1.1; ${a}`],
    ['dhcp-router-in-pool 10.0.1.0', 'option routers 10.0.1.100;', 'option routers 10.0.1.99;'],
  ])('finds %s', (problem, wrong, right) => {
    expect(problemsIn(SUBNET + OTHER + wrong)).toEqual([problem]);
    expect(problemsIn(SUBNET + OTHER + right)).toEqual([]);
  });

  it('takes in the hosts that OMAPI added and deleted', () => {
    expect(problemsIn(SUBNET + a, fixed('b', 2, '10.0.0.9'))).toEqual(['dhcp-duplicate-address 10.0.0.9']);
    expect(problemsIn(SUBNET + a, `${fixed('b', 2, '10.0.0.9')}host a { deleted; }`)).toEqual([]);
  });

  it('judges a declared failover peer by its last state', () => {
    const conf = `failover peer "pair" { primary; }\n${SUBNET}`;
    const state = (mine: string) =>
      `failover peer "pair" state { my state ${mine} at never; partner state normal at never; }`;
    expect(problemsIn(conf, state('normal') + state('partner-down'))).toEqual(['dhcp-failover-not-normal pair']);
    expect(problemsIn(conf, state('recover') + state('normal'))).toEqual([]);
    expect(problemsIn(SUBNET, state('partner-down'))).toEqual([]);
  });
});
