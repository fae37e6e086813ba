import type { KeyPath } from '../../text/yaml-tree.js';
import { listOf } from '../spec/defaults.js';
import type { NotificationSpec } from '../spec/types.js';
import { draft, type ElementDraft, eachEntry, eachItem } from './draft.js';
import { valueNode } from './properties.js';

export function notificationElement({ events, via }: NotificationSpec, at: KeyPath): ElementDraft {
  return draft('notification_parameters', at, {}, [
    draft('event', [...at, 'events'], { value: listOf(events).join(',') }),
    eachEntry(via, [...at, 'via'], mechanismElement),
  ]);
}

function mechanismElement(
  name: string,
  { active, ...parameters }: NotificationSpec['via'][string],
  at: KeyPath,
): ElementDraft {
  return draft('type', at, { name, active: active?.toString() }, [eachEntry(parameters, at, parameterElement)]);
}

function parameterElement(name: string, value: string | string[], at: KeyPath): ElementDraft {
  if (typeof value === 'string') return draft('paramval', at, { name, value });
  return draft('parameter', at, { name }, [eachItem(value, at, valueNode)]);
}
