import { valueIn } from '../../../host/source.js';
import type { Services } from '../../../services/model.js';
import { ownZoneName } from '../../../zones/model.js';
import { diskReader } from '../../data/disks.js';
import { servicesMeant } from '../../screens/services/patterns.js';
import { zoneSummary } from '../../screens/zone-summary.js';
import type { Ui } from '../../ui.js';
import type { Choice } from '../../views/picker.js';

export interface Place extends Choice {
  /** Its name, and then the other words that find it. */
  searchText: string;
}

/** The services, zones, pools, disks and networks that the dashboard has read. */
export class Places {
  readonly all: Place[];
  /** Each zone's reading, with its places by FMRI. */
  readonly #zones: { services: Services; places: Map<string, Place> }[] = [];

  constructor(private readonly ui: Ui) {
    const { feeds } = ui.data;
    const zones = feeds.zones.value?.zones ?? [];
    const networks = [feeds.dhcp, feeds.dhcpd].flatMap(({ value }) => value?.networks ?? []);
    const place = (kind: string, name: string, detail: string | undefined, run: () => void): Place => ({
      name,
      about: detail ? `${kind}, ${detail}` : kind,
      searchText: `${name} ${kind}`,
      run,
    });
    const ownZone = ownZoneName(ui.host.facts);
    this.all = [
      ...(feeds.pools.value?.pools ?? []).map(({ name }) => place('pool', name, '', () => ui.goTo('pools', name))),
      ...(zones.length > 0 ? [place('zone', ownZone, '', () => ui.goTo('services', undefined, ownZone))] : []),
      ...zones.map((zone) =>
        place('zone', zone.name, zoneSummary(zone), () => ui.goTo('services', undefined, zone.name)),
      ),
      ...[...new Set(networks.map(({ address }) => address))].map((address) =>
        place('network', address, '', () => ui.goTo('dhcp', address)),
      ),
      ...diskReader(ui.data)().disks.map(({ name, uses }) =>
        place('disk', name, uses[0] && `in pool ${uses[0].pool}`, () => ui.goTo('pools', name)),
      ),
      ...this.#servicePlaces(feeds.services.value),
      ...zones.flatMap(({ name, services }) => this.#servicePlaces(valueIn(services), name)),
    ];
  }

  /** What has just this name, and the instances that svcs would take it for. */
  meantBy(typed: string): Place[] {
    const instances = this.#zones.flatMap(({ services, places }) =>
      servicesMeant(services, typed).flatMap(({ fmri }) => places.get(fmri) ?? []),
    );
    return [...this.all.filter(({ name }) => name === typed), ...instances];
  }

  #servicePlaces(services: Services | undefined, zone?: string): Place[] {
    if (!services) return [];
    const places = services.services.map(({ fmri, state }) => ({
      name: fmri,
      about: zone ? `in zone ${zone}, ${state}` : state,
      searchText: zone ? `${fmri} ${zone}` : fmri,
      run: () => this.ui.goTo('services', fmri, zone),
    }));
    this.#zones.push({ services, places: new Map(places.map((place) => [place.name, place])) });
    return places;
  }
}
