import { type ExportFormat, exportDhcp } from '../../../dhcp/export.js';
import type { DhcpConfig } from '../../../dhcp/model.js';
import { planConvertStore, prepareConvertStore, type StoreInput } from '../../../dhcp/plans/convert-store.js';
import { checkReservations, planRestartServer, prepareReserve } from '../../../dhcp/plans/either-server.js';
import { DATA_STORES } from '../../../dhcp/plans/server-settings.js';
import { loadDhcp } from '../../../dhcp/queries.js';
import { requireLoaded } from '../../../host/source.js';
import type { Actions } from '../../keys.js';
import type { Ui } from '../../ui.js';
import { Message } from '../../views/message.js';
import { Picker } from '../../views/picker.js';
import { saveFile } from '../../views/save-file.js';
import { span } from '../../widgets/styled.js';
import { changeDhcp, openDhcpForm, readCsv } from './dhcp-change.js';
import { askForExplanation } from './explanation.js';
import { DHCP_FIELDS } from './fields.js';
import { dhcpFeed } from './server-feed.js';
import { openWizard } from './wizard.js';

const FILE_NAMES: Record<ExportFormat, string> = { isc: 'dhcpd.conf', kea: 'kea-dhcp4.conf' };

/** What applies to the server as a whole, on every tab. */
export function serverActions(ui: Ui): Actions {
  const config = dhcpFeed(ui.data).value;
  if (!config) return {};
  const restartServer = () => changeDhcp(ui, planRestartServer);
  const reserveFromFile = () => openCsvForm(ui);
  if (config.server === 'dhcpd') return config.mode === 'server' ? { restartServer, reserveFromFile } : {};
  const setup = () => openWizard(ui, config);
  if (config.mode === 'unconfigured') return { setup };
  if (config.mode === 'relay') return { restartServer };
  return {
    setup,
    restartServer,
    explain: () => askForExplanation(ui),
    exportDhcp: () => chooseExport(ui),
    convertStore: () => openConversion(ui, config),
    reserveFromFile,
  };
}

function openCsvForm(ui: Ui): void {
  openDhcpForm(ui, {
    title: 'Reserve addresses from a file',
    pages: [{ fields: [DHCP_FIELDS.file] }],
    plan: (config, { file }) => checkReservations(config, readCsv(file).reservations, ui.host.runner.now()),
    async prepare(config, { file }) {
      const { reservations, withWarnings } = readCsv(file);
      return withWarnings(await prepareReserve(ui.host, config, reservations));
    },
  });
}

function openConversion(ui: Ui, { settings }: DhcpConfig): void {
  openDhcpForm(ui, {
    title: `Convert the data store from ${settings.RESOURCE}`,
    pages: [
      {
        fields: [
          { name: 'store', label: 'New store', choices: DATA_STORES },
          { name: 'path', label: 'Path', placeholder: settings.PATH },
          { name: 'oldTables', label: 'Old tables', choices: ['keep', 'delete'] },
        ],
      },
    ],
    values: { store: DATA_STORES.find((store) => store !== settings.RESOURCE) },
    plan: (config, values) => planConvertStore(config, storeInput(values)),
    prepare: (config, values) => prepareConvertStore(ui.host, config, storeInput(values)),
  });
}

function storeInput({ store, path, oldTables }: Record<'store' | 'path' | 'oldTables', string>): StoreInput {
  return { store, path, deleteOld: oldTables === 'delete' };
}

function chooseExport(ui: Ui): void {
  const write = async (format: ExportFormat) => {
    ui.notify('Reading the tables…');
    const { text, notCarriedOver, warnings } = exportDhcp(requireLoaded(await loadDhcp(ui.host)), format);
    const losses = [
      ...warnings.map(({ message }) => `Warning: ${message}`),
      ...notCarriedOver.map(({ subject, reason }) => `- ${subject}: ${reason}`),
    ];
    saveFile(ui, FILE_NAMES[format], text, () => {
      if (losses.length > 0) ui.open(new Message(ui, span('Not carried over', 'warning'), losses));
    });
  };
  const choices = (['isc', 'kea'] as const).map((format) => ({
    name: format,
    about: FILE_NAMES[format],
    run: () => ui.attempt(() => write(format)),
  }));
  ui.open(new Picker(ui, { title: 'Export for which server?', choices }));
}
