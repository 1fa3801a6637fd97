// Drives the writing of one value: it visits each place in turn, depth first.
import { locate } from '../errors.js';
import type { LayerName } from '../layer-order.js';
import type * as declared from '../layer.js';
import type { Call, FirstResult, Form, Layer, ResolvedPayload } from '../layer.js';
import { maxDepthOf } from '../limits.js';
import { createState } from '../state.js';
import { omission } from './omission.js';
import { PathCost } from './path-cost.js';
import { Paths } from './paths.js';
import { Place } from './place.js';
import { hasFakeIntl } from '../../platform/fake-timers.js';

/** To free a larger `seen` before the text is built lowers the peak of memory. */
const MANY_OBJECTS = 1000;

/** The interface in layer.ts describes the members. */
export class Walk implements declared.Walk {
  readonly engine: Call['engine'];
  readonly options: Call['options'];
  readonly asynchrony: Call['asynchrony'];
  readonly isText: boolean;
  readonly state: declared.Walk['state'];
  readonly maxDepth: number;
  readonly paths = new Paths();
  readonly seen = new Map<unknown, Place | FirstResult>();
  steps: declared.Steps;
  root: Place;
  copiesPlainData: boolean;
  deepest = 0;
  pathCost = new PathCost();
  pendingPayloads: Promise<[Place, ResolvedPayload]>[] = [];
  private pipeline: declared.Pipeline;
  private layerStates: Map<LayerName, unknown> | undefined = undefined;

  constructor({ engine, options, asynchrony }: Call, value: unknown, form: Form) {
    this.engine = engine;
    this.options = options;
    this.asynchrony = asynchrony;
    this.isText = form === 'text';
    this.state = createState(options);
    this.maxDepth = maxDepthOf(options);
    this.pipeline = engine.pipelines[form];
    this.steps = this.pipeline.steps;
    this.root = new Place(undefined, '', value);
    // A formatter of fake timers would pass for plain data.
    this.copiesPlainData = !engine.testsPlainData && !hasFakeIntl();
    if (options.onUnsupported === 'omit') this.join(omission);
  }

  start(): Promise<void> | undefined {
    this.steps.beforeWalk(this);
    this.visitFrom(this.root);
    if (this.pendingPayloads.length > 0) return this.visitPendingPayloads();
    this.end();
    return undefined;
  }

  join<State>(layer: Layer<State>, state?: State): void {
    this.pipeline = this.pipeline.with(layer);
    this.steps = this.pipeline.steps;
    if (state !== undefined) (this.layerStates ??= new Map()).set(layer.name, state);
  }

  has(name: LayerName): boolean {
    return this.pipeline.has(name);
  }

  stateOf<State>(layer: Layer<State>): State {
    const states = (this.layerStates ??= new Map());
    let state = states.get(layer.name) as State | undefined;
    if (state === undefined) states.set(layer.name, (state = layer.createState!(this)));
    return state;
  }

  /** Visits a place, and all that this adds to the list. A list needs no stack, however deep. */
  private visitFrom(first: Place, resolved?: ResolvedPayload): void {
    const end = first.next;
    let place = first;
    try {
      this.steps.visit(this, place, resolved);
      while (place.next !== end) this.steps.visit(this, (place = place.next!));
    } catch (error) {
      throw locate(error, () => this.steps.pathOf(this, place));
    }
  }

  private async visitPendingPayloads(): Promise<void> {
    while (this.pendingPayloads.length > 0) {
      const round = this.pendingPayloads;
      this.pendingPayloads = [];
      // Taking them in document order makes the result the same, whichever came first.
      for (const [place, resolved] of await Promise.all(round)) this.visitFrom(place, resolved);
    }
    this.end();
  }

  private end(): void {
    if (this.seen.size > MANY_OBJECTS) this.seen.clear();
    this.steps.afterWalk(this);
  }
}
