import { sample, samplesIn } from '../support/shared.ts';

const FOLDER = 'openncp-recorded';

/** The names of the recorded requests or responses, such as `iti55-summary`. */
export function recorded(direction: 'request' | 'response'): string[] {
  return samplesIn(FOLDER).flatMap((path) => new RegExp(`/${direction}-(.+)\\.http$`).exec(path)?.[1] ?? []);
}

/** A recorded HTTP message. Its chunking was removed, so the headers that told of it are left out. */
export function recording(direction: 'request' | 'response', name: string) {
  const bytes = sample(`${FOLDER}/${direction}-${name}.http`);
  const gap = /\r?\n\r?\n/.exec(bytes.toString('latin1'));
  const [startLine, ...lines] = bytes.toString('latin1', 0, gap.index).split(/\r?\n/);
  const headers = lines
    .map((line) => /^([^:]+): *(.*)$/.exec(line).slice(1))
    .filter(([header]) => !/^(transfer-encoding|content-length|host)$/i.test(header));
  return { startLine, headers: Object.fromEntries(headers), body: bytes.subarray(gap.index + gap[0].length) };
}
