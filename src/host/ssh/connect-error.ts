import { SolopsError } from '../../text/errors.js';
import { formatDuration } from '../../text/format.js';
import type { ProcessResult } from '../supervised-run.js';
import { DEFAULT_CONNECT_TIMEOUT_MS, hostPart, type SshOptions } from './ssh-arguments.js';

const NO_MATCH = /no matching (key exchange method|host key type|cipher|MAC) found\. Their offer: ([\w@.,+/=-]+)/;

/** For each thing that two ends can disagree on: its setting, and old algorithms from the least weak down. */
const OLD_ALGORITHMS: Record<string, { setting: string; preferred: string[] }> = {
  'key exchange method': {
    setting: 'KexAlgorithms',
    preferred: ['diffie-hellman-group14-sha1', 'diffie-hellman-group-exchange-sha1', 'diffie-hellman-group1-sha1'],
  },
  'host key type': { setting: 'HostKeyAlgorithms', preferred: ['ssh-rsa', 'ssh-dss'] },
  cipher: { setting: 'Ciphers', preferred: ['aes256-cbc', 'aes192-cbc', 'aes128-cbc', '3des-cbc'] },
  MAC: { setting: 'MACs', preferred: ['hmac-sha1', 'hmac-sha1-96', 'hmac-md5'] },
};

/** Why a login failed, from what ssh said, and what to do about it. */
export function connectError(destination: string, result: ProcessResult, options: SshOptions): SolopsError {
  const failure = (reason: string, help?: string) =>
    new SolopsError(`cannot connect to ${destination}: ${reason}`, { code: 'cannot-connect', help });
  if (options.signal?.aborted) return failure('cancelled');
  if (result.ending === 'timed-out') {
    return failure(`no answer within ${formatDuration(options.connectTimeoutMs ?? DEFAULT_CONNECT_TIMEOUT_MS)}`);
  }
  const said = result.stderr;
  const tryIt = `\`ssh ${destination}\``;
  if (result.ending === 'not-found') return failure(said, 'Install the OpenSSH client.');

  const [, subject = '', offer = ''] = NO_MATCH.exec(said) ?? [];
  if (subject) return failure(`it offers no ${subject} that ssh accepts`, oldServerHelp(destination, subject, offer));
  if (said.includes('REMOTE HOST IDENTIFICATION HAS CHANGED')) {
    return failure('its host key has changed', `Find out why before you trust the new one. ${tryIt} shows both.`);
  }
  if (said.includes('Host key verification failed')) {
    return failure('its host key is not known', `Run ${tryIt} once, and check the fingerprint that it shows.`);
  }
  if (said.includes('Permission denied (') && !options.mayPrompt) {
    return failure(lastWords(said), 'ssh cannot ask for a password here. Use a key, and ssh-add if it is encrypted.');
  }
  if (result.ending === 'disconnected') return failure(lastWords(said) || 'the connection was closed');
  const reason = lastWords(said) || lastWords(result.stdout) || 'the login ended at once';
  return failure(reason, `The account must be able to run /bin/sh. Try \`ssh ${destination} /bin/sh -c date\`.`);
}

/** The line in which ssh gives its cause: the last one, ignoring generic lines that follow a jump host's failure. */
export function lastWords(text: string): string {
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  const afterword = /UNKNOWN port 65535|^kex_exchange_identification|^Disconnected from|terminating, \d+ bad conf/;
  const cause = lines.findLast((line) => !afterword.test(line)) ?? lines.at(-1) ?? '';
  return cause.trim().replace(/^ssh: /, '');
}

function oldServerHelp(destination: string, subject: string, offer: string): string {
  const { setting, preferred } = OLD_ALGORITHMS[subject] as (typeof OLD_ALGORITHMS)[string];
  const offered = offer.split(',');
  const algorithm = preferred.find((name) => offered.includes(name));
  if (!algorithm) return `It offers ${offered.join(', ')}. Compare ${setting} in your ssh configuration.`;
  // A server this old also signs with SHA-1, which ssh would complain of next.
  const keyType = setting === 'HostKeyAlgorithms' ? algorithm : 'ssh-rsa';
  const settings = { [setting]: algorithm, HostKeyAlgorithms: keyType, PubkeyAcceptedAlgorithms: 'ssh-rsa' };
  return [
    'These algorithms are weak, so solops does not turn them on. To accept them for this host alone,',
    'add this at the top of your ssh configuration (~/.ssh/config):',
    '',
    `Host ${hostPart(destination)}`,
    ...Object.entries(settings).map(([name, value]) => `    ${name} +${value}`),
  ].join('\n');
}
