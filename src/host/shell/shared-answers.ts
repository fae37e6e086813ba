import { MarkedStream } from './marked-stream.js';
import { ANSWER_MARKS, READY } from './shared-scripts.js';

export interface SharedAnswer {
  id: number;
  /** An exit status, or why there is none. */
  status: string;
  stdout: string;
  stderr: string;
}

export interface AnswerListener {
  onReady(): void;
  onAnswer(answer: SharedAnswer): void;
  onFailure(): void;
}

/** Reads what the printer of `sharingScript` prints. Text outside an answer's marks is dropped. */
export function answerStream(marker: string, listener: AnswerListener): MarkedStream {
  /** The text after each mark of the answer that is arriving. */
  let parts: string[] = [];
  const addText = (text: string) => {
    if (parts.length > 0) parts[parts.length - 1] += text;
  };
  const takeMark = (word: string) => {
    if (word === READY) return listener.onReady();
    if (word === ANSWER_MARKS[parts.length]) return void parts.push('');
    const [, id, status] = /^(\d+) (\S+)$/.exec(word) ?? [];
    if (status === undefined || parts.length < ANSWER_MARKS.length) return listener.onFailure();
    const [stdout = '', , stderr = ''] = parts;
    parts = [];
    listener.onAnswer({ id: Number(id), status, stdout, stderr });
  };
  return new MarkedStream(marker, addText, takeMark);
}
