import { changeStep, type Step } from '../../../host/plan.js';
import { scriptArgv } from '../../commands.js';
import type { ServiceProperty } from '../../parse/svcprop.js';
import { maskProperty } from '../../properties/masking.js';
import { groupNameOf } from '../../properties/names.js';
import { typeForNewGroup } from '../../properties/template.js';
import { type Edit, newGroupType, protectedGroupsFor, secretsOfEdits, storedAfter } from './edits.js';
import { editedEntity, type PropertyTarget, viewOf } from './target.js';

/** The commands go on standard input, since svccfg parses its arguments again, and cuts them when long or not ASCII. */
export function scriptStep(target: PropertyTarget, edits: readonly Edit[]): Step {
  const groups = protectedGroupsFor(target, edits);
  const entity = editedEntity(target);
  const script = (shown: (property: ServiceProperty) => ServiceProperty) => {
    const lines = [
      ...groupsToAdd(target, edits).map((group) => `addpg ${group} ${newGroupType(target, group)}`),
      ...edits.map(({ name, after }) => (after ? setprop(target, shown(after)) : `delprop ${name}`)),
      ...groupsToDelete(target, edits).map((group) => `delpg ${group}`),
    ];
    return `${lines.join('\n')}\n`;
  };
  return changeStep(scriptArgv(entity.fmri), {
    input: script((property) => property),
    shownInput: script((property) => maskProperty(property, groups)),
    secrets: secretsOfEdits(target, edits),
  });
}

/** The type is always given and every value quoted. Within quotes, only `"` and `\` take a backslash (svccfg.l). */
function setprop(target: PropertyTarget, { name, type, values }: ServiceProperty): string {
  const quoted = values.map((value) => `"${value.replace(/["\\]/g, '\\$&')}"`);
  // Oracle documents this way to clear a property, which is a syntax error elsewhere.
  const clearsInPlace = values.length === 0 && editedEntity(target).properties.get(name)?.type === type;
  if (clearsInPlace && target.host.facts.platform === 'solaris11') return `setprop ${name} =`;
  return `setprop ${name} = ${type}: ${quoted.length === 1 ? quoted[0] : `(${quoted.join(' ')})`}`;
}

function groupsToAdd(target: PropertyTarget, edits: readonly Edit[]): string[] {
  const wanted = new Set(edits.filter(({ after }) => after).map(({ name }) => groupNameOf(name)));
  return [...wanted].filter((group) => !editedEntity(target).groups.has(group));
}

/** An emptied group goes too, if a later `set` would make it again as it was. So an undo leaves no trace. */
function groupsToDelete(target: PropertyTarget, edits: readonly Edit[]): string[] {
  const view = viewOf(target);
  const { groups, layers } = editedEntity(target);
  const left = [...storedAfter(target, view, edits)[target.level].properties.keys(), ...groups.keys()];
  const isEmptied = (group: string) => !left.some((name) => name.startsWith(`${group}/`));
  const isMadeAlike = (group: string) => {
    const inherited = target.level === 'instance' ? view.service.groups.get(group) : undefined;
    const own = groups.get(group);
    return own?.isPersistent && own.type === (inherited?.type ?? typeForNewGroup(view, group));
  };
  // On Solaris 11, deleting a group that a file delivers would mask it for good.
  const isLocal = (group: string) =>
    target.host.facts.platform !== 'solaris11' ||
    edits.every(({ name }) => groupNameOf(name) !== group || layers.get(name) === 'admin');
  const touched = new Set(edits.map(({ name }) => groupNameOf(name)));
  return [...touched].filter((group) => isEmptied(group) && isMadeAlike(group) && isLocal(group));
}
