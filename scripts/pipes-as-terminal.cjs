// Preloaded into the dashboard, so that it draws to a pipe: for the build's warm-up run, and for the benchmark.
Object.assign(process.stdin, { isTTY: true, setRawMode: () => process.stdin });
Object.assign(process.stdout, { isTTY: true, columns: 200, rows: 60 });
