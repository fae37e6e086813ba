import { type AdviceTarget, suggest } from '../advice.js';
import { groupBy } from '../group.js';
import { findIncludeProblems } from '../includes.js';
import { INCLUDE } from '../macros.js';
import type { Dhcptab, Macro } from '../model.js';
import { type Catalogue, optionCatalogue } from '../options/catalogue.js';
import type { DhcpFinding } from './finding.js';

const INCLUDE_RULES = {
  missing: 'dhcp-missing-include',
  loop: 'dhcp-include-loop',
  'too-deep': 'dhcp-include-too-deep',
} as const;

export function auditMacros(target: AdviceTarget, { macros, symbols }: Dhcptab): DhcpFinding[] {
  const catalogue = optionCatalogue(symbols);
  const includeProblems = groupBy(findIncludeProblems(macros), ({ kind, macro }) => `${kind} ${macro}`);
  const includes = [...includeProblems.values()].flatMap((problems) => {
    const message = problems.map((problem) => problem.message).join('; ');
    return problems.slice(0, 1).map(({ kind, macro }) => aboutMacro(INCLUDE_RULES[kind], macro, message));
  });
  return [
    ...includes,
    ...macros.flatMap((macro) => [...repeatedRouter(target, macro), ...unknownOptions(macro, catalogue)]),
  ];
}

function repeatedRouter(target: AdviceTarget, { name, options }: Macro): DhcpFinding[] {
  const routers = options.filter((option) => option.name === 'Router').map(({ value }) => value);
  if (routers.length < 2) return [];
  const message = `macro ${name} sets Router ${routers.length} times, and clients get only the last, ${routers.at(-1)}`;
  const help = `One entry can list them all: ${suggest(target, 'macro', 'edit', name, `Router=${routers.join(' ')}`)}`;
  return [{ ...aboutMacro('dhcp-repeated-router', name, message), help }];
}

function unknownOptions({ name, options }: Macro, catalogue: Catalogue): DhcpFinding[] {
  const unknown = options.map((option) => option.name).filter((option) => option !== INCLUDE && !catalogue.has(option));
  if (unknown.length === 0) return [];
  return [aboutMacro('dhcp-unknown-option', name, `macro ${name} sets ${unknown.join(', ')}, which no symbol defines`)];
}

function aboutMacro(rule: DhcpFinding['rule'], macro: string, message: string): DhcpFinding {
  return { rule, severity: 'warning', subject: macro, message, macro };
}
