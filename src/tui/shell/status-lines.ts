import type { ChangeDialog } from '../views/change-dialog.js';
import { prose, type Span, type StyledLine, span } from '../widgets/styled.js';
import type { PromptLine } from './prompt-line.js';

const NOTICE_LINES = 2;

interface Status {
  /** The last change, unless its dialog is on screen. */
  hiddenChange: ChangeDialog | undefined;
  prompt: PromptLine | undefined;
  notice: Span | undefined;
}

/** What stands above the keys. News of a hidden change gives way to nothing. */
export function statusLines({ hiddenChange, prompt, notice }: Status, width: number): StyledLine[] {
  const running = hiddenChange?.running;
  const news = running ? span(`Running: ${running}`, 'warning') : hiddenChange?.unseenOutcome;
  const lines = news ? [[span(' '), news]] : [];
  if (prompt) lines.push(prompt.draw(width));
  else if (notice) lines.push(...prose(` ${notice.text}`, width, notice.tone).slice(0, NOTICE_LINES));
  return lines;
}
