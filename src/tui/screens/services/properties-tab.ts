import {
  type DescribedProperty,
  isTemplateProperty,
  loadListings,
  type PropertyListing,
} from '../../../services/properties/describe.js';
import { originOf, propertyFacts, valueText } from '../../../services/properties/wording.js';
import { memoLast } from '../../data/memo.js';
import type { Ui, View } from '../../ui.js';
import { Browser } from '../../views/browser.js';
import { warningCaveats } from '../../widgets/caveats.js';
import { facts, line, type StyledLine, span } from '../../widgets/styled.js';
import { propertyActions } from './property-actions.js';
import { tabFeed } from './tab-feed.js';

export interface PropertiesTabOptions {
  fmri: string;
  title(): StyledLine;
}

// The six facts of a property, and the pane's border.
const DETAIL_HEIGHT = 8;

/** An instance's properties, to read and to edit. */
export function propertiesTab(ui: Ui, { fmri, title }: PropertiesTabOptions): View {
  let reveal = false;
  // Both forms come from one reading, so that hiding the secrets again takes no time.
  const feed = tabFeed(ui, () => loadListings(ui.host, fmri));
  const listing = () => feed.value?.[reveal ? 'revealed' : 'masked'];
  // Templates are shown as descriptions. As rows, their long names would leave no room for the values.
  const settingsIn = memoLast((all: PropertyListing | undefined) =>
    all?.properties.filter((one) => !isTemplateProperty(one)),
  );
  return new Browser<DescribedProperty>(ui, {
    title,
    feed,
    polls: feed,
    rows: () => settingsIn(listing()),
    empty: () => 'It has no properties.',
    caveats: () => {
      const { gap, warnings } = listing() ?? {};
      return [...(gap ? [[span(`Only partly known: ${gap}.`, 'warning')]] : []), ...warningCaveats(warnings)];
    },
    key: ({ name }) => name,
    stacked: true,
    columns: [
      { title: 'PROPERTY', cell: ({ name }) => name },
      { title: 'TYPE', cell: ({ type }) => span(type, 'muted'), optional: true },
      { title: 'FROM', cell: (property) => span(originOf(property), 'muted') },
      {
        title: 'VALUE',
        cell: (property) => line(property.pending !== null && span('(pending) ', 'warning'), valueText(property)),
        givesWay: true,
      },
    ],
    detail: {
      title: ({ name }) => name,
      lines: (property, width) => facts(propertyFacts(property), width),
      height: DETAIL_HEIGHT,
    },
    actions: (property) => ({
      ...propertyActions(ui, { fmri, property, onChanged: () => feed.refresh() }),
      reveal:
        listing()?.properties.some(({ secret }) => secret) &&
        (() => {
          reveal = !reveal;
        }),
    }),
  });
}
