export interface PlacedVdev<Vdev> {
  vdev: Vdev;
  /** 0 for a top-level vdev. */
  depth: number;
  /** The class of its top-level vdev. Data vdevs have none. */
  class: string | undefined;
  /** Its place in the tree, such as `1.0`: siblings can share a name. */
  position: string;
  /** From its top-level vdev down to its parent. */
  ancestors: Vdev[];
}

/** Every vdev of a pool, from status, list or iostat, in the order that zpool prints them. */
export function flattenVdevs<Vdev extends { class?: string; vdevs?: Vdev[] }>(pool: {
  vdevs?: Vdev[];
}): PlacedVdev<Vdev>[] {
  const placed: PlacedVdev<Vdev>[] = [];
  const visit = (vdevs: Vdev[] | undefined, ancestors: Vdev[], prefix: string) => {
    for (const [index, vdev] of (vdevs ?? []).entries()) {
      const position = `${prefix}${index}`;
      placed.push({ vdev, depth: ancestors.length, class: (ancestors[0] ?? vdev).class, position, ancestors });
      if (vdev.vdevs) visit(vdev.vdevs, [...ancestors, vdev], `${position}.`);
    }
  };
  visit(pool.vdevs, [], '');
  return placed;
}

/** Whether a vdev is a group of this kind. Older releases print `mirror`, and later ones `mirror-0`. */
export function isGroup(
  vdev: { name: string; vdevs?: unknown[] } | undefined,
  kind: 'mirror' | 'replacing' | 'spare',
): boolean {
  return vdev?.vdevs !== undefined && vdev.name.replace(/-\d+$/, '') === kind;
}
