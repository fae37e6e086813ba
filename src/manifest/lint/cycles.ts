import type { Bundle, Entity, PropertyGroup, ReadContext, Report } from '../model/bundle.js';
import { entityNamedBy } from '../model/fmri.js';
import type { Place } from '../xml/source-file.js';

/**
 * As in svc.startd's graph, a service stands for all of its instances. What a service needs is a vertex of its own,
 * which its instances point to.
 */
interface Vertex {
  fmri: string;
  edges: Edge[];
}

interface Edge {
  to: Vertex;
  /** Absent between a service and its instances. */
  cause?: Cause;
}

interface Cause {
  place: Place;
  report: Report;
}

interface Definition {
  /** What depending on it leads to. */
  target: Vertex;
  /** Where its own dependencies start. */
  needs: Vertex;
}

interface Link {
  from: string;
  to: string;
  cause: Cause;
  /** A file's own definitions come first, since a folder may hold variants of one service. */
  nearby: Map<string, Definition>;
}

const MOST_SHOWN = 10;

/** Gathers the dependencies of all files, keeping nothing of their trees, and then finds the cycles. */
export class DependencyGraph {
  readonly #definitions = new Map<string, Definition>();
  /** Entities that are named but in none of the files. */
  readonly #absent = new Map<string, Definition>();
  readonly #vertices: Vertex[] = [];
  readonly #links: Link[] = [];

  add({ services }: Bundle, context: ReadContext): void {
    const nearby = new Map<string, Definition>();
    for (const service of services) {
      const shared: Definition = { target: this.#vertex(service.fmri), needs: this.#vertex(service.fmri) };
      this.#define(service, shared, nearby, context);
      for (const instance of service.instances) {
        const vertex = this.#vertex(instance.fmri);
        shared.target.edges.push({ to: vertex });
        // An instance's dependency replaces its service's of the same name.
        const overrides = [...instance.groups.values()].some(
          ({ name, type }) => type === 'dependency' && service.groups.has(name),
        );
        if (!overrides) vertex.edges.push({ to: shared.needs });
        this.#define(instance, { target: vertex, needs: vertex }, nearby, context);
      }
    }
  }

  reportCycles(): void {
    for (const { from, to, cause, nearby } of this.#links) {
      const source = nearby.get(from) ?? this.#definitions.get(from) ?? this.#standIn(from);
      const target = nearby.get(to) ?? this.#definitions.get(to) ?? this.#standIn(to);
      source.needs.edges.push({ to: target.target, cause });
    }
    const finished = new Set<Vertex>();
    for (const vertex of this.#vertices) {
      if (!finished.has(vertex)) search(vertex, finished);
    }
  }

  #vertex(fmri: string): Vertex {
    const vertex = { fmri, edges: [] };
    this.#vertices.push(vertex);
    return vertex;
  }

  /** A dependent gives a dependency to a service that is not here, so a cycle can run through that one too. */
  #standIn(fmri: string): Definition {
    const known = this.#absent.get(fmri);
    if (known) return known;
    const colon = fmri.indexOf(':', 'svc:'.length);
    const target = this.#vertex(fmri);
    const definition = { target, needs: colon === -1 ? this.#vertex(fmri) : target };
    this.#absent.set(fmri, definition);
    if (colon === -1) {
      target.edges.push({ to: definition.needs });
    } else {
      const service = this.#standIn(fmri.slice(0, colon));
      service.target.edges.push({ to: target });
      target.edges.push({ to: service.needs });
    }
    return definition;
  }

  #define(entity: Entity, definition: Definition, nearby: Link['nearby'], { platform, report }: ReadContext): void {
    nearby.set(entity.fmri, definition);
    if (!this.#definitions.has(entity.fmri)) this.#definitions.set(entity.fmri, definition);
    const link = (from: string | undefined, to: string | undefined, { file, offset }: Place) => {
      if (from && to) this.#links.push({ from, to, cause: { place: { file, offset }, report }, nearby });
    };
    entity.groups.forEach((group) => {
      const entities = waitsForTargets(group) ? group.properties.get('entities') : undefined;
      entities?.values.forEach((text, index) => {
        link(entity.fmri, entityNamedBy(text, platform), entities.valueElements?.[index] ?? group.element);
      });
    });
    entity.dependents.forEach((dependent) => {
      if (waitsForTargets(dependent)) link(entityNamedBy(dependent.target, platform), entity.fmri, dependent.element);
    });
  }
}

function waitsForTargets({ type, deleted, properties }: PropertyGroup): boolean {
  return type === 'dependency' && !deleted && properties.get('grouping')?.values[0] !== 'exclude_all';
}

interface Frame {
  vertex: Vertex;
  next: number;
}

/** Depth first, on a stack of its own: a chain may be longer than the call stack allows. */
function search(start: Vertex, finished: Set<Vertex>): void {
  const stack: Frame[] = [{ vertex: start, next: 0 }];
  const depths = new Map([[start, 0]]);
  for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
    const edge = frame.vertex.edges[frame.next++];
    if (!edge) {
      finished.add(frame.vertex);
      depths.delete(frame.vertex);
      stack.pop();
      continue;
    }
    const depth = depths.get(edge.to);
    if (depth !== undefined) {
      reportCycle(stack, depth);
    } else if (!finished.has(edge.to)) {
      depths.set(edge.to, stack.length);
      stack.push({ vertex: edge.to, next: 0 });
    }
  }
}

/** Reported on the dependency that closes the circle. */
function reportCycle(stack: Frame[], depth: number): void {
  const start = Math.max(depth, stack.length - 3 * MOST_SHOWN);
  const steps = stack.slice(start).flatMap(({ vertex, next }) => {
    const edge = vertex.edges[next - 1];
    return edge?.cause ? { fmri: edge.to.fmri, cause: edge.cause } : [];
  });
  const last = steps.at(-1);
  if (!last) return;
  const circle = [last.fmri, ...(start > depth ? ['...'] : []), ...steps.map(({ fmri }) => fmri)].join(' -> ');
  const message = `these dependencies form a cycle, which means maintenance: ${circle}`;
  last.cause.report('dependency-cycle', last.cause.place, message, 'Remove one of them.');
}
