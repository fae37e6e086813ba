import { writeFileAtomically } from '../../src/files/write-file.js';
import { keysPage } from './keys-page.js';
import { rulesPage } from './rules-page.js';

writeFileAtomically('docs/keys.md', keysPage());
writeFileAtomically('docs/rules.md', rulesPage());
