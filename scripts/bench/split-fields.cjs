// The baseline for parsing: it only splits a file's lines into fields.
let fields = 0;
for (const line of require('node:fs')
  .readFileSync(process.argv[2] ?? '', 'utf8')
  .split('\n')) {
  fields += line.trim().split(/\s+/).length;
}
console.log(fields);
