import type { DiagnosticSeverity } from './diagnostic.js';

const XML = {
  'xml-syntax': 'The file is not well-formed XML.',
  'not-a-manifest': 'The root element is not `service_bundle`.',
  'typographic-quotes': 'An attribute is in curly quotes, as often happens in text pasted from a web page.',
  encoding: 'The bytes are not in the encoding that the file declares, or in UTF-8 or UTF-16 if it declares none.',
  entity: 'An entity is undefined, external or circular, or is used where svccfg does not resolve it.',
  xinclude: 'An include is malformed, forms a loop, cannot be read, or names a file outside the allowed directories.',
  limit: 'The file exceeds a limit on size, nesting, entities, includes or the number of errors.',
  spec: 'A spec is not valid YAML or JSON, does not fit the schema, or has keys that conflict.',
  unreadable: 'The file cannot be read.',
};

const GRAMMAR = {
  doctype: 'The DOCTYPE is missing, or does not name `service_bundle` and the standard DTD path.',
  standalone: 'An indented file declares `standalone="yes"`.',
  'unknown-element': 'The DTD has no such element.',
  'misplaced-element': 'The element is not allowed in this parent, or together with one of its siblings.',
  'element-order': 'Elements are not in the order that the DTD requires.',
  'repeated-element': 'An element that may appear once appears again.',
  'missing-element': 'A required child element is absent.',
  'unexpected-content': 'Text, a comment, CDATA or a processing instruction appears where it is not allowed.',
  'unknown-attribute': 'The element has no such attribute.',
  'missing-attribute': 'A required attribute is absent.',
  'attribute-value': 'The value is not one of those that the DTD lists. Case and padding count.',
  'other-platform': 'The construct belongs to another platform, which the message names.',
  dtd: 'libxml2 rejects the file for a reason that has no rule of its own.',
};

const MEANING = {
  bundle:
    'A bundle has an empty name, a type other than `manifest` or `profile`, or a different type from the bundle around it.',
  'profile-template': 'A profile contains a template.',
  'service-name': 'A service name is illegal or too long.',
  'instance-name': 'An instance name is illegal or too long.',
  'group-name': 'The name or type of a property group, dependency, dependent or method is illegal or too long.',
  'property-name': 'A property name is empty, illegal or too long.',
  'environment-name': 'An environment variable has an empty name, or one that contains `=` or starts with `SMF_`.',
  fmri: 'An FMRI cannot be parsed, or a dependent names neither a service nor an instance.',
  value: 'A value is not legal for its type.',
  'list-type': 'A list element, such as `count_list`, does not match the type of its property.',
  duplicate: 'A service, instance, method, dependency, property, manual page or pattern is defined twice.',
  'group-conflict': 'Two groups of different types, or a group and a dependent, share a name.',
  'dependent-target':
    'The name of a dependent is already in use on its target, or the target is an instance of the same service that is not imported yet.',
  notification: 'A notification has an unknown event, an event that belongs elsewhere, or an empty parameter.',
  loctext: 'A `loctext` has no language, or does not start with plain text.',
  schedule: 'A `scheduled_method` skips a unit of time, as by giving a day and a minute but no hour.',
};

const TEMPLATES = {
  'template-definition':
    'A pattern has an illegal name, target, range or cardinality, or refers to something that is not defined.',
  'template-redefinition': "A pattern redefines a restarter's or a global pattern, or contradicts another pattern.",
  'required-group': 'An instance lacks a method or property group that a template requires.',
  'required-property': 'A group lacks a property that a template requires.',
  'group-type': 'The type of a property group differs from that in its template.',
  'property-type': 'The type of a property differs from that in its template.',
  cardinality: 'A property has more or fewer values than its template allows.',
  constraint: 'A value is outside the list or the ranges that its template allows.',
};

const WARNINGS = {
  'no-instance': 'A service has no instance, so nothing can run. A start method that uses `%i` or `%f` is exempt.',
  'missing-method':
    'A Solaris 10 service has no start or stop method. On other platforms a template makes this an error.',
  'method-token': 'A method has an unknown `%` token, or `%{group/property}` names a property that is not defined.',
  'method-keyword': 'A method starts with a colon and is not `:true` or `:kill` with a known signal.',
  'kill-without-colon': 'A method runs `kill` with no process id, where `:kill` was meant.',
  'kill-transient': '`:kill` stops a transient service, which has no processes to signal.',
  'background-child': 'The start method ends in `&` under the child model, so the restarter sees it exit at once.',
  'shell-prefix':
    'A method starts with `cd`, `VAR=x` or the like, which fails because SMF puts `exec` before the command.',
  'daemon-child':
    'Under the child model, the start method seems to fork a daemon: an init script, `... start`, `--daemonize`, ' +
    'or nginx or Apache without its foreground option. Scripts in a `svc/method` directory are exempt.',
  'command-list': 'A method is `a && b`, `a || b` or `a; b`. Only `a` runs, because SMF puts `exec` before it.',
  'program-path':
    'A program is not a standard command and has neither a path nor a PATH, or has a relative path and no working directory.',
  'stop-is-start': 'The stop method runs the same command as the start method, and so starts a second copy.',
  'environment-reference':
    'An environment value contains `$NAME`, `${NAME}` or a leading `~/`, which SMF does not expand.',
  'no-break-space': 'A command, a method context or a file dependency contains a no-break or zero-width space.',
  'padded-name':
    'A user, group, project, pool, profile, directory, file or variable name starts or ends with white space.',
  'hidden-property':
    "Every instance overrides an application property of its service, so the service's value is never used.",
  'privileges-without-basic':
    'A set of privileges has neither `basic` nor `proc_exec`, so the method cannot run a program.',
  'unknown-privilege': 'The platform has no privilege of that name.',
  'dependency-type': 'A dependency of type `service` names a file, or one of type `path` names a service.',
  'dependency-cycle': 'Services in the given files depend on one another in a cycle.',
  'restarter-fmri': 'The restarter is not the FMRI of an instance.',
  'value-wraps': 'A negative count, or a timeout below -1, wraps around to a huge number.',
  'value-cut': 'svccfg would silently drop part of a value or of the document.',
  placeholder: 'A build placeholder such as `$(PREFIX)` or `@PREFIX@` was never filled in.',
  'profile-name': 'A profile uses an illegal name, which can match nothing in the repository.',
  'include-skipped': "An include is a URL or is outside the manifest's directory, so it was not checked.",
  'unknown-rule': 'A `solops-ignore` comment names no rule that can be silenced.',
};

export type RuleName = keyof (typeof XML & typeof GRAMMAR & typeof MEANING & typeof TEMPLATES & typeof WARNINGS);

export const RULE_SECTIONS: { title: string; severity: DiagnosticSeverity; rules: Record<string, string> }[] = [
  { title: 'Reading the file', severity: 'error', rules: XML },
  { title: 'Grammar', severity: 'error', rules: GRAMMAR },
  { title: 'Names, values and duplicates', severity: 'error', rules: MEANING },
  { title: 'Templates', severity: 'error', rules: TEMPLATES },
  { title: 'Warnings', severity: 'warning', rules: WARNINGS },
];

/** A file that could not be read was not checked, so those rules cannot be silenced. */
export const SILENCEABLE_RULES = Object.keys({ ...GRAMMAR, ...MEANING, ...TEMPLATES, ...WARNINGS });

export function severityOf(rule: RuleName): DiagnosticSeverity {
  return Object.hasOwn(WARNINGS, rule) ? 'warning' : 'error';
}
