import { defaultDependencyType } from '../spec/defaults.js';
import type { XmlElement } from '../xml/tree.js';
import {
  byName,
  childValue,
  compact,
  type Fields,
  flagOf,
  readEach,
  shortened,
  unless,
  valueAttributes,
} from './attributes.js';
import { contextFields, methodFields } from './methods.js';
import { groupFields, propertyFields } from './properties.js';
import { templateFields } from './template.js';

const IGNORABLE = ['core', 'signal', 'core,signal', 'signal,core'];

/** What services and instances have in common, in the order in which a reader wants it. */
export function scopeFields(scope: XmlElement): Fields {
  const { properties, property_groups } = propertyFields(scope);
  const take = (name: string, isWanted: (value: string) => boolean = () => true) => {
    const value = properties[name];
    if (typeof value !== 'string' || !isWanted(value)) return undefined;
    delete properties[name];
    return value;
  };
  const { common_name, description, ...documentation } = templateFields(scope.child('template'));
  const restarter = scope.child('restarter');
  return {
    common_name,
    description,
    restarter: restarter && childValue(restarter, 'service_fmri'),
    // `model: contract` may write no property, so a stated one stays a property.
    model: take('startd/duration', (duration) => duration === 'child' || duration === 'transient'),
    ...methodFields(scope),
    ...contextFields(scope),
    ignore_error: take('startd/ignore_error', (errors) => IGNORABLE.includes(errors)),
    dependencies: byName(scope.childrenNamed('dependency'), dependencyOf),
    dependents: byName(scope.childrenNamed('dependent'), dependentOf),
    authorizations: unlessEmpty({
      action: take('general/action_authorization'),
      value: take('general/value_authorization'),
      modify: take('general/modify_authorization'),
    }),
    properties: unlessEmpty(properties),
    property_groups: unlessEmpty(property_groups),
    notifications: readEach(scope.childrenNamed('notification_parameters'), notificationOf),
    logfile_permissions: scope.child('logfile_attributes')?.attribute('permissions'),
    ...documentation,
  };
}

function unlessEmpty(fields: Fields): Fields | undefined {
  const stated = compact(fields);
  return Object.keys(stated).length > 0 ? stated : undefined;
}

function dependencyOf(dependency: XmlElement): unknown {
  // To svccfg a bare /a/b is a service, but to a spec it is a file.
  const fmris = valueAttributes(dependency.childrenNamed('service_fmri')).map((fmri) =>
    fmri.startsWith('/') && dependency.attribute('type') === 'path' ? `svc:${fmri}` : fmri,
  );
  const fields = {
    fmri: fmris.length === 1 ? fmris[0] : fmris,
    grouping: unless('require_all', dependency.attribute('grouping')),
    restart_on: unless('none', dependency.attribute('restart_on')),
    type: unless(defaultDependencyType(fmris), dependency.attribute('type')),
    ...groupFields([dependency]),
  };
  return shortened(fields, 'fmri');
}

function dependentOf(dependent: XmlElement): unknown {
  const fields = {
    fmri: childValue(dependent, 'service_fmri'),
    grouping: unless('optional_all', dependent.attribute('grouping')),
    restart_on: unless('none', dependent.attribute('restart_on')),
    override: flagOf(dependent, 'override'),
    ...groupFields([dependent]),
  };
  return shortened(fields, 'fmri');
}

function notificationOf(notification: XmlElement): Fields {
  const parameterOf = (parameter: XmlElement) => parameter.attribute('value') ?? valueAttributes(parameter.children);
  const mechanismOf = (mechanism: XmlElement) => ({
    ...(mechanism.attribute('active') === 'false' && { active: false }),
    ...byName(mechanism.children, parameterOf),
  });
  return { events: childValue(notification, 'event'), via: byName(notification.childrenNamed('type'), mechanismOf) };
}
