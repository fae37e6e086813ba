// svccfg's subcommands for groups and properties.

import {
  currentGroups,
  dropProperty,
  editableGroups,
  findGroup,
  findProperty,
  instanceNamed,
  newGroup,
  putProperty,
  refreshSnapshot,
  storedGroups,
} from './groups.js';
import { type Group, type Machine, type Property, serviceOf } from './repository.js';
import { STORED_FORMS } from './values.js';

export interface Token {
  kind: 'word' | 'string' | 'sign';
  text: string;
}

/** It returns what it prints. */
type Subcommand = (machine: Machine, fmri: string, tokens: Token[]) => string[] | undefined;

export const SYNTAX_ERROR = 'Syntax error.';
const NAME = /^(?:[A-Za-z][\w.-]*,)?[A-Za-z][\w-]*$/;

/** What a subcommand throws to end svccfg with that message. */
export class Refusal extends Error {}

export function refuse(message: string): never {
  throw new Refusal(message);
}

function groupsToChange({ repository }: Machine, fmri: string): Group[] {
  return repository.denied ? refuse('Permission denied.') : editableGroups(repository, fmri);
}

const requireGroup = (groups: Group[], name: string): Group =>
  findGroup(groups, name) ?? refuse(`No such property group "${name}".`);

function readValue(tokens: Token[], isSolaris11: boolean): { type?: string; items: Token[]; isList: boolean } {
  const typed = tokens.length > 1 && tokens[0]?.kind === 'word';
  const type = typed ? tokens[0]?.text : undefined;
  const rest = tokens.slice(typed ? 1 : 0);
  const isList = rest.length > 1 && rest[0]?.text === '(' && rest.at(-1)?.text === ')';
  const items = isList ? rest.slice(1, -1) : rest;
  const isCleared = isSolaris11 && tokens.length === 0;
  if (items.some(({ kind }) => kind === 'sign') || (!isList && !isCleared && items.length !== 1)) refuse(SYNTAX_ERROR);
  if (type !== undefined && !(type.endsWith(':') && Object.hasOwn(STORED_FORMS, type.slice(0, -1)))) {
    refuse(`Unknown type "${type}".`);
  }
  return { type: type?.slice(0, -1), items, isList };
}

function setprop(machine: Machine, fmri: string, [path, equals, ...rest]: Token[]): undefined {
  const { repository } = machine;
  if (!path || equals?.text !== '=') refuse(SYNTAX_ERROR);
  const { type: given, items, isList } = readValue(rest, repository.platform === 'solaris11');
  const [groupName = '', name] = path.text.split('/');
  if (name === undefined) refuse("Property names must contain a `/'.");
  const group = requireGroup(groupsToChange(machine, fmri), groupName);
  if (!NAME.test(name)) refuse(`Invalid property name "${name}".`);
  const known =
    findProperty(group, name) ?? findProperty(findGroup(storedGroups(repository, serviceOf(fmri)), groupName), name);
  const type = given ?? known?.[1] ?? refuse('Type required for new properties.');
  if (isList && type.endsWith('string') && items.some(({ kind }) => kind !== 'string')) {
    refuse(`Multiple string values or string values with spaces must be quoted with '"'.`);
  }
  const values = items.map(({ text }) => STORED_FORMS[type]?.(text) ?? refuse(`Invalid "${type}" value "${text}".`));
  putProperty(group, [name, type, ...values]);
  group.customised = [...(group.customised ?? []), name];
}

function addpg(machine: Machine, fmri: string, tokens: Token[]): undefined {
  const [name, type, flags] = tokens.map(({ text }) => text);
  if (name === undefined || type === undefined) refuse(SYNTAX_ERROR);
  if (!NAME.test(name) || !NAME.test(type)) refuse('Name, type, or flags are invalid.');
  const groups = groupsToChange(machine, fmri);
  if (findGroup(currentGroups(machine.repository, fmri), name)) refuse('Property group already exists.');
  groups.push({ ...newGroup(name, type), isNonPersistent: flags === 'P' });
}

/** Without a slash it deletes a whole group, as delpg does. */
function delprop(machine: Machine, fmri: string, [path]: Token[]): undefined {
  const [groupName = '', name] = path?.text.split('/') ?? refuse(SYNTAX_ERROR);
  const groups = groupsToChange(machine, fmri);
  const group = requireGroup(groups, groupName);
  if (name === undefined) groups.splice(groups.indexOf(group), 1);
  else if (!NAME.test(name)) refuse(`Invalid property name "${name}".`);
  else if (!findProperty(group, name)) refuse(`No such property ${groupName}/${name}.`);
  else dropProperty(group, name);
}

const matcher =
  (glob: string = '*'): ((name: string) => boolean) =>
  (name) =>
    new RegExp(`^${glob.replaceAll('*', '.*')}$`).test(name);

const groupRow = ({ name, type, isNonPersistent }: Group): [string, string] => [
  name,
  isNonPersistent ? `${type}\tNONPERSISTENT` : type,
];

function aligned(rows: [string, string][]): string[] {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, rest]) => `${name.padEnd(width)}  ${rest}`);
}

function listpg({ repository }: Machine, fmri: string, [glob]: Token[]): string[] {
  const matches = matcher(glob?.text);
  return aligned(
    currentGroups(repository, fmri)
      .filter(({ name }) => matches(name))
      .map(groupRow),
  );
}

function listedValues([, type, ...values]: Property): string {
  const needsQuotes = (value: string) => (values.length > 1 && type.endsWith('string')) || /[ \t\n"()]/.test(value);
  return values.map((value) => ` ${needsQuotes(value) ? `"${value.replace(/["\\]/g, '\\$&')}"` : value}`).join('');
}

function listprop({ repository }: Machine, fmri: string, tokens: Token[]): string[] {
  const hasLayers = tokens[0]?.text === '-l';
  if (hasLayers && repository.platform !== 'solaris11') refuse(SYNTAX_ERROR);
  const matches = matcher(tokens[hasLayers ? 2 : 0]?.text);
  const rows = currentGroups(repository, fmri).flatMap((group) => {
    const layerOf = (name: string) => (group.customised?.includes(name) ? 'admin' : 'manifest');
    const row = (property: Property): [string, string] => {
      const layer = hasLayers ? ` ${group.isNonPersistent ? '<none>' : layerOf(property[0])} ` : '';
      return [`${group.name}/${property[0]}`, `${property[1].padEnd(7)} ${layer}${listedValues(property)}`];
    };
    const properties = group.properties.map(row);
    return matches(group.name) ? [groupRow(group), ...properties] : properties.filter(([name]) => matches(name));
  });
  return aligned(rows);
}

function refresh({ repository }: Machine, fmri: string): undefined {
  if (!instanceNamed(repository, fmri)) refuse('Instance not selected.');
  refreshSnapshot(repository, fmri);
}

export const SUBCOMMANDS = new Map<string, Subcommand>(
  Object.entries({ setprop, addpg, delprop, delpg: delprop, listpg, listprop, refresh }),
);
