import { SECOND } from '../base/clock.ts';
import { plural } from '../base/text.ts';
import type { Recording } from './recording.ts';

const BAR_WIDTH = 24;
const REDRAW_MS = 200;
const CLEAR_LINE = '\r\x1b[K';

type Terminal = Pick<NodeJS.WriteStream, 'isTTY' | 'columns'> & { write(text: string): unknown };

/** Draws a progress bar, on a terminal only. Returns the function that wipes it. */
export function showProgress(recording: Recording, durationMs: number, terminal: Terminal): () => void {
  if (!terminal.isTTY) return () => {};
  const draw = (): void => {
    const elapsedMs = Math.min(recording.elapsedMs, durationMs);
    const bar = '█'.repeat(Math.round((BAR_WIDTH * elapsedMs) / durationMs)).padEnd(BAR_WIDTH, '░');
    const time = `${Math.floor(elapsedMs / SECOND)}/${durationMs / SECOND} s`;
    const line = `${bar} ${time}, ${plural(recording.flows.length, 'flow')}, ${recording.failedFlows} failed`;
    // A line that wraps cannot be overwritten.
    terminal.write(CLEAR_LINE + line.slice(0, (terminal.columns || 80) - 1));
  };
  draw();
  const timer = setInterval(draw, REDRAW_MS).unref();
  return () => {
    clearInterval(timer);
    terminal.write(CLEAR_LINE);
  };
}
