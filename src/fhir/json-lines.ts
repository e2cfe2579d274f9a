const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],]|\r\n?|\n|[^\s"{}[\],:]+/g;

interface Container {
  path: string;
  /** The position in an array; absent in an object. */
  position?: number;
  key?: string;
  /** The names so far, as written. */
  names?: Set<string>;
}

/**
 * The line on which each value of well-formed JSON starts, by a path such as `/entry[2]/resource`.
 * `_birthDate` counts as `birthDate`, as it does in FHIR. `onRepeat` hears of each name that an object has twice.
 */
export function jsonLines(text: string, onRepeat?: (path: string, line: number) => void): Map<string, number> {
  const lines = new Map<string, number>();
  const open: Container[] = [];
  let line = 1;
  for (const [token] of text.matchAll(TOKEN)) {
    const inner = open.at(-1);
    if (/^[\r\n]/.test(token)) line++;
    else if (token === '}' || token === ']') open.pop();
    else if (inner && token === ',')
      Object.assign(inner, { key: undefined, position: inner.position && inner.position + 1 });
    else if (inner && !inner.position && inner.key === undefined) {
      inner.key = token.replace(/^"_?|"$/g, '');
      if (!onRepeat) continue;
      inner.names ??= new Set();
      if (inner.names.has(token)) onRepeat(`${inner.path}/${inner.key}`, line);
      inner.names.add(token);
    } else {
      const path = inner ? inner.path + (inner.position ? `[${inner.position}]` : `/${inner.key}`) : '';
      if (!lines.has(path)) lines.set(path, line);
      if (token === '{' || token === '[') open.push({ path, position: token === '[' ? 1 : undefined });
    }
  }
  return lines;
}
