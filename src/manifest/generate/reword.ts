const HELP_FOR_SPECS: [xml: RegExp, spec: string][] = [
  [/^Add <exec_method type="method" name="(\w+)".*/, 'Add `$1`.'],
  [/^Add <propval name="([^"]*)" type="(\w+)".*/, 'Add the $2 property `$1` under `properties`.'],
  [/^Add <property_group name="([^"]*)" type="([^"]*)".*/, 'Add `$1`, of type $2, under `property_groups`.'],
  [/^Add <create_default_instance[^>]*>/, 'List some under `instances`'],
  [/ in a `method_context`/, ''],
];

const EARLIER_LINE = /(?:`\w+` on |(?<=from ))line (\d+)$/;

/** The validator advises in XML, which the author of a spec never sees. */
export function helpForSpec(help: string): string {
  const [xml, spec] = HELP_FOR_SPECS.find(([pattern]) => pattern.test(help)) ?? [];
  return xml && spec !== undefined ? help.replace(xml, spec) : help;
}

/** Names a key of the spec where the validator names a line of the XML. */
export function messageForSpec(message: string, keyOnLine: (line: number) => string): string {
  return message.replace(EARLIER_LINE, (_, line: string) => {
    const key = keyOnLine(Number(line));
    return key ? `\`${key}\`` : 'a default';
  });
}
