import type { Service } from '../../../services/model.js';
import { isToBeRead, ownZoneName, type Zone } from '../../../zones/model.js';
import type { Actions } from '../../keys.js';
import type { Screen, Ui } from '../../ui.js';
import type { Browser } from '../../views/browser.js';
import { type Choice, Picker } from '../../views/picker.js';
import type { Size } from '../../widgets/size.js';
import { zoneSummary } from '../zone-summary.js';
import { allZonesList } from './all-zones-list.js';
import { SelectedLog } from './log-end.js';
import { serviceList } from './service-list.js';

/** The instances of one zone, at first the host's own, or of all its zones. */
export class ServicesScreen implements Screen {
  readonly #lists = new Map<string, Browser<Service>>();
  readonly #log = new SelectedLog();
  readonly #allZones: ReturnType<typeof allZonesList>;
  readonly #ownZone: string;
  #zone: string;
  #showsAll = false;

  constructor(private readonly ui: Ui) {
    this.#ownZone = ownZoneName(ui.host.facts);
    this.#zone = this.#ownZone;
    this.#allZones = allZonesList(ui, this.#log);
  }

  get zoneOnScreen(): string | undefined {
    const zone = this.#showsAll ? this.#allZones.selected?.zone : this.#zone;
    return zone === this.#ownZone ? undefined : zone;
  }

  onShown(): void {
    this.#log.onShown();
  }

  onHidden(): void {
    this.#log.onHidden();
  }

  draw(size: Size) {
    this.#log.beforeFrame();
    return (this.#showsAll ? this.#allZones : this.#list).draw(size);
  }

  actions(): Actions {
    const canSwitch = this.#otherZones.length > 0 || this.#showsAll || this.#zone !== this.#ownZone;
    const listActions = (this.#showsAll ? this.#allZones : this.#list).actions();
    return {
      ...listActions,
      // Esc lifts a filter first, so that marks can be gathered under one filter after another.
      unmarkAll: !listActions.clearFilter && listActions.unmarkAll,
      chooseZone: canSwitch && (() => this.#chooseZone()),
      allZones: canSwitch && !this.#showsAll && (() => this.#showAll()),
      oneZone: this.#showsAll && (() => this.#showSelectedZone()),
    };
  }

  showZone(zone = this.#ownZone): boolean {
    const listed = this.#otherZones.find((one) => one.name === zone);
    // A zone that is not running has no services to show, so the list of zones says how it is.
    if (zone !== this.#ownZone && !(listed && isToBeRead(listed))) {
      this.#chooseZone();
      return false;
    }
    this.#show(zone);
    return true;
  }

  reveal(name: string): boolean {
    return this.#list.select(({ fmri }) => fmri === name || fmri.startsWith(`${name}:`));
  }

  get #otherZones(): Zone[] {
    return this.ui.data.feeds.zones.value?.zones ?? [];
  }

  get #list(): Browser<Service> {
    const zone = this.#zone;
    const isOnlyZone = () => zone === this.#ownZone && this.#otherZones.length === 0;
    const title = () => (isOnlyZone() ? 'Services' : `Services in zone ${zone}`);
    const ui = this.ui.inZone(zone);
    const list = this.#lists.get(zone) ?? serviceList(ui, title, this.#log);
    this.#lists.set(zone, list);
    return list;
  }

  #show(zone: string): void {
    this.#zone = zone;
    this.#showsAll = false;
  }

  #showAll(): void {
    this.#showsAll = true;
  }

  #showSelectedZone(): void {
    const row = this.#allZones.selected;
    if (row) this.ui.goTo('services', row.service.fmri, row.zone);
    else this.#show(this.#zone);
  }

  #chooseZone(): void {
    const choiceOf = (zone: Zone): Choice => {
      const about = `${zone.state.padEnd(13)} ${zoneSummary(zone)}`;
      const refuse = () => this.ui.notify(`Zone ${zone.name} has no services to show.`, 'warning');
      return { name: zone.name, about, run: isToBeRead(zone) ? () => this.#show(zone.name) : refuse };
    };
    const choices = [
      { name: 'all zones', about: 'In one list', run: () => this.#showAll() },
      { name: this.#ownZone, about: "The host's own services", run: () => this.#show(this.#ownZone) },
      ...this.#otherZones.map(choiceOf),
    ];
    this.ui.open(new Picker(this.ui, { title: 'Show the services of a zone', choices }));
  }
}
