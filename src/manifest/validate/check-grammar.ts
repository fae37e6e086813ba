import { PLATFORM_NAMES, PLATFORMS, type Platform } from '../../text/platform-names.js';
import { type Dtd, platformDtd } from '../grammar/dtd.js';
import { explainElement } from '../grammar/explain.js';
import type { GrammarProblem } from '../grammar/explain-children.js';
import type { Judgement, Libxml2 } from '../grammar/libxml2.js';
import type { Report } from '../model/bundle.js';
import type { Place } from '../xml/source-file.js';
import type { XmlDocument, XmlElement } from '../xml/tree.js';

export interface GrammarContext {
  libxml2: Libxml2;
  dtd: Dtd;
  platform: Platform;
  report: Report;
}

/** svccfg checks a profile against the DTD only within these. */
const STRICT_IN_PROFILES = ['dependency', 'dependent', 'exec_method', 'type'];
const NEEDED_IN_PROFILES = ['name', 'value', 'version'];
/** XML_DTD_NOT_STANDALONE, XML_DTD_STANDALONE_WHITE_SPACE and XML_DTD_STANDALONE_DEFAULTED in libxml2's xmlerror.h. */
const STANDALONE_ERRORS = [530, 532, 538];

/** libxml2 gives the verdict. Its messages dump content models, so they are shown only when nothing else explains it. */
export function explainJudgement(
  judgement: Judgement,
  root: XmlElement,
  context: GrammarContext,
  document?: XmlDocument,
): void {
  if (judgement.valid) return;
  let explained = false;
  walkDeclared(root, context.dtd, (element) => {
    for (const { rule, place, message, help } of problemsOf(element, context)) {
      explained = true;
      context.report(rule, place, message, help);
    }
    return true;
  });
  if (document?.standalone && judgement.messages.some(({ code }) => STANDALONE_ERRORS.includes(code))) {
    const place = { file: document.file, offset: document.file.text.indexOf('standalone') };
    context.report('standalone', place, 'a standalone document may not be indented', 'Remove standalone="yes".');
  } else if (!explained) {
    const [first] = judgement.messages;
    const place: Place =
      document && first ? { file: document.file, offset: document.file.offsetOfLine(first.line) } : root;
    context.report('dtd', place, first?.text ?? 'the DTD rejects this', 'Compare the element with the DTD.');
  }
}

/** Outside the strict elements svccfg just reads what it needs, so only what it cannot do without is an error. */
export async function checkProfileGrammar(root: XmlElement, context: GrammarContext): Promise<void> {
  const strict: XmlElement[] = [];
  walkDeclared(root, context.dtd, (element) => {
    const isGroupStability = element.name === 'stability' && element.parent?.name === 'property_group';
    if (STRICT_IN_PROFILES.includes(element.name) || isGroupStability) {
      strict.push(element);
      return false;
    }
    for (const problem of problemsOf(element, context)) {
      if (!stopsApply(problem, element, context.platform)) continue;
      const isSkipped = element.name === 'service_bundle' && problem.place !== element;
      if (isSkipped)
        context.report('value-cut', problem.place, `svccfg passes over this: ${problem.message}`, problem.help);
      else context.report(problem.rule, problem.place, problem.message, problem.help);
    }
    return element.name !== 'template';
  });
  for (const element of strict) await checkTreeGrammar(element, context);
}

/** For a tree that has no text of its own: one with its includes expanded, or a part of a profile. */
export async function checkTreeGrammar(element: XmlElement, context: GrammarContext): Promise<void> {
  // Most manifests never need the writer, which is slow to load.
  const { writeForDtd } = await import('../xml/write.js');
  explainJudgement(context.dtd.judge(writeForDtd(element)), element, context);
}

function stopsApply({ rule, subject = '', place }: GrammarProblem, element: XmlElement, platform: Platform): boolean {
  if (rule === 'missing-attribute' || (rule === 'other-platform' && place === element)) {
    if (subject === 'type')
      return element.name === 'service_bundle' || (platform === 'solaris10' && element.name !== 'service');
    return NEEDED_IN_PROFILES.includes(subject) && element.name !== 'stability';
  }
  if (rule === 'attribute-value')
    return subject === 'enabled' ? element.name === 'instance' : subject === 'type' && element.name !== 'service';
  if (rule === 'missing-element')
    return element.name === 'restarter' || (element.name === 'notification_parameters' && !element.child('event'));
  if (rule === 'misplaced-element')
    return element.name !== 'service_bundle' || !['service', 'service_bundle'].includes(subject);
  return rule === 'unknown-element' || (rule === 'other-platform' && element.child(subject) !== undefined);
}

/** Does not enter an unknown element: whatever is in it would only repeat that error. */
function walkDeclared(element: XmlElement, dtd: Dtd, visit: (element: XmlElement) => boolean): void {
  if (!dtd.grammar.has(element.name) || !visit(element)) return;
  for (const child of element.children) walkDeclared(child, dtd, visit);
}

/** A construct that another platform's grammar accepts is reported as belonging to that platform. */
function problemsOf(element: XmlElement, { dtd, libxml2, platform }: GrammarContext): GrammarProblem[] {
  // An `xml:base` that XInclude added is explained together with its include.
  const problems = explainElement(element, dtd.grammar).filter(
    (problem) => problem.subject !== 'xml:base' || problem.place.offset !== element.offset,
  );
  if (problems.length === 0) return problems;
  const keyOf = ({ place, subject }: GrammarProblem) => `${place.offset} ${subject}`;
  const others = PLATFORMS.filter((other) => other !== platform)
    .map((other) => ({ other, grammar: platformDtd(libxml2, other).grammar }))
    .filter(({ grammar }) => grammar.has(element.name))
    .map(({ other, grammar }) => ({ other, objections: new Set(explainElement(element, grammar).map(keyOf)) }));
  return problems.map((problem) => {
    const homes = others.filter(({ objections }) => !objections.has(keyOf(problem))).map(({ other }) => other);
    const mayBeForeign = problem.rule !== 'element-order' && problem.subject !== undefined;
    return mayBeForeign && homes.length > 0 ? asForeign(problem, element, homes, platform) : problem;
  });
}

function asForeign(
  problem: GrammarProblem,
  element: XmlElement,
  homes: Platform[],
  platform: Platform,
): GrammarProblem {
  const where = homes.map((home) => PLATFORM_NAMES[home]).join(' and ');
  const isValue = problem.rule === 'attribute-value';
  const construct = `\`${isValue ? element.attribute(problem.subject ?? '') : problem.subject}\` in \`${element.name}\``;
  const message =
    problem.rule === 'missing-attribute'
      ? `${problem.message} on ${PLATFORM_NAMES[platform]}; only on ${where} may it be left out`
      : `${construct} exists only on ${where}, not on ${PLATFORM_NAMES[platform]}`;
  const otherwise = problem.rule === 'missing-attribute' || isValue ? problem.help : 'Remove it.';
  return {
    ...problem,
    rule: 'other-platform',
    message,
    help: `${otherwise} If the file is for ${PLATFORM_NAMES[homes[0] ?? platform]}, use --platform ${homes[0]}.`,
  };
}
