import type { PlanRun, Step } from '../../../host/plan.js';
import { ownPropertiesCommand } from '../../commands.js';
import { append } from '../../graph.js';
import type { ServiceProperty } from '../../parse/svcprop.js';
import { currentProperty } from '../../properties/configuration.js';
import { secretsIn } from '../../properties/masking.js';
import { assignmentWords, editCommand } from '../../properties/set-command.js';
import { isPrintable } from '../../properties/values.js';
import { fileNameOf } from '../plan.js';
import { type Edit, protectedGroupsFor, storedAfter } from './edits.js';
import { editedEntity, type PropertyTarget, viewOf } from './target.js';

export interface WayBack {
  /** Keeps the old values that no command line may or can hold. */
  steps: Step[];
  commands(run: PlanRun): string[];
}

const LONGEST_INLINE = 1000;

export function wayBack(target: PropertyTarget, edits: readonly Edit[], { restart = false } = {}): WayBack {
  const { fmri, properties } = editedEntity(target);
  const groups = protectedGroupsFor(target, edits);
  const old = edits.flatMap(({ name }) => properties.get(name) ?? []);
  const added = edits.filter(({ name }) => !properties.has(name)).map(({ name }) => name);
  const fitsLine = (property: ServiceProperty) =>
    secretsIn(property, groups).length === 0 &&
    property.values.every(isPrintable) &&
    property.values.join().length <= LONGEST_INLINE;
  const toKeep = old.filter((property) => !fitsLine(property));

  // `--type` holds for a whole command, so there is one for each type that has to be named.
  const after = storedAfter(target, viewOf(target), edits);
  const byType = new Map<string, string[]>();
  for (const property of old.filter(fitsLine)) {
    const keepsType = currentProperty(after, property.name)?.type === property.type;
    for (const word of assignmentWords(property)) append(byType, keepsType ? '' : property.type, word);
  }
  const copy = ownPropertiesCommand(fmri, ['-t', ...toKeep.flatMap(({ name }) => ['-p', name])]);
  const copyStep = { command: { ...copy, privileged: true }, saveAs: `${fileNameOf(fmri)}.properties` };
  return {
    steps: toKeep.length > 0 ? [copyStep] : [],
    commands({ saved }) {
      const sets = [
        ...[...byType].map(([type, words]) => [...words, ...(type ? ['--type', type] : [])]),
        ...saved.map((path) => ['--from', path]),
      ];
      const calls = [
        ...sets.map((words) => ({ verb: 'set' as const, words })),
        ...(added.length > 0 ? [{ verb: 'unset' as const, words: added }] : []),
      ];
      return calls.map(({ verb, words }, index) => {
        const restarts = restart && index === calls.length - 1;
        return editCommand(target.host.origin, verb, fmri, [...words, ...(restarts ? ['--restart'] : [])]);
      });
    },
  };
}
