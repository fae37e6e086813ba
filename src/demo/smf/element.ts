/** An XML element, from whichever parser the caller has. */
export interface Element {
  name: string;
  attributes: Map<string, string>;
  children: Element[];
  text: string;
  /** The element as it is written. */
  xml: string;
}

/** The elements at a path such as `template/common_name`. A step can be `*` or `a|b`. */
export function find(element: Element, path: string): Element[] {
  let found = [element];
  for (const step of path.split('/')) {
    const names = step.split('|');
    found = found.flatMap(({ children }) => children).filter(({ name }) => step === '*' || names.includes(name));
  }
  return found;
}

/** Empty if it is not there. */
export const attribute = (element: Element | undefined, name: string): string => element?.attributes.get(name) ?? '';
