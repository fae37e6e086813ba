import type { Component, FaultCase } from '../model.js';
import { isFmri, type LabelledLine, readFru, splitCertainty, splitField, withProperty } from './syntax.js';

type ListName = 'classes' | 'affected' | 'problemIn' | 'frus' | 'serials';

const LISTS = new Map<string, ListName>([
  ['Fault class', 'classes'],
  ['Problem class', 'classes'],
  ['Affects', 'affected'],
  ['ASRU', 'affected'],
  ['Problem in', 'problemIn'],
  ['FRU', 'frus'],
  ['Serial ID.', 'serials'],
  ['Serial ID', 'serials'],
]);
const STATUS =
  /^(?:ok|faulted|faulty|degraded|unknown|not present|replaced|repair attempted|repaired|acquitted|removed|service degraded|out of service)(?:[ ,][a-z ,]*)?$/;
const TRAILING_STATUS =
  /(?<=\S) ((?:ok|faulted|degraded) (?:and|but) [a-z ,]{1,100}|faulty|not present|replaced|repair attempted|acquitted|removed)$/;
const SECOND_FIELD = /(?:^| )((?:Chassis_id|Domain) ?:.*)$/;

interface Item {
  text: string;
  status?: string;
  properties?: Component['properties'];
}

interface OpenList {
  name: ListName;
  items: Item[];
  /** How many items a status line has been seen for. */
  settled: number;
}

/**
 * Reads the flat layout of illumos and later Solaris 10. A value may be a list over several lines, and a status line
 * follows each item, or comes once if all agree (print_name_list in fmadm's faulty.c).
 *
 *     Fault class : fault.io.disk.predictive-failure
 *     FRU         : "Slot 05" (hc://:serial=Z1/bay=5/disk=0)
 *                       faulty
 */
export class FlatFields {
  #list: OpenList | undefined;

  constructor(private readonly fault: FaultCase) {}

  /** Returns whether the line was understood. */
  read(text: string): boolean {
    const field = splitField(text);
    if (!field) return this.#list !== undefined && continueList(this.#list, text);
    this.close();
    const name = LISTS.get(field.name);
    if (name) this.#list = { name, items: field.value === '' ? [] : [{ text: field.value }], settled: 0 };
    else this.#readHostFields(field);
    return true;
  }

  close(): void {
    const { fault } = this;
    const list = this.#list;
    this.#list = undefined;
    for (const { text, ...state } of list?.items.map(withOwnStatus) ?? []) {
      const { name, ...certainty } = splitCertainty(text);
      if (list?.name === 'classes') fault.suspects.push({ class: name, ...certainty });
      else if (list?.name === 'serials') fault.serials.push(name);
      else if (list?.name === 'frus') fault.frus.push({ ...readFru(text), ...state });
      else if (list?.name === 'problemIn' && text.startsWith('"')) fault.problemIn.push({ ...readFru(text), ...state });
      else if (list) fault[list.name].push({ fmri: name, ...certainty, ...state });
    }
  }

  /** Two can share a line: `Platform : X Chassis_id : Y`. */
  #readHostFields({ name, value }: LabelledLine): void {
    const match = SECOND_FIELD.exec(value);
    const first = { name, value: value.slice(0, match?.index) };
    for (const field of [first, splitField(match?.[1] ?? '')]) {
      if (!field?.value) continue;
      if (field.name === 'Host') this.fault.host = field.value;
      else this.fault.system = withProperty(this.fault.system, field);
    }
  }
}

function continueList(list: OpenList, text: string): boolean {
  const last = list.items.at(-1);
  const isOpen = list.items.length > list.settled;
  if (list.name === 'serials' || (list.name === 'classes' && /^[a-z]+\.\S+(?: .*%)?$/.test(text))) {
    list.items.push({ text });
  } else if (list.name === 'classes') {
    return false;
  } else if (STATUS.test(text) && isOpen) {
    // One status line covers every item since the one before.
    for (const item of list.items.slice(list.settled)) item.status = text;
    list.settled = list.items.length;
  } else if (isFmri(text) || /^(?:"|\/SYS\b)/.test(text)) {
    list.items.push({ text });
  } else {
    return last !== undefined && isOpen && extendItem(last, text);
  }
  return true;
}

/** A status can share its item's line, as when a paste has joined the two. */
function withOwnStatus(item: Item): Item {
  const match = TRAILING_STATUS.exec(item.text);
  return match ? { ...item, text: item.text.slice(0, match.index), status: match[1] } : item;
}

/** ILOM adds `(Part Number: X)` lines, and manuals and mail programs wrap long FMRIs. */
function extendItem(item: Item, text: string): boolean {
  const { name } = splitCertainty(` ${text}`);
  const field = /^ \(.*\)$/.test(name) ? splitField(name.slice(2, -1)) : undefined;
  if (field) item.properties = withProperty(item.properties, field);
  else if (name.trim().includes(' ')) return false;
  else item.text += name.trim();
  // The certainty, if the line ends in one.
  item.text += ` ${text}`.slice(name.length);
  return true;
}
