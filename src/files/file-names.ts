/** Hands out the names of files in one folder. One that is taken gets a number: `a.txt`, `a.2.txt`. */
export class FileNames {
  readonly #taken = new Set<string>();

  take(stem: string, suffix: string): string {
    let name = `${stem}${suffix}`;
    // Some file systems ignore case.
    for (let copy = 2; this.#taken.has(name.toLowerCase()); copy += 1) name = `${stem}.${copy}${suffix}`;
    this.#taken.add(name.toLowerCase());
    return name;
  }
}
