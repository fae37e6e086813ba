/** A shell prompt, and what was typed at it: '' for a bare one. */
export interface Prompt {
  typed: string;
  hostname?: string;
}

const PROMPT_FORMS = [
  /^\[[^\]]{1,200}\] ?[#$%>]/, // [root@host ~]#
  /^[\w.-]{1,64}@[\w.-]{1,255}[: ][^#$%>]{0,200}[#$%>]/, // root@host:~#
  /^➜ {1,2}\S{1,200}(?: git:\S{1,200}(?: ✗)?)?/, // oh-my-zsh
  /^PS [^>]{1,200}>/, // PowerShell
  /^[\w@.:~/\\()[\]{}-]{0,200} ?[#$❯λ]/, // bash-3.2# or a bare sign
  /^[\w@.:~/\\()[\]{}-]{1,200} ?>/, // host>, but not the bare mark, which quotes mail
  /^(?:[A-Za-z][\w@.:~/()[\]{}-]{0,200})?%/, // host%, but not a percentage
];
// A virtual environment or the time can come first.
const PROMPT_LEAD = /(?:\([\w.-]{1,64}\) |\[[\d:]{5,8}\] )?/;
const PROMPT = new RegExp(
  `^(${PROMPT_LEAD.source}(?:${PROMPT_FORMS.map((form) => form.source.slice(1)).join('|')}))(?: +(\\S.*))?$`,
);
const BARE_PROMPT = /^(\S{1,200}(?: \S{1,200})? ?[#$])$/;

/** The prompt that starts a line, if it has one of the usual forms. */
export function readPrompt(text: string): Prompt | undefined {
  const line = text.trimEnd();
  const [, prompt, typed = ''] = PROMPT.exec(line) ?? BARE_PROMPT.exec(line) ?? [];
  return prompt === undefined ? undefined : { typed, hostname: hostnameIn(prompt) };
}

export function hostnameIn(prompt: string): string | undefined {
  return /\w@(\w[\w.-]*)/.exec(prompt)?.[1];
}
