import { isMark, StatementReader } from './statements.js';

const HIDDEN_SECRET = '"hidden"';
const HIDDEN_COMMENT = '# (hidden)';
/** The word, or the padding that ends most secrets. */
const SIGN_OF_SECRET = /(?:^|[^a-z])secret(?:[^a-z]|$)|[a-z0-9+/]==?(?:["; \t\r]|$)/i;
/** After a quote that is not closed, a whole key can be inside a string. */
const SECRET_IN_STRING = /[;{\n][ \t]*secret\s/i;
const SECRET_FOLLOWS = /secret[ \t\r]*$/i;

/** The text with the value of each `secret` replaced, and each comment that may have one. Lines keep their numbers. */
export function concealSecrets(text: string): string {
  const reader = new StatementReader(text);
  const hideComments = commentHider();
  const parts: string[] = [];
  let end = 0;
  let isSecret = false;
  let mayBeName = false;
  for (let token = reader.token(); token; token = reader.token()) {
    const written = text.slice(token.start, token.end);
    isSecret &&= !isMark(token, ';') && !isMark(token, '}');
    isSecret ||= token.isQuoted && SECRET_IN_STRING.test(written);
    parts.push(hideComments(text.slice(end, token.start)));
    parts.push(isSecret ? HIDDEN_SECRET + written.replace(/[^\n]/g, '') : written);
    isSecret ||= !mayBeName && written.toLowerCase() === 'secret';
    mayBeName = /^(?:host|group|shared-network|fixed-address|key)$/i.test(written);
    end = token.end;
  }
  return parts.join('') + hideComments(text.slice(end));
}

/** Takes the text between tokens, in order. An old key is often left in comments, with its secret on the next line. */
function commentHider(): (between: string) => string {
  let follows = false;
  return (between) =>
    between.replace(/#[^\n]*/g, (comment) => {
      const isHidden = follows || SIGN_OF_SECRET.test(comment);
      follows = SECRET_FOLLOWS.test(comment);
      return isHidden ? HIDDEN_COMMENT : comment;
    });
}
