import { READ_ONLY_REFUSAL } from '../../host/host.js';
import type { Plan } from '../../host/plan.js';
import type { ChangeOptions, Ui } from '../ui.js';
import { ChangeDialog } from '../views/change-dialog.js';
import type { Session } from './session.js';

export interface ChangeRequest extends ChangeOptions {
  /** The shell's own, or that of one of the host's zones. */
  ui: Ui;
  makePlan(): Plan | Promise<Plan>;
}

/** The dashboard's changes, one at a time. None starts until the outcome of the one before has been seen. */
export class Changes {
  last: ChangeDialog | undefined;

  constructor(
    private readonly shell: Ui,
    private readonly dryRun: boolean,
  ) {}

  /** A dry run changes nothing either, but it does show plans. */
  get areRefused(): boolean {
    return this.shell.host.readOnly && !this.dryRun;
  }

  begin({ history, data, zones }: Session, { ui, makePlan, onOutcome }: ChangeRequest): void {
    if (this.areRefused) {
      this.shell.notify(READ_ONLY_REFUSAL, 'warning');
      return;
    }
    if (!this.isIdle()) return;
    const otherZone = ui === this.shell ? undefined : ui.host.zone;
    this.last = new ChangeDialog(ui, makePlan, {
      dryRun: this.dryRun,
      onOutcome: (plan, outcome) => {
        history.addOutcome(otherZone ? { ...plan, title: `${plan.title} in zone ${otherZone}` } : plan, outcome);
        void (otherZone ? zones.refresh(otherZone) : data.refresh());
        onOutcome?.(outcome);
      },
    });
    this.shell.open(this.last);
  }

  /** Whether the last change has ended and its outcome has been seen. If not, shows what stands in the way. */
  isIdle(): boolean {
    if (this.showUnseenOutcome()) return false;
    const running = this.last?.running;
    if (running) this.shell.notify(`Still running: ${running}. Wait for it; Ctrl-C quits regardless.`, 'warning');
    return !running;
  }

  /** Returns whether there was one. */
  showUnseenOutcome(): boolean {
    if (!this.last?.unseenOutcome) return false;
    this.shell.open(this.last);
    return true;
  }
}
