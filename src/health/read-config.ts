import { inputName, readText } from '../files/read-input.js';
import type { CheckConfig, Threshold } from '../sources/check-config.js';
import { DEFAULT_CONFIG } from '../sources/check-config.js';
import { InputError, inFile } from '../text/errors.js';
import { MEGABYTE } from '../text/format.js';
import { checkShape } from '../text/shape.js';
import { parseYaml } from '../text/yaml.js';
import { Budget, placeOf, plainValue, type YamlNode } from '../text/yaml-tree.js';
import { configSchema, type WrittenThreshold } from './config-schema.js';

const MAX_BYTES = MEGABYTE / 4;
const SECTIONS = [...Object.keys(configSchema.shape), ...Object.keys(DEFAULT_CONFIG.thresholds), 'scrubAgeDays'];
const NO_LIMIT: Threshold = { warning: Number.POSITIVE_INFINITY, critical: Number.POSITIVE_INFINITY };
const SUBJECT = 'configuration';

export function readConfig(path: string): CheckConfig {
  const text = readText(path, { maxBytes: MAX_BYTES });
  return inFile(inputName(path), () => parseConfig(text));
}

/** Reads YAML, and so JSON. */
export function parseConfig(source: string): CheckConfig {
  // Text copied from a web page is indented with no-break spaces, and no value here needs one.
  const root = parseYaml(source.replaceAll('\u00a0', ' '), { budget: new Budget(SUBJECT), isAllText: true });
  if (!root || root.value === '') return DEFAULT_CONFIG;
  dropEmptySections(root);
  const { value, problems } = checkShape(configSchema, plainValue(root), { subject: `the ${SUBJECT}` });
  if (problems) {
    const [{ path = [], message = '', help } = {}] = problems;
    throw new InputError(message, { ...placeOf(root, path), help });
  }
  const thresholdOf = (key: keyof CheckConfig['thresholds']) => {
    const { warning, critical } = withDefaults(
      value.thresholds?.[key] ?? {},
      DEFAULT_CONFIG.thresholds[key] ?? NO_LIMIT,
    );
    if (warning <= critical) return { warning, critical };
    const place = placeOf(root, ['thresholds', key, 'warning']);
    throw new InputError(`warning (${warning}) is above critical (${critical})`, place);
  };
  return {
    thresholds: {
      poolCapacity: thresholdOf('poolCapacity'),
      dhcpUtilisation: thresholdOf('dhcpUtilisation'),
      ...(value.thresholds?.scrubAgeDays && { scrubAgeDays: thresholdOf('scrubAgeDays') }),
    },
    requiredServices: value.requiredServices ?? [],
    ...(value.requiredZones && { requiredZones: value.requiredZones }),
    ...(value.ignoredZones && { ignoredZones: value.ignoredZones }),
    accept: (value.accept ?? []).map((item) => (typeof item === 'string' ? { id: item } : item)),
  };
}

/** A section whose entries are all commented out is as good as absent. */
function dropEmptySections({ value: sections }: YamlNode): void {
  if (!(sections instanceof Map)) return;
  for (const [key, section] of sections) {
    if (section.value === '' && SECTIONS.includes(key)) sections.delete(key);
    else if (key === 'thresholds') dropEmptySections(section);
  }
}

/** With only one of the two given, the other moves as far as it must to keep their order. */
function withDefaults(written: WrittenThreshold, defaults: Threshold): Threshold {
  const [givenWarning, givenCritical] = [written.warning, written.critical].map((percent) =>
    percent === undefined ? undefined : Number.parseFloat(String(percent)),
  );
  const warning = givenWarning ?? Math.min(defaults.warning, givenCritical ?? defaults.warning);
  return { warning, critical: givenCritical ?? Math.max(defaults.critical, warning) };
}
