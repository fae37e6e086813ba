import type { Model } from './commands.js';
import type { Topic, UnitNoteRank } from './notes.js';
import type { Unit } from './unit.js';

const RESTARTS: Record<Model, string> = {
  child: 'SMF starts it again whenever it ends, for ever, and once a second after an error',
  contract: 'SMF starts it again at once whenever it ends, and goes to maintenance if that keeps happening',
  transient: 'SMF retries a failed start twice',
};

/** The note stands at the first directive, and names the others. */
function leftOut(rank: UnitNoteRank, advice: string): Topic {
  return {
    rank,
    message: ([, ...others]) =>
      `has no SMF meaning${others.length > 0 ? ` (nor ${others.join(', ')})` : ''}${advice && `; ${advice}`}`,
  };
}

const HARDENING = leftOut('omitted', 'for hardening, narrow `privileges` or use a zone');
const NEEDLESS = leftOut('omitted', 'none is needed');

const TOPICS: [RegExp, Topic][] = [
  [/^(StandardInput|Sockets)$/, leftOut('blocks', 'SMF passes no socket or terminal. For a socket, use inetd')],
  [
    /^(Root(Directory|Image)|Bind(ReadOnly)?Paths|(Load|Set)Credential\w*|ConfigurationDirectory)$/,
    leftOut('blocks', 'put the files where it expects them'),
  ],
  [/^Exec(StartPost|StopPost|Condition)$/, leftOut('changes', 'call it from a method script')],
  [/^(Condition|Assert)/, leftOut('changes', 'it starts whether or not this holds')],
  [
    /^(Limit|Memory(Max|High|Limit|Low|Min|Swap)|CPU|Tasks|Nice|IO|OOM)/,
    leftOut('changes', 'set resource controls on a `project`'),
  ],
  [/^(Standard(Output|Error)|Syslog)/, leftOut('changes', "output goes to the service's log file")],
  [/^(Capability|AmbientCapabilities|NoNewPriv|SecureBits|KeyringMode|AppArmor|SELinux)/, HARDENING],
  [/^(Protect|Private|Restrict|SystemCall|LockPersonality|MemoryDeny|RemoveIPC|ProcSubset|IPAddress)/, HARDENING],
  [/^(Read(Only|Write)|Inaccessible|(No)?ExecPaths|Device|TemporaryFileSystem)/, HARDENING],
  [/^(PIDFile|GuessMainPID|NotifyAccess|RuntimeDirectoryPreserve|PermissionsStartOnly)$/, NEEDLESS],
  [/^(Alias|Also|DefaultDependencies|RequiresMountsFor|X-.*)$/, NEEDLESS],
  [/^(KillMode|SendSIGKILL)$/, leftOut('changes', ':kill signals every process of the service')],
];
const OTHERS = leftOut('changes', '');

/** Notes every directive that nothing has read, with one note for each kind. */
export function noteLeftovers(unit: Unit, model: Model): void {
  const restarting = leftOut('changes', RESTARTS[model]);
  const restart = unit.last('Service', 'Restart');
  if (restart && restart.value !== (model === 'transient' ? 'no' : 'always'))
    unit.gather(restart, restarting, restart.name);
  // A transient service stays online once its command has ended, and for the other models it changes little.
  unit.all('Service', 'RemainAfterExit');
  const topics: typeof TOPICS = [[/^(Restart|StartLimit|SuccessExitStatus)/, restarting], ...TOPICS];
  for (const directive of unit.unread) {
    const topic = topics.find(([pattern]) => pattern.test(directive.name))?.[1];
    unit.gather(directive, topic ?? OTHERS, directive.name);
  }
}
