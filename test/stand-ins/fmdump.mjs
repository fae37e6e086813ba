import { readState } from './fmd/state.mjs';

console.log('TIME                 UUID                                 SUNW-MSG-ID EVENT');
for (const { time, uuid, msgId, event } of readState().events) console.log(`${time}.0000 ${uuid} ${msgId} ${event}`);
