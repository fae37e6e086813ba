import { runProgram } from '../cli/run-program.js';
import { createSmfgenProgram } from '../cli/smfgen/program.js';

void runProgram(createSmfgenProgram());
