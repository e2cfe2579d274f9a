import { clipped, plural } from '../../base/text.ts';
import type { ExchangeSummary, Sides } from '../../monitoring/journal/entry.ts';
import { type Content, el } from '../../xml/build.ts';
import { aside, type Tone } from '../html/widgets.ts';
import { country, dotted, duration } from '../html/words.ts';
import { OUTCOME_TONES, transactionLabel } from './labels.ts';

const [WIDTH, MARGIN, HEAD, STEP, BOX] = [640, 70, 44, 46, 132];
const MAX_CALLS = 20;

interface Lane {
  readonly name: string;
  readonly detail?: string;
}

interface Arrow {
  readonly from: number;
  readonly to: number;
  readonly label: string;
  readonly timing?: string;
  readonly tone: Tone;
  /** It never arrived. */
  readonly lost?: boolean;
}

/** Country B, country A and the national systems, with what each asked of the next and how long it took. */
export function sequenceDiagram(entry: ExchangeSummary & Sides): Content {
  const { a, b, outcome, httpStatus } = entry;
  const allCalls = a?.backendCalls ?? [];
  const calls = allCalls.slice(0, MAX_CALLS);
  const systems = [...new Set(calls.map(({ system }) => system))];
  const lanes: Lane[] = [
    { name: 'Country B', detail: country(entry.country) },
    { name: 'Country A', detail: country(entry.countryA) },
    ...systems.map((name) => ({ name, detail: 'national system' })),
    ...(a && systems.length === 0 ? [{ name: 'National system', detail: 'not asked' }] : []),
  ];
  const arrows: Arrow[] = [
    { from: 0, to: 1, label: transactionLabel(entry.transaction), tone: 'plain' },
    ...calls.map(
      ({ system, operation, offsetMs, durationMs, error }): Arrow => ({
        from: 1,
        to: 2 + systems.indexOf(system),
        label: operation,
        timing: dotted(`at ${duration(offsetMs)}`, `${error ? 'failed after' : 'took'} ${duration(durationMs)}`),
        tone: error ? 'bad' : 'plain',
      }),
    ),
    {
      from: 1,
      to: 0,
      label: outcome === 'failed' ? 'no usable answer' : dotted(httpStatus && `HTTP ${httpStatus}`, outcome),
      timing: dotted(`after ${duration((b ?? entry).durationMs)}`, a && `A busy for ${duration(a.durationMs)}`),
      tone: OUTCOME_TONES[outcome],
      lost: outcome === 'failed',
    },
  ];
  const left = allCalls.length - calls.length;
  return [draw(lanes, arrows), left > 0 && aside(`Not drawn: ${plural(left, 'further call')}.`)];
}

function draw(lanes: readonly Lane[], arrows: readonly Arrow[]): Content {
  const height = HEAD + (arrows.length + 0.7) * STEP;
  const x = (lane: number): number => MARGIN + (lane * (WIDTH - 2 * MARGIN)) / (lanes.length - 1);
  const y = (index: number): number => HEAD + (index + 0.8) * STEP;
  const lifelines = lanes.map(({ name, detail }, lane) => [
    el('line', { class: 'lifeline', x1: x(lane), x2: x(lane), y1: HEAD, y2: height }),
    el('rect', { x: x(lane) - BOX / 2, y: 1, width: BOX, height: HEAD - 1, rx: 7 }),
    el('text', { class: 'name', x: x(lane), y: detail ? 19 : 27 }, clipped(name, 20)),
    el('text', { class: 'detail', x: x(lane), y: 35 }, detail),
  ]);
  const busy = el('rect', { x: x(1) - 4, y: y(0), width: 8, height: (arrows.length - 1) * STEP, rx: 2 });
  const spoken = arrows.map(
    ({ from, to, label, timing }) => `${lanes[from]?.name} to ${lanes[to]?.name}: ${dotted(label, timing)}`,
  );
  return el(
    'svg',
    {
      class: 'sequence',
      viewBox: `0 0 ${WIDTH} ${height}`,
      role: 'img',
      'aria-label': `Sequence diagram. ${spoken.join('. ')}`,
    },
    lifelines,
    busy,
    arrows.map((arrow, index) => drawArrow(arrow, x(arrow.from), x(arrow.to), y(index))),
  );
}

function drawArrow({ label, timing, tone, lost }: Arrow, from: number, to: number, y: number): Content {
  const direction = Math.sign(to - from);
  const [tip, middle] = [to - direction * (lost ? 30 : 5), (from + to) / 2];
  const head = lost ? 'm-5 -5l10 10m0 -10l-10 10' : `m${-7 * direction} -4l${7 * direction} 4l${-7 * direction} 4`;
  return el(
    'g',
    { class: tone },
    el('path', { class: direction < 0 ? 'answer' : undefined, d: `M${from + direction * 4} ${y}H${tip}` }),
    el('path', { d: `M${tip} ${y}${head}` }),
    el('text', { x: middle, y: y - 7 }, clipped(label, 36)),
    el('text', { class: 'detail', x: middle, y: y + 14 }, timing),
  );
}
