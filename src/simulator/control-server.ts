import { createServer, type Server } from 'node:http';
import express, { type ErrorRequestHandler } from 'express';
import { messageOf, UserError } from '../base/errors.ts';
import { packageVersion } from '../base/files.ts';
import { isLoopback, privateNamesOnly, sameOriginOnly, tokenRequired } from '../http/guards.ts';
import type { Health } from '../http/health.ts';
import { openApi } from '../http/openapi.ts';
import { sendProblem } from '../http/problem.ts';
import { type ApiRoute, apiRouter, route } from '../http/route.ts';
import { withNormalisedTarget } from '../http/target.ts';
import type { Part, Shared } from './part.ts';

const BODY_LIMIT_MIB = 64;

/** The HTTP server behind the control port. `trouble` tells why the simulator is not healthy, if it is not. */
export function controlServer(shared: Shared, parts: readonly Part[], trouble: () => string | undefined): Server {
  const { host, certHosts, publicUrl, token, role, countryA } = shared.settings;
  const version = packageVersion();
  const readHealth = (): Health => {
    const error = trouble();
    const status = error ? 'failing' : shared.pki.isCompleting ? 'starting' : 'ok';
    return { status, error, role, countryA, version };
  };
  const health = route({
    operationId: 'getHealth',
    method: 'get',
    path: '/health',
    summary: 'Whether the simulator is ready',
    handle: readHealth,
  });
  const routes: ApiRoute[] = [
    ...parts.flatMap((part) => part.routes ?? []),
    route({
      operationId: 'getOpenApi',
      method: 'get',
      path: '/api/openapi.json',
      summary: 'This description',
      handle: () => {
        const all = [...routes, ...parts.flatMap((part) => part.described ?? [])];
        return openApi({ health, routes: all, version, needsToken: Boolean(token) });
      },
    }),
  ];

  const app = express().disable('x-powered-by').disable('etag');
  app.use((_, response, next) => {
    response.set('X-Content-Type-Options', 'nosniff');
    next();
  });
  app.use(sameOriginOnly(publicUrl));
  if (isLoopback(host) && !token)
    app.use(privateNamesOnly(publicUrl ? [...certHosts, new URL(publicUrl).hostname] : certHosts));
  app.get(health.path, (_, response) => {
    const answer = readHealth();
    response.status(answer.status === 'ok' ? 200 : 503).json(answer);
  });
  for (const router of parts.flatMap((part) => part.publicRouters ?? [])) app.use(router);
  if (token) app.use(tokenRequired(token));
  app.use(express.raw({ type: () => true, limit: BODY_LIMIT_MIB * 1024 * 1024 }));
  app.use(
    ...parts.flatMap((part) => part.routers ?? []),
    apiRouter(routes),
    ...parts.flatMap((part) => part.fallback ?? []),
  );
  app.use(({ method, path }, response) => {
    const hint = role === 'both' ? '' : ` in the role ${role}`;
    sendProblem(response, 404, `there is no route ${method} ${path}${hint}; see /api/openapi.json`);
  });
  app.use(errorHandler(shared));
  return createServer({ keepAliveTimeout: 60_000 }, withNormalisedTarget(app));
}

function errorHandler({ onBug }: Shared): ErrorRequestHandler {
  return (error, _request, response, _next) => {
    // Express's own errors, such as a body that is too large, carry their status.
    const status = error instanceof UserError ? error.httpStatus : Number(error?.status) || 500;
    if (status === 500) onBug(error);
    const message = status === 413 ? `the body is larger than the limit of ${BODY_LIMIT_MIB} MiB` : messageOf(error);
    sendProblem(response, status, message);
  };
}
