import { operand } from '../host/quote.js';
import { SolopsError } from '../text/errors.js';
import { firstFew } from '../text/format.js';
import { didYouMean } from '../text/suggest.js';
import { canonicalFmri, serviceFmriOf, shortName } from './fmri.js';
import type { Service, Services } from './model.js';

const MATCHES_TO_LIST = 20;

/** The instances that svcs would take a pattern for: an FMRI, its ending (`ssh`, `:sendmail`), or a glob. */
export function matchServices({ services }: Services, pattern: string): Service[] {
  const matches = matcherFor(operand(pattern, 'service name'));
  return services.filter(({ fmri }) => (fmri.startsWith('lrc:') ? [fmri] : [fmri, serviceFmriOf(fmri)]).some(matches));
}

/** Like `matchServices`, but no match is an error. */
export function requireMatches(services: Services, pattern: string): Service[] {
  const found = matchServices(services, pattern);
  if (found.length > 0) return found;
  const names = services.services.flatMap(({ fmri }) => [shortName(fmri), shortName(fmri).replace(/.*\//, '')]);
  throw new SolopsError(`no service matches "${pattern}"`, {
    code: 'not-found',
    help: didYouMean(shortName(pattern), names),
  });
}

/** The one instance that a pattern names. An ambiguous one is an error that lists its matches. */
export function resolveService(services: Services, pattern: string): Service {
  const found = requireMatches(services, pattern);
  if (found[0] && found.length === 1) return found[0];
  throw ambiguous(
    pattern,
    found.map(({ fmri }) => fmri),
  );
}

/** The one service, of however many instances, that a pattern names. */
export function resolveServiceFmri(services: Services, pattern: string): string {
  const found = [...new Set(requireMatches(services, pattern).map(({ fmri }) => serviceFmriOf(fmri)))];
  if (found[0] && found.length === 1) return found[0];
  throw ambiguous(pattern, found);
}

function ambiguous(pattern: string, fmris: string[]): SolopsError {
  const listed = firstFew(fmris.toSorted(), MATCHES_TO_LIST);
  return new SolopsError(`"${pattern}" matches ${fmris.length} services; name one of them`, {
    code: 'ambiguous',
    help: listed.map((line) => `  ${line}`).join('\n'),
  });
}

function matcherFor(pattern: string): (fmri: string) => boolean {
  if (/[*?[]/.test(pattern)) return globMatcher(pattern.startsWith('*') ? pattern : canonicalFmri(pattern));
  if (/^(?:svc:|lrc:|\/)/.test(pattern)) {
    const whole = canonicalFmri(pattern);
    return (fmri) => fmri === whole;
  }
  const endings = pattern.startsWith(':') ? [pattern] : [`/${pattern}`, `:${pattern}`];
  return (fmri) => endings.some((ending) => fmri.endsWith(ending));
}

/** Takes the first fit of each part between stars, which is always enough and never backtracks. */
function globMatcher(glob: string): (fmri: string) => boolean {
  const parts = glob.split('*');
  const expressions = parts.map((part, index) => {
    const source = `${index === 0 ? '^' : ''}${globPartSource(part)}${index === parts.length - 1 ? '$' : ''}`;
    try {
      return new RegExp(source, 'g');
    } catch {
      throw new SolopsError(`the pattern "${glob}" has a range that runs backwards`);
    }
  });
  return (fmri) => {
    let position = 0;
    return expressions.every((expression) => {
      expression.lastIndex = position;
      const found = expression.test(fmri);
      position = expression.lastIndex;
      return found;
    });
  };
}

function globPartSource(part: string): string {
  return part.replace(/\[(!?)([\w.,-]+)\]|\W/g, (token, negation?: string, members?: string) => {
    if (members) return `[${negation ? '^' : ''}${members}]`;
    return token === '?' ? '.' : `\\${token}`;
  });
}
