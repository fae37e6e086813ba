import { runAsProgram } from './tools.mjs';

// Run as `smf-program.mjs svcs ...` or `smf-program.mjs svcadm ...`, for the DHCP service alone.
runAsProgram(process.argv[2], process.argv.slice(3));
