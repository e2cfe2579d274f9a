import type { Writable } from 'node:stream';
import { styleText } from 'node:util';
import winston from 'winston';
import { guessText } from '../base/text.ts';
import type { Exchange } from '../exchange/exchange.ts';
import type { HttpMessage } from '../soap/http-message.ts';
import type { LOG_LEVELS } from './log-levels.ts';

export type Log = winston.Logger;

const COLOURS = { error: 'red', warn: 'yellow', info: 'green', debug: 'gray' } as const;

/** Readable lines on a terminal, JSON lines anywhere else. */
export function createLog(level: (typeof LOG_LEVELS)[number], stream: Writable & { isTTY?: boolean }): Log {
  const { combine, timestamp, json, printf } = winston.format;
  return winston.createLogger({
    level: level === 'silent' ? 'error' : level,
    silent: level === 'silent',
    format: combine(timestamp(), stream.isTTY ? printf(forTerminal) : json()),
    transports: [new winston.transports.Stream({ stream })],
  });
}

function forTerminal({
  timestamp,
  level,
  message,
  correlationId,
  wire,
  stack,
}: winston.Logform.TransformableInfo): string {
  const paint = (colour: (typeof COLOURS)[keyof typeof COLOURS], text: string): string =>
    process.env.NO_COLOR ? text : styleText(colour, text);
  const line = [
    paint('gray', new Date(String(timestamp)).toTimeString().slice(0, 8)),
    paint(COLOURS[level as keyof typeof COLOURS], level.padEnd(5)),
    correlationId && paint('gray', printable(String(correlationId).slice(0, 8))),
    printable(String(message)),
  ];
  const details = String(wire ?? stack ?? '').split(/\r?\n/);
  return [line.filter(Boolean).join(' '), ...details.filter(Boolean).map((detail) => `    ${printable(detail)}`)].join(
    '\n',
  );
}

/** Text from a request must not start a line of its own, or steer the terminal. */
function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]/gu, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** One line for each message that a gateway sends or answers; at debug level, the messages too. */
export function logExchange(log: Log, exchange: Exchange): void {
  const {
    side,
    correlationId,
    transaction,
    country,
    countryA,
    patientId,
    outcome,
    errorCode,
    cause,
    injected,
    scenario,
  } = exchange;
  const level = outcome === 'success' ? 'info' : 'warn';
  if (!log.isLevelEnabled(level)) return;
  const durationMs = Math.ceil(exchange.durationMs);
  const headline = [
    side,
    transaction,
    [country, countryA].filter(Boolean).join('>'),
    patientId,
    outcome,
    errorCode,
    `${durationMs} ms`,
  ]
    .filter(Boolean)
    .join(' ');
  const message = `${headline}${cause ? `: ${cause}` : ''}${injected.map((fault) => ` [injected: ${fault}]`).join('')}`;
  const facts = {
    side,
    correlationId,
    transaction,
    country,
    countryA,
    patientId,
    outcome,
    errorCode,
    cause,
    durationMs,
    scenario,
  };
  log.log({ level, message, ...facts });
  if (!log.isDebugEnabled()) return;
  for (const direction of ['request', 'response'] as const) {
    const wire = exchange[direction];
    if (wire) log.log({ level: 'debug', message: `${side} ${direction}`, side, correlationId, wire: asText(wire) });
  }
}

function asText({ startLine, headers, body }: HttpMessage): string {
  const head = [startLine, ...headers.map(([name, value]) => `${name}: ${value}`)].join('\n');
  return `${head}\n\n${guessText(body)}`;
}
