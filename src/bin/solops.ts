import { createProgram } from '../cli/program.js';
import { runProgram } from '../cli/run-program.js';

void createProgram(process.argv.slice(2)).then(runProgram);
