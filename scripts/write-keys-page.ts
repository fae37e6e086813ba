import { writeFileAtomically } from '../src/text/write-file.js';
import { keysPage } from './keys-page.js';

writeFileAtomically('docs/keys.md', keysPage());
