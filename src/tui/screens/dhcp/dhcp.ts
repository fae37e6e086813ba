import type { DhcpConfig } from '../../../dhcp/model.js';
import { type JudgedDhcpFinding, judgeDhcp } from '../../../health/dhcp-audit.js';
import { memoLast } from '../../data/memo.js';
import type { Screen, Ui } from '../../ui.js';
import { Browser } from '../../views/browser.js';
import { Tabs } from '../../views/tabs.js';
import { SEVERITY_TONES } from '../../widgets/severity.js';
import { prose, type StyledLine, span } from '../../widgets/styled.js';
import { addressList } from './addresses.js';
import { macroList, symbolList } from './dhcptab.js';
import { NOT_SET_UP, networkList } from './networks.js';
import { serverActions } from './server-actions.js';

export function dhcpScreen(ui: Ui): Screen {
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
  return {
    draw: (size) => tabs.draw(size),
    actions: () => ({ ...serverActions(ui), ...tabs.actions() }),
    reveal: (name) => {
      const isNetwork = networks.select(({ network }) => network.address === name);
      const isMacro = !isNetwork && macros.select((macro) => macro.name === name);
      // A finding can be about a macro that is missing.
      if (isNetwork) tabs.current = 'Networks';
      else tabs.current = isMacro ? 'Macros' : 'Audit';
      return true;
    },
  };
}

function auditList(ui: Ui, title: () => StyledLine): Browser<JudgedDhcpFinding> {
  const { config, feeds } = ui.data;
  const feed = feeds.dhcp;
  const findings = memoLast((dhcp: DhcpConfig | undefined) =>
    dhcp ? judgeDhcp(dhcp, ui.host.runner.now(), config) : [],
  );
  return new Browser<JudgedDhcpFinding>(ui, {
    title,
    feed,
    rows: () => findings(feed.value),
    empty: () => (feed.value?.mode === 'unconfigured' ? NOT_SET_UP : 'The audit finds nothing wrong.'),
    key: ({ rule, subject }) => `${rule} ${subject}`,
    stacked: true,
    columns: [
      { title: 'SEVERITY', cell: ({ severity }) => span(severity, SEVERITY_TONES[severity]) },
      { title: 'RULE', cell: ({ rule }) => rule },
      { title: 'PROBLEM', cell: ({ message }) => message },
    ],
    detail: {
      title: ({ subject }) => subject,
      lines: ({ message, help }, width) => [...prose(message, width), ...prose(help ?? '', width, 'accent')],
    },
  });
}
