import { validateManifest } from '../../../src/manifest/validate/validate.js';

// Builders of synthetic manifests.

export const DOCTYPE = '<!DOCTYPE service_bundle SYSTEM "/usr/share/lib/xml/dtd/service_bundle.dtd.1">';
export const INSTANCE = '<create_default_instance enabled="false"/>';

export const method = (name: string, exec: string, inner = '') =>
  `<exec_method type="method" name="${name}" exec="${exec}" timeout_seconds="60">${inner}</exec_method>`;
export const METHODS = `${method('start', '/opt/web/run')}\n${method('stop', ':kill')}`;

export const bundle = (content: string, type = 'manifest') =>
  `<?xml version="1.0"?>\n${DOCTYPE}\n<service_bundle type="${type}" name="web">\n${content}\n</service_bundle>\n`;
export const service = (content: string, name = 'site/web') =>
  `<service name="${name}" type="service" version="1">\n${content}\n</service>`;
export const group = (content: string, name = 'config', type = 'application') =>
  `<property_group name="${name}" type="${type}">${content}</property_group>`;
export const propval = (name: string, type: string, value: string) =>
  `<propval name="${name}" type="${type}" value="${value}"/>`;
export const dependency = (fmri: string, { name = 'needs', type = 'service', grouping = 'require_all' } = {}) =>
  `<dependency name="${name}" grouping="${grouping}" restart_on="none" type="${type}"><service_fmri value="${fmri}"/></dependency>`;
export const dependent = (fmri: string, name = 'wanted', inner = '') =>
  `<dependent name="${name}" grouping="require_all" restart_on="none"><service_fmri value="${fmri}"/>${inner}</dependent>`;
export const template = (content: string, text = 'Web') =>
  `<template><common_name><loctext xml:lang="C">${text}</loctext></common_name>${content}</template>`;
export const include = (href: string, inner = '') =>
  `<xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="${href}">${inner}</xi:include>`;

/** A valid manifest, with more before or after its methods. */
export function manifest({ before = '', methods = METHODS, after = '', name = 'site/web' } = {}) {
  return bundle(service([INSTANCE, before, methods, after].filter(Boolean).join('\n'), name));
}

export async function rulesOf(source: string | Uint8Array, options = {}) {
  return (await validateManifest(source, options)).diagnostics.map(({ rule }) => rule);
}
