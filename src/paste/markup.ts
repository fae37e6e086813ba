import type { Line } from '../text/lines.js';

const HTML = /<(?:pre|code|br)\b[^<>]{0,200}>|^&gt;/i;
// Only tags that are known, since zpool itself prints `<metadata>:<0x1f>`.
const INLINE_TAG = /<\/?(?:a|b|br|div|em|font|i|p|span|strong|tt|u)(?:\s[^<>]{0,500})?\/?>/gi;
const ENTITY = /&(?:(gt|lt|amp|quot|apos|nbsp)|#(\d{2,3})|#x([0-9a-f]{2}));/gi;
const NAMED_ENTITIES: Record<string, string> = { gt: '>', lt: '<', amp: '&', quot: '"', apos: "'", nbsp: ' ' };

const FENCES = [
  /^\s*(?:`{3,}|~{3,})(?:[a-z-]{1,20}\s*$)?|`{3,}\s*$/, // Markdown
  /<\/?(?:pre|code|details|summary|blockquote)(?:\s[^<>]{0,500})?>/, // HTML and Redmine
  /\[\/?(?:code|quote)(?:=[^\]]{0,100})?\]/, // forums
  /\{(?:code|noformat)(?::[^}]{0,100})?\}|^\{\{\{$|^\}\}\}$/, // Jira and Trac
];
const BANNERS = [
  /^[=~]{8,} PuTTY log .*/,
  /^Script (?:started|done|command is (?:started|complete)) on .*/,
  /^Last login: .*/,
  /^(?:Shared )?Connection to \S+ closed\.$/,
  /^-{2,} ?(?:8<|>8|cut here|snip) ?-{2,}.*/,
  /^-- $/, // The signature of a mail follows.
];
const BOUNDARY = new RegExp([...FENCES, ...BANNERS].map(({ source }) => source).join('|'), 'i');
const MAIL_HEADER = /^(?:From|To|Subject|Date|Return-Path|Received|Delivered-To|Message-ID): |^From \S+ /i;

/** The text as a browser would show it, if it is the source of a web page. Block tags stay, as fences. */
export function withoutHtml(lines: Line[]): Line[] {
  if (!lines.some(({ text }) => HTML.test(text))) return lines;
  return lines.map(({ number, text }) => ({
    number,
    text: text.replace(INLINE_TAG, '').replace(ENTITY, decodeEntity),
  }));
}

/** Cuts at code fences, log banners and the end of a mail's header. The fences and banners are dropped. */
export function splitAtMarkup(lines: Line[]): Line[][] {
  // A mailbox has a header wherever a line starts with `From `.
  const opensHeader = (line: Line) => (line === lines[0] ? MAIL_HEADER : /^From \S+ /).test(line.text);
  if (!lines.some((line) => opensHeader(line) || BOUNDARY.test(line.text))) return [lines];
  let block: Line[] = [];
  const blocks = [block];
  const cut = () => {
    block = [];
    blocks.push(block);
  };
  let isInHeader = false;
  for (const line of lines) {
    if (!isInHeader && opensHeader(line)) {
      cut();
      isInHeader = true;
    } else if (isInHeader && line.text.trim() === '') {
      cut();
      isInHeader = false;
    }
    if (!BOUNDARY.test(line.text)) {
      block.push(line);
      continue;
    }
    // Output can share a line with its fence.
    for (const [index, text] of line.text.split(BOUNDARY).entries()) {
      if (index > 0) cut();
      if (text.trim() !== '') block.push({ number: line.number, text });
    }
  }
  return blocks;
}

function decodeEntity(entity: string, name?: string, decimal?: string, hex?: string): string {
  if (name) return NAMED_ENTITIES[name.toLowerCase()] ?? entity;
  const code = decimal ? Number(decimal) : Number.parseInt(hex ?? '', 16);
  if (code === 0xa0) return ' ';
  return code >= 0x20 && code < 0x7f ? String.fromCharCode(code) : entity;
}
