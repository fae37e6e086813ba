import { closest, didYouMean } from '../../text/suggest.js';
import { alternatives, shown } from '../model/wording.js';
import { describeLeaf, placeOfAttribute, placeOfValue, type XmlElement, type XmlLeaf } from '../xml/tree.js';
import type { AttributeDeclaration, ElementDeclaration, Grammar } from './declarations.js';
import { childProblems, type GrammarProblem } from './explain-children.js';

/** Says in a person's terms what is wrong with an element's attributes and content. Its children are not entered. */
export function explainElement(element: XmlElement, grammar: Grammar): GrammarProblem[] {
  const declaration = grammar.get(element.name);
  if (!declaration) return [];
  // Even in a file that has faults, most elements have none.
  const ofAttributes = hasRightAttributes(element, declaration) ? [] : [...attributeProblems(element, declaration)];
  const ofLeaves = element.leaves.length === 0 ? [] : [...leafProblems(element, declaration)];
  return ofAttributes.concat(ofLeaves, childProblems(element, declaration, grammar));
}

function hasRightAttributes(element: XmlElement, { attributes }: ElementDeclaration): boolean {
  let declaredCount = 0;
  let areRight = true;
  attributes.forEach((declaration, name) => {
    const value = element.attribute(name);
    if (value !== undefined) declaredCount += 1;
    areRight &&= value === undefined ? declaration.presence !== 'required' : accepts(declaration, value);
  });
  return areRight && declaredCount === element.attributes.size;
}

function accepts(declaration: AttributeDeclaration, value: string): boolean {
  return choicesOf(declaration)?.includes(value) ?? true;
}

function choicesOf({ presence, defaultValue, choices }: AttributeDeclaration): string[] | undefined {
  return presence === 'fixed' ? [defaultValue ?? ''] : choices;
}

/** The one choice that differs from the value only in case or padding. */
export function obviousChoice(value: string, choices: readonly string[]): string | undefined {
  const matches = choices.filter((choice) => choice.toLowerCase() === value.trim().toLowerCase());
  return matches.length === 1 ? matches[0] : undefined;
}

function* attributeProblems(element: XmlElement, { attributes }: ElementDeclaration): Generator<GrammarProblem> {
  const absent = new Set([...attributes.keys()].filter((name) => !element.attributes.has(name)));
  for (const [subject, value] of element.attributes) {
    const declaration = attributes.get(subject);
    const problem = declaration && valueProblem(element, subject, value, declaration);
    if (problem) yield problem;
    if (declaration) continue;
    const meant = closest(subject, absent);
    if (meant !== undefined) absent.delete(meant);
    const known =
      attributes.size > 0 ? `It takes ${alternatives([...attributes.keys()].sort())}.` : 'It takes no attributes.';
    const message = `\`${element.name}\` has no attribute ${shown(subject)}`;
    const help = subject === 'xmlns:xi' ? 'Declare the namespace on each `xi:include` instead.' : known;
    yield {
      rule: 'unknown-attribute',
      place: placeOfAttribute(element, subject),
      subject,
      message,
      help: meant ? `Did you mean \`${meant}\`?` : help,
    };
  }
  for (const subject of absent) {
    const { presence, choices } = attributes.get(subject) ?? {};
    if (presence !== 'required') continue;
    const help = choices ? `Add it, with the value ${alternatives(choices)}.` : `Add ${subject}="...".`;
    yield {
      rule: 'missing-attribute',
      place: element,
      subject,
      message: `\`${element.name}\` needs the attribute \`${subject}\``,
      help,
    };
  }
}

function valueProblem(element: XmlElement, subject: string, value: string, declaration: AttributeDeclaration) {
  const choices = choicesOf(declaration);
  if (!choices || choices.includes(value)) return undefined;
  const obvious = obviousChoice(value, choices);
  const help = obvious
    ? `Did you mean \`${obvious}\`? Case and spaces count; --fix mends it.`
    : didYouMean(value, choices);
  const message = `${shown(value)} is not a valid \`${subject}\` for \`${element.name}\``;
  const place = placeOfValue(element, subject);
  return { rule: 'attribute-value', place, subject, message, help: help ?? `Use ${alternatives(choices)}.` } as const;
}

function* leafProblems(element: XmlElement, { content }: ElementDeclaration): Generator<GrammarProblem> {
  const textStart = (leaf: XmlLeaf) => leaf.text.search(/[^ \t\r\n]/);
  const isText = (leaf: XmlLeaf) => leaf.kind === 'cdata' || (leaf.kind === 'text' && textStart(leaf) !== -1);
  if (content === 'empty' && element.children.length === 0) {
    const leaf = element.leaves.find((each) => each.kind !== 'text' || isText(each)) ?? element.leaves[0];
    if (!leaf) return;
    const what = leaf.kind === 'text' && !isText(leaf) ? 'blank space' : describeLeaf(leaf);
    const message = `\`${element.name}\` must be empty, but holds ${what}`;
    yield {
      rule: 'unexpected-content',
      place: leaf,
      message,
      help: `End it with \`/>\`, as in <${element.name} .../>.`,
    };
  }
  for (const leaf of content === 'elements' ? element.leaves.filter(isText) : []) {
    const indent = leaf.file.text.slice(leaf.offset, leaf.end).search(/[^ \t\r\n]/);
    const message = `\`${element.name}\` may hold only elements, not ${describeLeaf(leaf)}`;
    const help = /^\s*$/.test(leaf.text)
      ? 'These are not plain spaces; retype the indentation.'
      : 'Remove it, or make it a comment.';
    yield { rule: 'unexpected-content', place: { file: leaf.file, offset: leaf.offset + indent }, message, help };
  }
}
