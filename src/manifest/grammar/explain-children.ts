import { didYouMean } from '../../text/suggest.js';
import { alternatives, shown } from '../model/wording.js';
import type { RuleName } from '../rules.js';
import type { Place } from '../xml/source-file.js';
import type { XmlElement } from '../xml/tree.js';
import { type ContentModel, contentModelOf } from './content-model.js';
import type { ElementDeclaration, Grammar } from './declarations.js';

export interface GrammarProblem {
  rule: RuleName;
  place: Place;
  message: string;
  help: string;
  /** The attribute or child element that it is about. */
  subject?: string;
}

export function childProblems(parent: XmlElement, declaration: ElementDeclaration, grammar: Grammar): GrammarProblem[] {
  const model = contentModelOf(declaration);
  const problems: GrammarProblem[] = [];
  const earlier = new Map<string, XmlElement>();
  const blamed = new Set<string>();
  let hasStranger = false;
  for (const child of parent.children) {
    if (declaration.content === 'any' && grammar.has(child.name)) continue;
    const problem = model.allows(child.name)
      ? siblingProblem(child, earlier, blamed, model)
      : strangerProblem(child, parent, model, grammar);
    if (problem) problems.push({ ...problem, place: child, subject: child.name });
    if (!model.allows(child.name)) hasStranger = true;
    else if (!earlier.has(child.name)) earlier.set(child.name, child);
  }
  // A stranger is most likely the missing element, misspelled.
  for (const names of hasStranger ? [] : model.missing(new Set(earlier.keys()))) {
    problems.push({
      rule: 'missing-element',
      place: parent,
      message: `\`${parent.name}\` needs ${alternatives(names)} inside it`,
      help: `Add it, or remove the \`${parent.name}\`.`,
    });
  }
  return problems;
}

type Wording = Pick<GrammarProblem, 'rule' | 'message' | 'help'>;

function strangerProblem({ name }: XmlElement, parent: XmlElement, model: ContentModel, grammar: Grammar): Wording {
  if (!grammar.has(name)) {
    const allowed = model.names.length > 0 ? `\`${parent.name}\` may hold ${alternatives(model.names)}.` : 'Remove it.';
    return {
      rule: 'unknown-element',
      message: `there is no element ${shown(name)}`,
      help: didYouMean(name, model.names) ?? allowed,
    };
  }
  const homes = [...grammar]
    .filter(([, declaration]) => contentModelOf(declaration).allows(name))
    .map(([home]) => home);
  const help = homes.length > 0 ? `It belongs in ${alternatives(homes)}.` : 'Remove it.';
  return { rule: 'misplaced-element', message: `\`${name}\` is not allowed in \`${parent.name}\``, help };
}

/** `blamed` keeps one element that is too early from being reported against each that follows it. */
function siblingProblem(
  { name }: XmlElement,
  earlier: Map<string, XmlElement>,
  blamed: Set<string>,
  model: ContentModel,
): Wording | undefined {
  const twin = earlier.get(name);
  if (twin && !model.mayRepeat(name)) {
    return {
      rule: 'repeated-element',
      message: `\`${name}\` may appear only once here, and is already on line ${twin.line}`,
      help: 'Merge the two, or remove one.',
    };
  }
  for (const sibling of earlier.values()) {
    const other = sibling.name;
    const relation = model.relation(name, other);
    if (relation === 'exclusive') {
      return {
        rule: 'misplaced-element',
        message: `\`${name}\` cannot be used together with \`${other}\``,
        help: 'Keep one kind.',
      };
    }
    if (relation !== 'before') continue;
    if (blamed.has(other)) return undefined;
    blamed.add(other);
    return {
      rule: 'element-order',
      message: `\`${name}\` must come before \`${other}\``,
      help: `Move it above line ${sibling.line}; --fix does it.`,
    };
  }
  return undefined;
}
