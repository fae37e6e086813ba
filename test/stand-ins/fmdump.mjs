import { readState } from './fmd/state.mjs';

if (process.argv.some((word) => /^-\w*e/.test(word))) {
  console.log(readState().errorLog ?? 'TIME                           CLASS');
  process.exit(0);
}
console.log('TIME                 UUID                                 SUNW-MSG-ID EVENT');
for (const { time, uuid, msgId, event } of readState().events) console.log(`${time}.0000 ${uuid} ${msgId} ${event}`);
