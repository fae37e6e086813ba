import type { Screen, Ui } from '../../ui.js';
import { Pager } from '../../views/pager.js';

export class ManifestsScreen extends Pager implements Screen {
  constructor(ui: Ui) {
    super(ui, { title: () => [], lines: () => [] });
  }
}
