import { z } from 'zod';
import { type ApiRoute, route } from '../../http/route.ts';
import type { PhpidService } from './service.ts';
import { PHPID_TASK_STATUSES } from './vocabulary.ts';

const MAX_LISTED = 500;

/** The control calls that stand in for WHO-UMC's reviewers. */
export function taskRoutes(service: PhpidService): ApiRoute[] {
  return [
    route({
      operationId: 'listPhpidTasks',
      method: 'get',
      path: '/api/phpid/tasks',
      summary: `List the latest ${MAX_LISTED} PhPID requests, whoever has filed them`,
      handle: () => service.list(MAX_LISTED),
    }),
    route({
      operationId: 'advancePhpidTask',
      method: 'post',
      path: '/api/phpid/tasks/:id/advance',
      summary: 'Move a PhPID request on to its next status, or to a later one',
      body: z
        .strictObject({
          status: z.enum(PHPID_TASK_STATUSES).optional(),
          reason: z.string().trim().min(1).max(1000).optional(),
        })
        .refine(({ status, reason }) => !reason || status === 'rejected', 'a reason goes with the status rejected'),
      handle: ({ params, body }) => service.advance(params.id, body.status, body.reason),
    }),
  ];
}
