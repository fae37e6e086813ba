// Ends the process with one line if this Node is too old. It is ES5, and is shipped as it is written, because it must
// parse on the Node 0.10 of a SmartOS global zone.
var OLDEST = { major: 20, minor: 19 };
var MESSAGE = 'solops needs Node %d.%d or later, but %s is %s. Put a newer node first on PATH.';
var FAILURE = 1;
// A monitoring system would read status 1 from `solops check` as a warning about the host.
var CHECK_UNKNOWN = 3;

var version = process.versions.node.split('.');
var major = Number(version[0]);
var minor = Number(version[1]);

if (major < OLDEST.major || (major === OLDEST.major && minor < OLDEST.minor)) {
  console.error(MESSAGE, OLDEST.major, OLDEST.minor, process.execPath, process.version);
  process.exit(process.argv.slice(2).indexOf('check') === -1 ? FAILURE : CHECK_UNKNOWN);
}
