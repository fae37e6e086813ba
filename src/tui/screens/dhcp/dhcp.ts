import type { DhcpConfig } from '../../../dhcp/model.js';
import { type JudgedDhcpFinding, judgeDhcp } from '../../../health/dhcp-audit.js';
import { memoLast } from '../../data/memo.js';
import type { Screen, Ui } from '../../ui.js';
import { Browser } from '../../views/browser.js';
import { Tabs } from '../../views/tabs.js';
import { SEVERITY_TONES } from '../../widgets/severity.js';
import { facts, prose, type StyledLine, span } from '../../widgets/styled.js';
import { addressList } from './addresses.js';
import { showsDhcpd } from './dhcp-change.js';
import { macroList, symbolList } from './dhcptab.js';
import { NOT_SET_UP, networkList } from './networks.js';
import { serverActions } from './server-actions.js';
import { dhcpFeed } from './server-feed.js';

/** Which server the host uses is known only once both have answered, and can change. Each has its own tabs. */
export function dhcpScreen(ui: Ui): Screen {
  const made: { sun?: Screen; dhcpd?: Screen } = {};
  const current = () => {
    const server = showsDhcpd(ui) ? 'dhcpd' : 'sun';
    made[server] ??= server === 'dhcpd' ? dhcpdTabs(ui) : sunTabs(ui);
    return made[server];
  };
  return {
    draw: (size) => current().draw(size),
    actions: () => ({ ...serverActions(ui), ...current().actions() }),
    reveal: (name) => current().reveal?.(name) ?? false,
  };
}

function sunTabs(ui: Ui): Screen {
  const title = () => tabs.strip();
  const networks = networkList(ui, title);
  const macros = macroList(ui, title);
  const tabs: Tabs<'Networks' | 'Addresses' | 'Macros' | 'Symbols' | 'Audit'> = new Tabs({
    Networks: () => networks,
    Addresses: () => addressList(ui, title),
    Macros: () => macros,
    Symbols: () => symbolList(ui, title),
    Audit: () => auditList(ui, title),
  });
  return screenOf(tabs, (name) => {
    if (networks.select(({ network }) => network.address === name)) return 'Networks';
    // A finding can be about a macro that is missing.
    return macros.select((macro) => macro.name === name) ? 'Macros' : 'Audit';
  });
}

function dhcpdTabs(ui: Ui): Screen {
  const title = () => [span('dhcpd ', 'strong'), ...tabs.strip()];
  const networks = networkList(ui, title);
  const tabs: Tabs<'Networks' | 'Addresses' | 'Audit'> = new Tabs({
    Networks: () => networks,
    Addresses: () => addressList(ui, title),
    Audit: () => auditList(ui, title),
  });
  return screenOf(tabs, (name) => (networks.select(({ network }) => network.address === name) ? 'Networks' : 'Audit'));
}

/** `select` selects an item by its name, and says which tab has it. */
function screenOf<Name extends string>(tabs: Tabs<Name>, select: (name: string) => NoInfer<Name>): Screen {
  return {
    draw: (size) => tabs.draw(size),
    actions: () => tabs.actions(),
    reveal: (name) => {
      tabs.current = select(name);
      return true;
    },
  };
}

function auditList(ui: Ui, title: () => StyledLine): Browser<JudgedDhcpFinding> {
  const { config } = ui.data;
  const feed = dhcpFeed(ui.data);
  const findings = memoLast((dhcp: DhcpConfig | undefined) =>
    dhcp ? judgeDhcp(dhcp, ui.host.runner.now(), config) : [],
  );
  return new Browser<JudgedDhcpFinding>(ui, {
    title,
    feed,
    rows: () => findings(feed.value),
    empty: () =>
      feed.value?.mode === 'unconfigured' && !showsDhcpd(ui) ? NOT_SET_UP : 'The audit finds nothing wrong.',
    searchText: ({ severity, message, rule }) => `${severity} ${message} ${rule}`,
    key: ({ rule, subject }) => `${rule} ${subject}`,
    name: ({ subject }) => subject,
    stacked: true,
    columns: [
      { title: 'SEVERITY', cell: ({ severity }) => span(severity, SEVERITY_TONES[severity]) },
      { title: 'PROBLEM', cell: ({ message }) => message },
      { title: 'RULE', cell: ({ rule }) => span(rule, 'muted'), optional: true },
    ],
    detail: {
      title: ({ subject }) => subject,
      lines: ({ message, help, rule }, width) => [
        ...prose(message, width),
        ...facts(
          [
            ['Next', help, 'accent'],
            ['Rule', rule],
          ],
          width,
        ),
      ],
    },
  });
}
