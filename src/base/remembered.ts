const MAX_REMEMBERED = 5000;

/** For a pure function of a text that is nearly always a constant, such as a query path. */
export function remembered<T>(read: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    let value = known.get(text);
    if (value === undefined) {
      value = read(text);
      if (known.size < MAX_REMEMBERED) known.set(text, value);
    }
    return value;
  };
}
