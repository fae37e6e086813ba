import type { SpecDiagnostic } from '../spec/problem.js';

const HELP_FOR_SPECS: [xml: RegExp, spec: string][] = [
  [/^Add <exec_method type="method" name="(\w+)".*/, 'Add `$1`.'],
  [/^Add <propval name="([^"]*)" type="(\w+)".*/, 'Add the $2 property `$1` under `properties`.'],
  [/^Add <property_group name="([^"]*)" type="([^"]*)".*/, 'Add `$1`, of type $2, under `property_groups`.'],
  [/^Add <create_default_instance[^>]*>/, 'List some under `instances`'],
  [/ in a `method_context`/, ''],
];

const EARLIER_LINE = /(?:`\w+` on |(?<=from ))line (\d+)$/;
const DEFINED_BY_ITSELF = /^(`\w+`) is already defined by \1$/;

/** The validator advises in XML, which the author of a spec never sees. */
export function helpForSpec(help: string): string {
  const [xml, spec] = HELP_FOR_SPECS.find(([pattern]) => pattern.test(help)) ?? [];
  return xml && spec !== undefined ? help.replace(xml, spec) : help;
}

/** Names a key of the spec where the validator names a line of the XML. */
export function messageForSpec(message: string, keyOnLine: (line: number) => string): string {
  const reworded = message.replace(EARLIER_LINE, (_, line: string) => {
    const key = keyOnLine(Number(line));
    return key ? `\`${key}\`` : 'a default';
  });
  return reworded.replace(DEFINED_BY_ITSELF, '$1 is defined twice');
}

/** A start method brings a default stop method, so whoever lacks both need only add the first. */
export function withoutImpliedStop(diagnostics: SpecDiagnostic[]): SpecDiagnostic[] {
  const lacksStart = diagnostics.some(({ help }) => help === 'Add `start`.');
  return lacksStart ? diagnostics.filter(({ help }) => help !== 'Add `stop`.') : diagnostics;
}
