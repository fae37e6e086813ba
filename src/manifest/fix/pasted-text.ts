const DOUBLE_QUOTES = '"\u201c\u201d\u201e\u201f\u2033';
const SINGLE_QUOTES = "'\u2018\u2019\u201a\u201b\u2032";
const AFTER_VALUE = '(?=\\s+[\\w:.-]+\\s*=|\\s*[/?]?>|\\s*\\[)';

/** Comments and CDATA are matched so as to be passed over. A tag cannot hold `<`, so it ends before the next one. */
const MARKUP = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<[^<]*/gs;
const VALUE_START = new RegExp(`>|[${DOUBLE_QUOTES}${SINGLE_QUOTES}]`, 'g');
const STRAIGHT_VALUE = new RegExp(`(?:"[^"]*"|'[^']*')${AFTER_VALUE}`, 'y');
const PASTED_VALUE = new RegExp(
  [DOUBLE_QUOTES, SINGLE_QUOTES].map((quotes) => `[${quotes}].*?[${quotes}]${AFTER_VALUE}`).join('|'),
  'ys',
);

/** Straightens the quotes that delimit values, and the no-break spaces around them. Those in values and text stay. */
export function straightenMarkup(text: string): string {
  return text.replace(MARKUP, (markup) => (/^<!(?:--|\[)/.test(markup) ? markup : straightenTag(markup)));
}

function straightenTag(markup: string): string {
  let mended = '';
  let done = 0;
  for (let found = matchAt(VALUE_START, markup, done); found; found = matchAt(VALUE_START, markup, done)) {
    mended += plainSpaces(markup.slice(done, found.index));
    done = found.index;
    const value = found[0] === '>' ? null : valueAt(markup, done);
    if (!value) break;
    mended += requoted(value[0]);
    done += value[0].length;
  }
  const rest = markup.slice(done);
  return mended + (/^\/?>\s*$/.test(rest) ? plainSpaces(rest) : rest);
}

/** Straight quotes at both ends that do not make a value, as in a public id, were not pasted. */
function valueAt(markup: string, offset: number): RegExpExecArray | null {
  const straight = matchAt(STRAIGHT_VALUE, markup, offset);
  const pasted = straight ? null : matchAt(PASTED_VALUE, markup, offset);
  return straight ?? (pasted && /^[^"']|[^"']$/.test(pasted[0]) ? pasted : null);
}

function requoted(value: string): string {
  const [quote, escaped] = DOUBLE_QUOTES.includes(value.charAt(0)) ? ['"', '&quot;'] : ["'", '&apos;'];
  return quote + value.slice(1, -1).replaceAll(quote, escaped) + quote;
}

function plainSpaces(text: string): string {
  return text.replaceAll('\u00a0', ' ');
}

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}
