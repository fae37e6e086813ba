import { type Origin, solopsCommand } from '../../host/origin.js';
import { operand } from '../../host/quote.js';
import { requireLoaded, type Source } from '../../host/source.js';
import { SolopsError } from '../../text/errors.js';
import { caseKey, componentName, componentsOfCase, isFaulty, requireCase } from '../cases.js';
import type { FaultCase, FaultReport } from '../model.js';
import { isUuid } from '../parse/syntax.js';
import type { Repair, RepairVerb } from './repair.js';

export interface RepairChoice {
  /** What to call it: the label, where there is one. */
  name: string;
  /** What to give fmadm. */
  part: string;
}

interface RepairRequest {
  target: string;
  /** Limits an acquittal to this case. */
  uuid?: string;
  origin?: Origin;
}

// Shorter than this, a label such as "A1" could pass for the start of a UUID.
const UUID_START = /^[0-9a-f]{4}[0-9a-f-]{0,32}$/i;

/** What can be marked repaired or replaced in a case: its faulty parts or, if it names none, its resources. */
export function repairChoices(fault: FaultCase): RepairChoice[] {
  const lists = [fault.frus, fault.affected, fault.problemIn];
  const components = lists.map((list) => list.filter(isFaulty)).find((list) => list.length > 0) ?? lists.flat();
  return components.flatMap((component) => {
    const name = componentName(component);
    // Two enclosures can both have a "Slot 05", so the FMRI is the safer operand.
    return name ? [{ name, part: component.fmri || name }] : [];
  });
}

/** Turns what a user typed (a label, an FMRI, or a case's UUID or its start) into what fmadm takes. */
export function chooseRepair(
  verb: RepairVerb,
  faults: Source<FaultReport>,
  { target, uuid, origin }: RepairRequest,
): Repair {
  operand(target, 'FMRI, label or UUID');
  const components = faults.status === 'loaded' ? faults.value.cases.flatMap(componentsOfCase) : [];
  const caseOf = (start: string) => requireCase(requireLoaded(faults).cases, start, origin);
  const wholeUuid = (typed: string) => (isUuid(typed) ? typed.toLowerCase() : caseKey(caseOf(typed)));
  const part = target.replace(/^svc:\/(?!\/)/, 'svc:///');
  if (verb === 'acquit' && uuid !== undefined) return { verb, part, uuid: wholeUuid(operand(uuid, 'UUID')) };
  if (!UUID_START.test(target) || components.some(({ label }) => label === target)) return { verb, part };
  if (verb === 'acquit') return { verb, uuid: wholeUuid(target) };
  return { verb, part: onlyPart(caseOf(target), origin) };
}

function onlyPart(fault: FaultCase, origin: Origin | undefined): string {
  const choices = repairChoices(fault);
  const [first] = choices;
  if (first && choices.length === 1) return first.part;
  if (!first) {
    throw new SolopsError(`case ${caseKey(fault)} names no part`, {
      help: `It can only be acquitted: ${solopsCommand(origin, 'fault', 'acquit', caseKey(fault))}`,
    });
  }
  throw new SolopsError(`case ${caseKey(fault)} has ${choices.length} suspect parts`, {
    help: ['Name one of them:', ...choices.map(({ name }) => `  ${name}`)].join('\n'),
  });
}
