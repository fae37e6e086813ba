import type { Diagnostic, FileReport } from '../manifest/diagnostic.js';
import type { Bundle } from '../manifest/model/bundle.js';
import { readBundle } from '../manifest/model/read-bundle.js';
import { definitionEntries } from '../manifest/model/service-lines.js';
import { readXml } from '../manifest/xml/read.js';
import { InputError } from '../text/errors.js';
import { MASK, withoutSecrets } from '../text/secrets.js';
import { asProperty } from './compare.js';
import { protectedGroupsIn, secretsIn } from './properties/masking.js';

const MENTIONS_SECRET = /read_authorization|passw|passphrase|secret|token/i;
// A message cuts a long value short, so a secret is also known by how it starts.
const KNOWN_BY = 20;

/** The secrets in a bundle. A profile may set a value in a group that only the host knows to be protected. */
export function secretsOfBundle({ services }: Bundle, protectedOnHost: Iterable<string> = []): string[] {
  const properties = services.flatMap(definitionEntries).map(asProperty);
  const groups = new Set([...protectedGroupsIn(properties), ...protectedOnHost]);
  return properties.flatMap((property) => secretsIn(property, groups));
}

/** The report of a file that holds secrets cites none of its lines. `xml` is its manifest, if it got that far. */
export function maskReport(report: FileReport, written: string | Uint8Array, xml?: string | Uint8Array): FileReport {
  if (report.diagnostics.length === 0) return report;
  const secrets = xml === undefined ? undefined : secretsOfXml(xml);
  if (secrets ? secrets.length === 0 : !MENTIONS_SECRET.test(Buffer.from(written).toString())) return report;
  const isSecret = (cited: string) => secrets?.some((one) => one !== '' && cited.startsWith(one.slice(0, KNOWN_BY)));
  const masked = (text: string) =>
    withoutSecrets(
      text.replace(/`([^`]*)`/g, (whole, cited) => (isSecret(cited) ? MASK : whole)),
      secrets ?? [],
    );
  const diagnostics = report.diagnostics.map(
    ({ excerpt: _, ...rest }): Diagnostic => ({ ...rest, message: masked(rest.message), help: masked(rest.help) }),
  );
  return { ...report, diagnostics };
}

function secretsOfXml(xml: string | Uint8Array): string[] | undefined {
  try {
    return secretsOfBundle(readBundle(readXml(xml).root));
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
