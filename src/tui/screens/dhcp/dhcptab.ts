import { MacroTable } from '../../../dhcp/macros.js';
import type { DhcpSymbol, Dhcptab, Macro } from '../../../dhcp/model.js';
import { valueIn } from '../../../host/source.js';
import { memoLast } from '../../data/memo.js';
import type { Ui } from '../../ui.js';
import { Browser } from '../../views/browser.js';
import { type Fact, facts, prose, type StyledLine, section } from '../../widgets/styled.js';
import { macroActions, symbolActions } from './dhcptab-actions.js';

/** The dhcptab can fail to load while the rest of the configuration does. */
function dhcptabOptions(ui: Ui, title: () => StyledLine, what: string) {
  const feed = ui.data.feeds.dhcp;
  const failure = () => (feed.value && feed.value.dhcptab.status !== 'loaded' ? feed.value.dhcptab.message : undefined);
  return {
    title,
    feed,
    key: ({ name }: { name: string }) => name,
    empty: () => (failure() ? '' : `There are no ${what}.`),
    caveats: (width: number) => (failure() ? prose(`Unknown: ${failure()}`, width, 'warning') : []),
  };
}

export function macroList(ui: Ui, title: () => StyledLine): Browser<Macro> {
  const dhcptab = () => valueIn(ui.data.feeds.dhcp.value?.dhcptab);
  const macroTable = memoLast((table: Dhcptab | undefined) => new MacroTable(table?.macros ?? []));
  const lines = ({ name, options }: Macro, width: number) => {
    const inherited = [...macroTable(dhcptab()).expand(name).values()].filter(({ macro }) => macro !== name);
    return [
      ...facts(
        options.map((option): Fact => [option.name, option.value || 'set']),
        width,
      ),
      ...section(
        'Through Include',
        facts(
          inherited.map((one): Fact => [one.name, `${one.value || 'set'} (${one.macro})`]),
          width,
        ),
      ),
    ];
  };
  return new Browser<Macro>(ui, {
    ...dhcptabOptions(ui, title, 'macros'),
    rows: () => dhcptab()?.macros,
    columns: [
      { title: 'MACRO', cell: ({ name }) => name },
      { title: 'DEFINITION', cell: ({ definition }) => definition, givesWay: true },
    ],
    detail: { title: ({ name }) => name, lines },
    actions: (macro) => macroActions(ui, macro),
  });
}

export function symbolList(ui: Ui, title: () => StyledLine): Browser<DhcpSymbol> {
  return new Browser<DhcpSymbol>(ui, {
    ...dhcptabOptions(ui, title, 'symbols'),
    rows: () => valueIn(ui.data.feeds.dhcp.value?.dhcptab)?.symbols,
    columns: [
      { title: 'SYMBOL', cell: ({ name }) => name },
      { title: 'CATEGORY', cell: ({ category }) => category },
      { title: 'CODE', cell: ({ code }) => String(code), sortBy: ({ code }) => code, align: 'right' },
      { title: 'TYPE', cell: ({ type }) => type },
      { title: 'DEFINITION', cell: ({ definition }) => definition, givesWay: true },
    ],
    stacked: true,
    detail: { title: ({ name }) => name, lines: ({ definition }, width) => prose(definition, width), height: 5 },
    actions: (symbol) => symbolActions(ui, symbol),
  });
}
