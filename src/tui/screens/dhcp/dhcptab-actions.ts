import type { DhcpSymbol, Macro } from '../../../dhcp/model.js';
import { planCreateMacro, planDeleteMacro, planEditMacro } from '../../../dhcp/plans/macros.js';
import { planCreateSymbol, planDeleteSymbol, planEditSymbol } from '../../../dhcp/plans/symbols.js';
import type { Actions } from '../../keys.js';
import type { Ui } from '../../ui.js';
import { changeDhcp, isServer, openDhcpForm } from './dhcp-change.js';

const MACRO_NAME = {
  name: 'name',
  label: 'Name',
  hint: "A macro named after a network, a client's class or a client id applies by itself; any other must be assigned.",
} as const;
const SYMBOL_NAME = { name: 'name', label: 'Name', hint: 'What macros will call the option.' } as const;
const MACRO_DEFINITION = {
  name: 'definition',
  label: 'Definition',
  hint: 'Options between colons, each checked against its type. For example :Include=Locale:Router=10.0.2.1:LeaseNeg:',
} as const;
const SYMBOL_DEFINITION = {
  name: 'definition',
  label: 'Definition',
  hint: 'Category, code, type, granularity and maximum, such as Site,150,ASCII,1,0 or Vendor=CLASS,2,IP,1,1.',
} as const;

export function macroActions(ui: Ui, macro: Macro | undefined): Actions {
  if (!isServer(ui)) return {};
  const create = () =>
    openDhcpForm(ui, {
      title: 'New macro',
      pages: [{ fields: [MACRO_NAME, MACRO_DEFINITION] }],
      plan: (config, { name, definition }) => planCreateMacro(config, { name, options: [definition] }),
    });
  if (!macro) return { create };
  const { name } = macro;
  const modify = () =>
    openDhcpForm(ui, {
      title: `Change macro ${name}`,
      pages: [{ fields: [MACRO_DEFINITION] }],
      values: { definition: macro.definition },
      plan: (config, { definition }) => planEditMacro(config, { name, options: [definition], replace: true }),
    });
  return { create, modify, remove: () => changeDhcp(ui, (config) => planDeleteMacro(config, { name })) };
}

export function symbolActions(ui: Ui, symbol: DhcpSymbol | undefined): Actions {
  if (!isServer(ui)) return {};
  const create = () =>
    openDhcpForm(ui, {
      title: 'New symbol',
      pages: [{ fields: [SYMBOL_NAME, SYMBOL_DEFINITION] }],
      plan: planCreateSymbol,
    });
  if (!symbol) return { create };
  const { name } = symbol;
  const modify = () =>
    openDhcpForm(ui, {
      title: `Change symbol ${name}`,
      pages: [{ fields: [SYMBOL_DEFINITION] }],
      values: { definition: symbol.definition },
      plan: (config, { definition }) => planEditSymbol(config, { name, definition }),
    });
  return { create, modify, remove: () => changeDhcp(ui, (config) => planDeleteSymbol(config, { name })) };
}
