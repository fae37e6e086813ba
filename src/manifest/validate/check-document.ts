import { STANDARD_DOCTYPE } from '../grammar/dtd.js';
import type { Judgement } from '../grammar/libxml2.js';
import type { Report } from '../model/bundle.js';
import { shown } from '../model/wording.js';
import { UNDEFINED_HELP } from '../xml/entities.js';
import { SYSTEM_DTD_PATH } from '../xml/prolog.js';
import type { SourceFile } from '../xml/source-file.js';
import { describeLeaf, placeOfValue, type XmlDocument, type XmlElement, type XmlLeaf } from '../xml/tree.js';
import type { Inclusion } from '../xml/xinclude.js';
import { XmlError } from '../xml/xml-error.js';

/** Elements whose text is checked where it is read. */
const TEXT_ELEMENTS = ['loctext', 'internal_separators'];
/** Here svccfg passes over what it does not know; anywhere else it stops. */
const LENIENT_ELEMENTS = ['service_bundle', 'notification_parameters'];

export function requireWellFormed({ wellFormed, messages }: Judgement, file: SourceFile): void {
  if (wellFormed) return;
  const { line = 1, column = 1, text = 'no reason given' } = messages.find(({ isFatal }) => isFatal) ?? {};
  const offset = Math.min(file.offsetOfLine(line) + Math.max(0, column - 1), file.text.length);
  throw new XmlError('xml-syntax', { file, offset }, `this is not well-formed XML: ${text}`);
}

export function checkDoctype({ doctype, root }: XmlDocument, report: Report): void {
  const help = `Write ${STANDARD_DOCTYPE}`;
  if (!doctype) {
    report(
      'doctype',
      root,
      'there is no DOCTYPE, and svccfg insists on one',
      `${help} above this line; --fix does it.`,
    );
  } else if (doctype.systemId !== SYSTEM_DTD_PATH) {
    report('doctype', doctype, `the DOCTYPE must name the DTD as ${SYSTEM_DTD_PATH}`, `${help}.`);
  } else if (doctype.name !== root.name && root.attribute('type') !== 'profile') {
    report('doctype', doctype, `the DOCTYPE is for ${shown(doctype.name)}, not for \`service_bundle\``, `${help}.`);
  }
}

/** The DTD lets instructions and entity references through, but svccfg takes them for unknown elements. */
export function checkLeaves(element: XmlElement, report: Report): void {
  for (const leaf of element.leaves) {
    if (leaf.kind !== 'text' && leaf.kind !== 'comment') checkLeaf(leaf, element, report);
  }
  for (const child of element.children) checkLeaves(child, report);
}

function checkLeaf(leaf: XmlLeaf, parent: XmlElement, report: Report): void {
  const isLenient = LENIENT_ELEMENTS.includes(parent.name);
  const isText = TEXT_ELEMENTS.includes(parent.name);
  if (leaf.kind === 'undefined-entity' && !isLenient && (!isText || leaf === parent.leaves[0])) {
    report('entity', leaf, `${shown(leaf.file.text.slice(leaf.offset, leaf.end))} is not defined`, UNDEFINED_HELP);
  } else if (isText) {
    return;
  } else if (!isLenient) {
    const rule = leaf.kind === 'entity' ? 'entity' : 'unexpected-content';
    const help = leaf.kind === 'entity' ? 'Write its text out; entities work only in attributes.' : 'Remove it.';
    report(rule, leaf, `svccfg does not accept ${describeLeaf(leaf)} inside \`${parent.name}\``, help);
  } else if (leaf.kind !== 'instruction') {
    report(
      'value-cut',
      leaf,
      `svccfg passes over ${describeLeaf(leaf)} here`,
      'Write its content out, or use XInclude.',
    );
  }
}

export function checkInclusions(inclusions: readonly Inclusion[], root: XmlElement, report: Report): void {
  const isProfile = root.attribute('type') === 'profile';
  for (const { element, href, outcome, hasFallback, reason, document } of inclusions) {
    const place = placeOfValue(element, 'href');
    if (outcome === 'outside' && (hasFallback || isProfile)) {
      // Profiles routinely include files that exist only on an installed host.
      report(
        'include-skipped',
        place,
        `${shown(href)} was not checked: ${reason}`,
        'To have a file read, give its folder with --include-root.',
      );
    } else if (outcome !== 'included' && !hasFallback) {
      const help =
        outcome === 'missing'
          ? 'Correct the name, or add an empty `xi:fallback`.'
          : 'Put the file beside the manifest, or give its folder with --include-root.';
      report('xinclude', place, `cannot include ${shown(href)}: ${reason}`, help);
    } else if (!isProfile && document?.root.attributes.has('xml:base')) {
      const message = `${shown(href)} is in another folder, so XInclude adds an \`xml:base\` that the DTD rejects`;
      report('xinclude', place, message, 'Put the file beside the manifest.');
    }
  }
}
