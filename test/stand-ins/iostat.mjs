// iostat -En and -xn for the two healthy disks of the stand-in zpool. It does not wait between samples.
const DISKS = ['c1t0d0', 'c1t1d0'];
const [flags, , count = 1] = process.argv.slice(2);

if (flags === '-En') {
  for (const [index, name] of DISKS.entries()) {
    console.log(`${name}           Soft Errors: 0 Hard Errors: 0 Transport Errors: 0 
Vendor: ACME     Product: Spinner 100      Revision: 0001 Serial No: STANDIN${index} 
Size: 107.37GB <107374182400 bytes>
Media Error: 0 Device Not Ready: 0 No Device: 0 Recoverable: 0 
Illegal Request: 2 Predictive Failure Analysis: 0 `);
  }
} else if (flags === '-xn') {
  const sample = [
    '                    extended device statistics              ',
    '    r/s    w/s   kr/s   kw/s wait actv wsvc_t asvc_t  %w  %b device',
    ...DISKS.map((name) => `    5.0   80.0 1024.0 2048.0  0.0  0.2    0.0    2.4   0  11 ${name}`),
  ];
  console.log(Array(Number(count)).fill(sample.join('\n')).join('\n'));
} else {
  console.error('Usage: iostat [-cCdDeEiImMnpPrstxXYz] [-l n] [-T d|u] [disk ...] [interval [count]]');
  process.exit(1);
}
