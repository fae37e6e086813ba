import { byteLength } from '../../manifest/model/names.js';
import { MAX_COUNT, parseCount, parseInteger } from '../../manifest/model/numbers.js';
import { isValueType, MAX_VALUE_BYTES, satisfiesType, valueProblem } from '../../manifest/model/values.js';
import { alternatives } from '../../manifest/model/wording.js';
import { SolopsError } from '../../text/errors.js';
import { counted } from '../../text/format.js';
import type { Platform } from '../../text/platform-names.js';
import { didYouMean } from '../../text/suggest.js';
import type { ServiceProperty } from '../parse/svcprop.js';
import type { PropertyTemplate } from './template.js';
import { formatValues } from './values.js';

export interface ValueCheck {
  property: ServiceProperty;
  template: PropertyTemplate | undefined;
  platform: Platform;
  /** No message may cite the value. */
  isSecret: boolean;
}

interface Problem {
  /** Follows the value: "is not a valid count". */
  fault: string;
  help?: string;
}

const LONE_SURROGATE = /\p{Surrogate}/u;
const NUMBER_TYPES = ['count', 'integer', 'time'];

/** Refuses what svccfg would refuse, cut or read as another value, and what the template forbids, which svccfg takes. */
export function checkPropertyValues({ property, template, platform, isSecret }: ValueCheck): void {
  const { name, type, values } = property;
  if (!isValueType(type) || (type === 'net_address' && platform === 'solaris10')) {
    const help = 'The usual types are astring, ustring, count, integer and boolean.';
    throw new SolopsError(`${name}: this host has no type "${type}"`, { help });
  }
  if (template) checkShape(property, template);
  for (const value of values) {
    const problem = storageProblem(type, value, platform) ?? (template && constraintProblem(type, value, template));
    if (!problem) continue;
    const cited = isSecret || value.length > 80 ? 'the value' : formatValues([value]);
    throw new SolopsError(`${name}: ${cited} ${problem.fault}`, { help: problem.help });
  }
}

function checkShape({ name, type, values }: ServiceProperty, template: PropertyTemplate): void {
  const { owner, cardinality } = template;
  if (template.type !== '' && !satisfiesType(type, template.type)) {
    const help = `Give --type ${template.type}.`;
    throw new SolopsError(`${name}: ${owner} says that its type is ${template.type}, not ${type}`, { help });
  }
  if (!cardinality || (values.length >= cardinality.min && values.length <= cardinality.max)) return;
  const { min, max } = cardinality;
  const bounds = min === max ? `exactly ${min}` : `from ${min} to ${max}`;
  const wanted = max === MAX_COUNT ? `at least ${min}` : bounds;
  throw new SolopsError(`${name}: that is ${counted(values.length, 'value')}, but ${owner} wants ${wanted}`);
}

function storageProblem(type: string, value: string, platform: Platform): Problem | undefined {
  if (value.includes('\0') || LONE_SURROGATE.test(value)) return { fault: 'holds a character that SMF cannot store' };
  if (type !== 'opaque' && byteLength(value) > MAX_VALUE_BYTES) {
    return { fault: `has ${byteLength(value)} bytes, and svccfg would cut it to ${MAX_VALUE_BYTES}` };
  }
  // A line break that the quotes failed to protect would start another command.
  if (platform === 'solaris11' && value.includes('\n')) {
    const help = 'Oracle does not document how svccfg reads one. Set it in a profile, with `solops import`.';
    return { fault: 'holds a line break', help };
  }
  const help =
    valueProblem(type, value, platform) ?? (NUMBER_TYPES.includes(type) ? numberHelp(type, value) : undefined);
  return help === undefined ? undefined : { fault: `is not a valid ${type}`, help };
}

/** setprop reads 010 as 8, and a count of -1 as 2^64-1. */
function numberHelp(type: string, value: string): string | undefined {
  if (type === 'count' && value.trim().startsWith('-')) return 'A count cannot be negative.';
  if (/^[+-]?0\d/.test(value)) return 'Leave out the leading zero, which svccfg takes to mean octal.';
  return /^[+-]?\d+(?:\.\d+)?$/.test(value) ? undefined : 'Write a decimal number.';
}

function constraintProblem(type: string, value: string, template: PropertyTemplate): Problem | undefined {
  const { owner, ranges, allowed } = template;
  const parse = type === 'count' ? parseCount : parseInteger;
  const number = type === 'count' || type === 'integer' ? parse(value) : undefined;
  const isWithin = (range: string) => {
    const [min, max] = range.split(',').map((bound) => parse(bound, 'any'));
    return number === undefined || min === undefined || max === undefined || (number >= min && number <= max);
  };
  if (ranges?.length && !ranges.some(isWithin)) {
    const help = `Use a value in ${alternatives(ranges.map((range) => range.replace(',', '..')))}.`;
    return { fault: `is outside the range that ${owner} allows`, help };
  }
  const isListed = (listed: string) => listed === value || (number !== undefined && parse(listed, 'any') === number);
  if (!allowed?.length || type === 'boolean' || allowed.some(isListed)) return undefined;
  const guess = number === undefined ? didYouMean(value, allowed) : undefined;
  return { fault: `is not a value that ${owner} allows`, help: guess ?? `Use ${alternatives(allowed)}.` };
}
