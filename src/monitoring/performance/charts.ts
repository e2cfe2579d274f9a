import { type Content, el, type XmlNode } from '../../xml/build.ts';

export interface Series {
  readonly name: string;
  /** The class that gives it a colour. */
  readonly style: string;
}

/** One bar: where each series ends, in milliseconds from zero, in rising order. */
export interface Bar {
  readonly label: string;
  readonly ends: readonly number[];
  /** The bar's figures in words. */
  readonly note: string;
}

export interface Chart {
  readonly title: string;
  readonly series: readonly Series[];
  readonly bars: readonly Bar[];
}

const ROWS = { width: 480, left: 140, right: 104, pitch: 26, thickness: 16, foot: 20 };
const COLUMNS = { width: 1000, height: 190, left: 56, top: 10, foot: 22 };

/** Bars that lie, each with its label before and its figures after it. */
export function rowChart(chart: Chart): XmlNode {
  const { width, left, right, pitch, thickness, foot } = ROWS;
  const height = chart.bars.length * pitch;
  const { ticks, length } = scale(chart, width - left - right);
  const grid = ticks.map((tick) => {
    const x = left + length(tick);
    return [el('line', { x1: x, x2: x, y1: 0, y2: height }), text(x, height + 14, 'middle', tick)];
  });
  const bars = chart.bars.map((bar, index) => {
    const y = index * pitch + (pitch - thickness) / 2;
    return [
      text(left - 8, y + 12, 'end', bar.label),
      layers(chart, bar, (end) => ({ x: left, y, width: length(end), height: thickness })),
      text(width, y + 12, 'end', bar.note),
    ];
  });
  return figure(chart, width, height + foot, [grid, bars]);
}

/** Bars that stand, with the labels of the first and the last below them. */
export function columnChart(chart: Chart): XmlNode {
  const { width, height, left, top, foot } = COLUMNS;
  const base = height - foot;
  const pitch = (width - left) / chart.bars.length;
  const { ticks, length } = scale(chart, base - top);
  const grid = ticks.map((tick) => {
    const y = base - length(tick);
    return [el('line', { x1: left, x2: width, y1: y, y2: y }), text(left - 8, y + 4, 'end', tick)];
  });
  const bars = chart.bars.map((bar, index) => {
    const across = { x: tenths(left + (index + 0.1) * pitch), width: tenths(0.8 * pitch) };
    return layers(chart, bar, (end) => ({ ...across, y: tenths(base - length(end)), height: length(end) }));
  });
  const labels = [
    text(left, height - 4, 'start', chart.bars[0]?.label),
    chart.bars.length > 1 && text(width, height - 4, 'end', chart.bars.at(-1)?.label),
  ];
  return figure(chart, width, height, [grid, bars, labels]);
}

/** The longest is drawn first, so that the shorter ones lie on top of it. */
function layers({ series }: Chart, bar: Bar, box: (end: number) => Record<string, number>): XmlNode {
  const rectangles = bar.ends.map((end, index) => el('rect', { ...box(end), rx: 2, class: series[index]?.style }));
  return el('g', el('title', `${bar.label}: ${bar.note} ms`), rectangles.reverse());
}

/** An axis of up to four round steps that reaches the longest bar. */
function scale({ bars }: Chart, room: number): { ticks: number[]; length(value: number): number } {
  const longest = Math.max(4, ...bars.flatMap(({ ends }) => ends));
  const magnitude = 10 ** Math.floor(Math.log10(longest / 4));
  const step = ([1, 2, 5].find((factor) => 4 * factor * magnitude >= longest) ?? 10) * magnitude;
  const steps = Math.ceil(longest / step);
  return {
    ticks: Array.from({ length: steps + 1 }, (_, index) => index * step),
    length: (value) => tenths((value / (steps * step)) * room),
  };
}

function figure({ title, series }: Chart, width: number, height: number, drawing: Content): XmlNode {
  const legend = series.map(({ name, style }) => el('span', el('i', { class: style }), name));
  return el(
    'figure',
    el('figcaption', el('h2', title), legend),
    el('svg', { viewBox: `0 0 ${width} ${height}`, role: 'img', 'aria-label': title }, drawing),
  );
}

function text(x: number, y: number, anchor: string, content: Content): XmlNode {
  return el('text', { x: tenths(x), y: tenths(y), 'text-anchor': anchor }, content);
}

function tenths(value: number): number {
  return Math.round(value * 10) / 10;
}
