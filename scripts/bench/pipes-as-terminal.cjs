// Preloaded into the dashboard, so that it draws to a pipe.
Object.assign(process.stdin, { isTTY: true, setRawMode: () => process.stdin });
Object.assign(process.stdout, { isTTY: true, columns: 200, rows: 60 });
