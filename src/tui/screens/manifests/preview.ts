import type { Generated } from '../../../manifest/generate/generate.js';
import { counted } from '../../../text/format.js';
import { showPath } from '../../../text/yaml-tree.js';
import { hanging, prose, type Span, type StyledLine, span, wrapText } from '../../widgets/styled.js';

export function verdictSpan({ xml, diagnostics }: Generated): Span {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  if (xml === undefined) return span(counted(errors, 'error'), 'critical');
  return diagnostics.length > 0
    ? span(`valid, ${counted(diagnostics.length, 'warning')}`, 'warning')
    : span('valid', 'good');
}

export function diagnosticLines({ diagnostics }: Generated, width: number): StyledLine[] {
  return diagnostics.flatMap(({ severity, path, message, help }) => {
    const text = [path.length > 0 && `${showPath(path)}:`, message.replace(/\.?$/, '.'), help]
      .filter(Boolean)
      .join(' ');
    return hanging(span(`${severity} `, severity === 'error' ? 'critical' : 'warning'), text, width);
  });
}

/** The XML, with its values set off from its markup. */
export function xmlLines(xml: string, width: number): StyledLine[] {
  return xml.split('\n').flatMap((text) => {
    if (/^\s*<[?!]/.test(text)) return prose(text, width, 'muted');
    let isInValue = false;
    return wrapText(text, width).map((row) =>
      row.split(/(")/).map((part) => {
        if (part === '"') isInValue = !isInValue;
        return span(part, isInValue && part !== '"' ? 'accent' : undefined);
      }),
    );
  });
}
