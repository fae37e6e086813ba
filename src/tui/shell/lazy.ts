/** Code that is loaded when it is first needed, to keep it out of the way of the first frame. */
export interface Lazy<T> {
  /** Undefined until it is loaded. */
  value?: T;
  load(): Promise<T>;
}

export function lazy<T>(importIt: () => Promise<T>): Lazy<T> {
  const code: Lazy<T> = {
    async load() {
      code.value ??= await importIt();
      return code.value;
    },
  };
  return code;
}
