// Ends the process with one line if this Node is too old. It is ES5, and is shipped as it is written, because it must
// parse on the Node 0.10 of a SmartOS global zone.
var OLDEST = { major: 20, minor: 19 };
var FAILURE = 1;
// A monitoring system would read status 1 from `solops check` as a warning about the host.
var CHECK_UNKNOWN = 3;

var version = process.versions.node.split('.');
var major = Number(version[0]);
var minor = Number(version[1]);

if (major < OLDEST.major || (major === OLDEST.major && minor < OLDEST.minor)) refuse(process.argv.slice(2));

/** @param {string[]} args */
function refuse(args) {
  var oldest = [OLDEST.major, OLDEST.minor].join('.');
  var message = ['solops needs Node', oldest, 'or later, but', process.execPath, 'is', process.version].join(' ');
  var error = { code: 'failed', message: message, help: 'Put a newer node first on PATH.' };
  var isCheck = args.indexOf('check') !== -1;
  var report = isCheck ? { status: 'unknown', exitStatus: CHECK_UNKNOWN, error: error } : { error: error };
  var wantsJson = /(^| )(--json|--format[ =]json)( |$)/.test(args.join(' '));
  console.error('%s', wantsJson ? JSON.stringify(report) : [error.message, error.help].join('. '));
  process.exit(isCheck ? CHECK_UNKNOWN : FAILURE);
}
