import type { Report } from '../model/bundle.js';
import { shown } from '../model/wording.js';
import type { XmlDocument } from '../xml/tree.js';

// `$(date)` is shell and `${HOME}` is a variable at run time; a run of capitals marks a build's own names.
const PLACEHOLDER =
  /\$\(\w{0,8}[A-Z]{2}\w{0,40}\)|@[A-Z][A-Z_\d]{2,40}@|%%[A-Z][A-Z_\d]{2,40}%%|\{\{ ?\.?[A-Za-z_][\w.]{0,40} ?\}\}/g;

/** Reports each placeholder once, where it first appears outside a comment. */
export function lintPlaceholders({ file, comments, root }: XmlDocument, report: Report): void {
  const seen = new Set<string>();
  let next = 0;
  for (const { 0: placeholder, index } of file.text.matchAll(PLACEHOLDER)) {
    while ((comments[next]?.end ?? Number.POSITIVE_INFINITY) <= index) next += 1;
    const isInComment = index >= (comments[next]?.offset ?? Number.POSITIVE_INFINITY);
    if (isInComment || index < root.offset || seen.has(placeholder)) continue;
    seen.add(placeholder);
    const message = `${shown(placeholder)} looks like a build placeholder that was never filled in`;
    report(
      'placeholder',
      { file, offset: index },
      message,
      'Validate the file that the build produces, or write the value in.',
    );
  }
}
