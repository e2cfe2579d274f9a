/** The life of a PhPID request. People review each one at WHO-UMC; here the clock or a control call stands in. */
import { randomUUID } from 'node:crypto';
import { type Clock, HOUR } from '../../base/clock.ts';
import { ConflictError, NotFoundError } from '../../base/errors.ts';
import type { FhirNode } from '../../fhir/node.ts';
import { errorIssue, type OutcomeIssue, refuseErrors } from '../../fhir/outcome.ts';
import { parseFhir } from '../../fhir/parse.ts';
import { inR5Order, r5Json } from '../../fhir/r5.ts';
import type { FhirJson } from '../../fhir/write.ts';
import type { Terms } from '../terms.ts';
import { type Publication, publicationOf } from './publication.ts';
import { requestIssues } from './request.ts';
import { type RequestedProduct, requestedProduct } from './requested-product.ts';
import { type IdmpStore, nextVersion, type StoredResource } from './store.ts';
import type { Subscriptions } from './subscriptions.ts';
import { PHPID_TASK_STATUSES, type PhpidTaskStatus, UMC } from './vocabulary.ts';

/** Three of these make the 24 hours after which the guide advises to poll. */
const STEP_MS = 8 * HOUR;

export interface PhpidTaskView {
  readonly id: string;
  readonly status: PhpidTaskStatus;
  readonly product: string;
  /** Of level 4, once it is completed. */
  readonly phpid?: string;
  /** Why it was rejected. */
  readonly reason?: string;
}

export class PhpidService {
  constructor(
    private readonly store: IdmpStore,
    private readonly subscriptions: Subscriptions,
    private readonly terms: Terms,
    private readonly clock: Clock,
  ) {}

  /** Errors stop a request from being filed. With a warning it is filed, and rejected on review. */
  examine(task: FhirNode): { json: FhirJson; issues: OutcomeIssue[] } {
    if (task.resourceType !== 'Task') {
      return {
        json: {},
        issues: [errorIssue('structure', `expected a Task, not ${task.resourceType ?? 'JSON without a resourceType'}`)],
      };
    }
    const issues: OutcomeIssue[] = [];
    const json = r5Json(task, issues);
    issues.push(...requestIssues(task));
    if (issues.length > 0) return { json, issues };
    const { gaps } = requestedProduct(task, this.terms);
    return {
      json,
      issues: gaps.map((gap) => ({ severity: 'warning', code: 'business-rule', text: `it will be rejected: ${gap}` })),
    };
  }

  file(task: FhirNode, owner: string): FhirJson {
    const { json, issues } = this.examine(task);
    refuseErrors(issues);
    const now = this.clock.now();
    const resource = inR5Order({
      ...json,
      id: randomUUID(),
      meta: { ...(json.meta as FhirJson), profile: [`${UMC}/StructureDefinition/Task-phpid-pub`] },
      authoredOn: json.authoredOn ?? now.toISOString(),
    });
    return this.#save({ resource, owner }, 'requested', now).resource;
  }

  withdraw(task: StoredResource): void {
    if (task.filter === 'completed') throw new ConflictError('a completed Task cannot be deleted');
    this.store.remove(task);
  }

  list(count: number): PhpidTaskView[] {
    this.catchUp();
    return this.store.latest('Task', count).map((task) => this.#view(task));
  }

  /** To a later status; by default the next. */
  advance(id: string, status?: PhpidTaskStatus, reason?: string): PhpidTaskView {
    this.catchUp();
    const task = this.store.get('Task', id);
    if (!task) throw new NotFoundError(`there is no PhPID Task ${id}; GET /api/phpid/tasks lists them`);
    if (task.due === undefined) throw new ConflictError(`the Task is ${task.filter}, which is final`);
    if (status && PHPID_TASK_STATUSES.indexOf(status) <= positionOf(task)) {
      throw new ConflictError(`the Task is ${task.filter}, and can only move on to a later status`);
    }
    return this.#view(this.#move(task, this.clock.now(), status, reason));
  }

  /** Does what has fallen due. */
  catchUp(): void {
    const now = this.clock.now().getTime();
    for (let task of this.store.due('Task', now)) {
      while (task.due !== undefined && task.due <= now) task = this.#move(task, new Date(task.due));
    }
    this.subscriptions.catchUp();
  }

  #move(task: StoredResource, at: Date, wanted?: PhpidTaskStatus, reason = 'rejected on review'): StoredResource {
    const status = wanted ?? PHPID_TASK_STATUSES[positionOf(task) + 1] ?? 'completed';
    if (status === 'rejected') return this.#save(task, status, at, { statusReason: { concept: { text: reason } } });
    if (status !== 'completed') return this.#save(task, status, at);
    const product = this.#productOf(task);
    if (product.gaps.length > 0) return this.#move(task, at, 'rejected', product.gaps.join('; '));
    const publication = publicationOf(product, this.terms);
    const { completed, changed } = this.store.transaction(() => ({
      changed: this.#publish(publication, at),
      completed: this.#save(task, status, at, { output: publication.output }),
    }));
    for (const resource of changed) this.subscriptions.notify(resource);
    return completed;
  }

  /** A definition keeps the words of the first request that led to it. Returns what subscribers hear of. */
  #publish({ phpid, definitions, substances, product }: Publication, at: Date): FhirJson[] {
    const stored = ({ resourceType, id }: FhirJson): FhirJson | undefined =>
      this.store.get(String(resourceType), String(id))?.resource;
    const put = (resource: FhirJson, filter?: string): FhirJson => {
      const next = nextVersion(resource, at, stored(resource));
      this.store.put({ resource: next, filter });
      return next;
    };
    for (const one of substances) if (!stored(one) || (one.relationship && !stored(one)?.relationship)) put(one);
    for (const one of definitions) if (one.id !== phpid && !stored(one)) put(one);
    const own = definitions.filter(({ id }) => id === phpid).map((one) => put(stored(one) ?? one));
    return [...own, put(product, phpid)];
  }

  #save(task: StoredResource, status: PhpidTaskStatus, at: Date, more: FhirJson = {}): StoredResource {
    const changed = inR5Order({ ...task.resource, status, lastModified: at.toISOString(), ...more });
    const isFinal = status === 'completed' || status === 'rejected';
    const saved = {
      owner: task.owner,
      resource: nextVersion(changed, at, task.filter ? task.resource : undefined),
      filter: status,
      due: isFinal ? undefined : at.getTime() + STEP_MS,
    };
    this.store.put(saved);
    return saved;
  }

  #productOf({ resource }: StoredResource): RequestedProduct {
    return requestedProduct(parseFhir(JSON.stringify(resource)), this.terms);
  }

  #view({ resource, filter }: StoredResource): PhpidTaskView {
    const task = parseFhir(JSON.stringify(resource));
    return {
      id: String(resource.id),
      status: filter as PhpidTaskStatus,
      product: requestedProduct(task, this.terms).name,
      phpid: task.value('output.valueReference.identifier.value'),
      reason: filter === 'rejected' ? task.value('statusReason.concept.text') : undefined,
    };
  }
}

function positionOf({ filter }: StoredResource): number {
  return PHPID_TASK_STATUSES.indexOf(filter as PhpidTaskStatus);
}
