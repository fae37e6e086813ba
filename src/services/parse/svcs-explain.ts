import { type Line, notOutputOf, notUnderstood, outputLines, type ParseWarning } from '../../text/lines.js';
import { checkInstanceCount } from './limits.js';

export interface ExplainedService {
  fmri: string;
  name: string | null;
  zone: string | null;
  alias: string | null;
  state: string | null;
  transitioning: boolean;
  nextState: string | null;
  since: string | null;
  /** The first of `reasons`. */
  reason: string | null;
  reasons: string[];
  /** Each leads from this service to a cause. Only `-v` prints them. */
  paths: string[][];
  see: string[];
  logFile: string | null;
  impact: string | null;
  /** How many dependents are not running. */
  impactedCount: number;
  /** Their names. Only `-v` prints them. */
  impacted: string[];
}

export interface SvcsExplainOutput {
  services: ExplainedService[];
  warnings: ParseWarning[];
}

interface Block {
  opening: Line;
  service: ExplainedService;
  /** The field that a line without a label would continue, and the column where its label starts. */
  field: string;
  indent: number;
}

const OPENING = /^(svc:\/\S+)\s+\((.*)$/s;
const BARE_FMRI = /^svc:\/\S+$/;
const FIELD = /^(Zone|Alias|State|Reason|See|Path|Impact):\s*(.*)$/s;
const STATE = /^([a-z_]+|[?-])(\*)?(?: +transitioning to ([a-z_]+))?(?: +since +(.*))?$/s;

/**
 * Reads `svcs -x` and `svcs -xv`. No output means that svcs found nothing wrong.
 *
 *     svc:/site/api:default (Orders API)
 *      State: offline since Sat Mar  7 02:58:31 2026
 *     Reason: Service svc:/site/db:default is disabled.
 *       Path: svc:/site/api:default
 *               svc:/site/db:default
 *     Impact: This service is not running.
 *
 * From explain.c: a reason that would pass 80 columns wraps after the FMRI, there is one for each cause, and `(?)`
 * stands for a missing name. Solaris 11 writes `offline* transitioning to online since`.
 */
export function parseSvcsExplain(text: string): SvcsExplainOutput {
  const lines = outputLines(text).filter((line) => line.text.trim() !== '');
  const blocks: Block[] = [];
  const warnings: ParseWarning[] = [];
  for (const [index, line] of lines.entries()) {
    const opened = openBlock(line, lines[index + 1]);
    const block = blocks.at(-1);
    if (opened) blocks.push(opened);
    else if (!block || !readLine(block, line)) warnings.push(notUnderstood(line));
    checkInstanceCount(blocks.length, line);
  }
  if (blocks.length === 0 && lines.length > 0) throw notOutputOf('svcs -x', lines);
  for (const { opening, service } of blocks) {
    finish(service);
    if (isCutOff(service)) warnings.push(notUnderstood(opening, 'this explanation is cut off'));
  }
  return { services: blocks.map((block) => block.service), warnings: warnings.sort((a, b) => a.line - b.line) };
}

function openBlock(line: Line, next: Line | undefined): Block | undefined {
  const text = line.text.trim();
  // An instance deleted while svcs ran has no name in brackets.
  const isBare = BARE_FMRI.test(text) && /^\s*(?:State|Zone):/.test(next?.text ?? '');
  const [, fmri, name = null] = isBare ? [text, text] : (OPENING.exec(text) ?? []);
  if (fmri === undefined) return undefined;
  const service: ExplainedService = {
    fmri,
    name,
    zone: null,
    alias: null,
    state: null,
    transitioning: false,
    nextState: null,
    since: null,
    reason: null,
    reasons: [],
    paths: [],
    see: [],
    logFile: null,
    impact: null,
    impactedCount: 0,
    impacted: [],
  };
  return { opening: line, service, field: name?.endsWith(')') === false ? 'Name' : '', indent: 0 };
}

function readLine(block: Block, line: Line): boolean {
  const text = line.text.trim();
  const indent = line.text.search(/\S/);
  const [, field, value = ''] = FIELD.exec(text) ?? [];
  if (field === undefined) return continueField(block, text, indent > block.indent);
  const { service } = block;
  // A second one belongs to a service whose opening line was lost.
  if ((field === 'State' && service.since !== null) || service.impact !== null) {
    block.field = '';
    return false;
  }
  block.field = field;
  block.indent = indent;
  if (field === 'State') return readState(service, value);
  if (field === 'Zone') service.zone = value;
  if (field === 'Alias') service.alias = value;
  if (field === 'Reason') service.reasons.push(value);
  if (field === 'See') service.see.push(value);
  if (field === 'Path') service.paths.push([value]);
  if (field === 'Impact') service.impact = value;
  return true;
}

function readState(service: ExplainedService, value: string): boolean {
  const [, state, star, nextState = null, since = null] = STATE.exec(value.replaceAll('\t', ' ')) ?? [];
  if (state === undefined) return false;
  service.state = state.length > 1 ? state : null;
  service.transitioning = star !== undefined || nextState !== null;
  service.nextState = nextState;
  service.since = since;
  return true;
}

function continueField({ service, field }: Block, text: string, isIndented: boolean): boolean {
  const reason = service.reasons.at(-1) ?? '';
  const continuesSentence = !reason.endsWith('.') && !/^[A-Z]/.test(text);
  if (field === 'Path' && BARE_FMRI.test(text)) service.paths.at(-1)?.push(text);
  else if (field === 'Impact' && BARE_FMRI.test(text)) service.impacted.push(text);
  else if (field === 'Impact' && /list\.\)$/.test(text)) service.impact += ` ${text}`;
  else if (field === 'Reason' && (isIndented || continuesSentence))
    service.reasons[service.reasons.length - 1] = `${reason} ${text}`;
  else if (field === 'Name') service.name += ` ${text}`;
  else return false;
  return true;
}

function finish(service: ExplainedService): void {
  const oneLine = (prose: string) => prose.replace(/\s+/g, ' ');
  const name = service.name?.replace(/\)$/, '');
  service.name = name && name !== '?' ? oneLine(name) : null;
  service.reasons = service.reasons.map(oneLine);
  service.reason = service.reasons[0] ?? null;
  service.impact &&= oneLine(service.impact);
  service.impactedCount = Number(/^\d+/.exec(service.impact ?? '')?.[0] ?? 0);
  // The log of early boot comes first, and so does that of a service which asked for the maintenance.
  service.logFile = service.see.findLast((see) => see.startsWith('/') && see.endsWith('.log')) ?? null;
}

function isCutOff({ impact, impacted, impactedCount }: ExplainedService): boolean {
  if (impact === null || !/[.:)]$/.test(impact)) return true;
  return impact.endsWith(':') && impacted.length < impactedCount;
}
