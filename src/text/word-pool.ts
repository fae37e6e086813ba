/** Keeps one copy of each word that many records repeat. */
export class WordPool {
  readonly #words = new Map<string | null, string | null>();

  shared<Word extends string | null>(word: Word): Word {
    if (!this.#words.has(word)) this.#words.set(word, word);
    return this.#words.get(word) as Word;
  }
}
