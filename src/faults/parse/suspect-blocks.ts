import type { Component, FaultCase, Suspect } from '../model.js';
import { isFmri, type LabelledLine, splitField, unquote, withProperty } from './syntax.js';

const SUSPECT_HEADING = /^Suspect (\d{1,6}) of (\d{1,6})(?: ?:)?$/;

/** Whether a line belongs only to the layout of later Solaris 11 and ILOM. */
export function opensSuspectLayout(text: string): boolean {
  return /^(?:Problem Status|Diag Engine) ?:|^System(?: Component)?$/.test(text) || SUSPECT_HEADING.test(text);
}

/**
 * Reads that layout, which Oracle's "Managing Faults, Defects, and Alerts" shows. Status, Name and Serial_Number recur,
 * so a field belongs to the heading above it. Indentation is not used: it differs by release, and pastes lose it.
 *
 *     Suspect 1 of 1 :
 *        Problem class : fault.io.disk.predictive-failure
 *        FRU
 *          Status      : faulty
 *          Location    : "/SYS/HDD5"
 */
export class SuspectBlocks {
  #announced = 0;
  #suspect: Suspect | undefined;
  #component: Component | undefined;
  #assign: (field: LabelledLine) => void = (field) => this.#setOnCase(field);
  #lastField: LabelledLine | undefined;

  constructor(private readonly fault: FaultCase) {}

  /** Returns whether the line was understood. */
  read(text: string): boolean {
    if (this.#readHeading(text)) {
      this.#lastField = undefined;
      return true;
    }
    const field = splitField(text) ?? this.#unwrap(text);
    if (field) this.#assign(field);
    this.#lastField = field;
    return field !== undefined;
  }

  /** Fewer suspects came than the headings announced. */
  get lacksSuspects(): boolean {
    return this.fault.suspects.length < this.#announced;
  }

  /** Lists the suspects' resources and parts on the case, as the flat layout does. */
  close(): void {
    const { fault } = this;
    for (const { affects, status, certainty, fru, resource } of fault.suspects) {
      if (affects) fault.affected.push({ fmri: affects, status });
      if (resource) fault.problemIn.push(resource);
      if (fru) fault.frus.push({ ...fru, certainty });
    }
    fault.host ??= fault.systemComponent?.Server_Name ?? fault.system?.Server_Name;
  }

  #readHeading(text: string): boolean {
    const { fault } = this;
    const suspect = this.#suspect;
    const component = this.#component;
    const announced = SUSPECT_HEADING.exec(text)?.[2];
    if (announced !== undefined) {
      this.#openSuspect(Number(announced));
    } else if (text === 'System' || text === 'System Component') {
      const key = text === 'System' ? 'system' : 'systemComponent';
      this.#assign = (field) => {
        fault[key] = withProperty(fault[key], field);
      };
    } else if (suspect && (text === 'FRU' || text === 'Resource')) {
      const opened: Component = {};
      suspect[text === 'FRU' ? 'fru' : 'resource'] = opened;
      this.#component = opened;
      this.#assign = (field) => setOnComponent(opened, field);
    } else if (component && text === 'Chassis') {
      this.#assign = (field) => {
        // Solaris 11.1 prints the part's status last, beneath Chassis.
        if (field.name === 'Status') component.status ??= field.value;
        else component.chassis = withProperty(component.chassis, field);
      };
    } else {
      return false;
    }
    return true;
  }

  #openSuspect(announced: number): void {
    const suspect: Suspect = {};
    this.fault.suspects.push(suspect);
    this.#announced = announced;
    this.#suspect = suspect;
    this.#component = undefined;
    this.#assign = (field) => setOnSuspect(suspect, field);
  }

  #setOnCase(field: LabelledLine): void {
    const { fault } = this;
    if (field.name === 'Problem Status') {
      fault.injected ||= field.value.includes('[injected]');
      fault.status = field.value.replace('[injected]', '').trim();
    } else if (field.name === 'Diag Engine') fault.diagEngine = field.value;
    else if (field.name === 'Host') fault.host = field.value;
    else fault.system = withProperty(fault.system, field);
  }

  /** Manuals and mail programs wrap a long FMRI onto the next line. */
  #unwrap(text: string): LabelledLine | undefined {
    const last = this.#lastField;
    if (!last || text.includes(' ') || last.value.length > 2000) return undefined;
    const canGoOn = last.value === '' || (isFmri(unquote(last.value)) && !last.value.endsWith('"'));
    return canGoOn ? { name: last.name, value: last.value + text } : undefined;
  }
}

function setOnSuspect(suspect: Suspect, field: LabelledLine): void {
  const { name, value } = field;
  if (name === 'Fault class' || name === 'Problem class') suspect.class = value;
  else if (name === 'Certainty' && /^\d{1,3}%$/.test(value)) suspect.certainty = Number.parseInt(value, 10);
  else if (name === 'Affects') suspect.affects = unquote(value);
  else if (name === 'Problem in') suspect.resource = { fmri: unquote(value) };
  else if (name === 'Status' && suspect.resource) suspect.resource.status = value;
  else if (name === 'Status') suspect.status = value;
  else suspect.properties = withProperty(suspect.properties, field);
}

function setOnComponent(component: Component, field: LabelledLine): void {
  const value = unquote(field.value);
  if (field.name === 'Status') component.status = value;
  else if (field.name === 'Location') component.label = value;
  else if (field.name === 'FMRI' || (field.name === 'Name' && isFmri(value))) component.fmri = value;
  else component.properties = withProperty(component.properties, field);
}
