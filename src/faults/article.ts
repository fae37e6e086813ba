import type { Platform } from '../text/platform-names.js';
import type { FaultCase } from './model.js';

const ILLUMOS = 'https://illumos.org/msg/';
const ORACLE = 'https://support.oracle.com/msg/';
const MESSAGE_ID = /^[A-Z][A-Z0-9_]*(?:-[A-Z0-9]+)+$/i;
const DEAD_LINK = /https?:\/\/(?:www\.)?sun\.com\/msg\/[A-Z0-9_-]*/gi;

/** The knowledge article for a message id. Oracle's site has taken over from sun.com. */
export function articleLink(msgId: string | undefined, platform?: Platform | 'other'): string | undefined {
  if (msgId === undefined || !MESSAGE_ID.test(msgId)) return undefined;
  return `${platform === 'illumos' ? ILLUMOS : ORACLE}${msgId}`;
}

/** The site that the case's own text names comes first, then the platform's. */
export function articleOfCase(fault: FaultCase, platform?: Platform | 'other'): string | undefined {
  const prose = [fault.description, fault.response, fault.impact, fault.action].join(' ');
  if (prose.includes('illumos.org/msg/')) return articleLink(fault.msgId, 'illumos');
  return articleLink(fault.msgId, prose.includes('oracle.com/msg/') ? undefined : platform);
}

/** A case's prose for people to read, with its dead sun.com links replaced. */
export function withLiveLinks(text: string, { article }: FaultCase): string {
  return article === undefined ? text : text.replace(DEAD_LINK, () => article);
}
