// Preloaded into a measured process: prints its peak memory, in kilobytes, as the last line of stderr.
process.on('exit', () => require('node:fs').writeSync(2, `\n${process.resourceUsage().maxRSS}\n`));
