import { RATE_FACTOR, RETARDATION } from "../mechanics/members/viscous.js";
import { State } from "../mechanics/state.js";
import type { Arena } from "../numerics/arena.js";
import { addScaled } from "../numerics/dense.js";
import { type Entries, SparseSolver } from "../numerics/solver/sparse-solver.js";
import { ElementBuilder, geometryOf } from "./build-element.js";
import { Connection } from "./connection.js";
import type { Element } from "./element.js";
import { ElementBatch, fitsBatch } from "./element-batch.js";
import type { Freedoms } from "./freedoms.js";
import { Layout } from "./layout.js";
import { isPiecewiseLinear, LinearMembers } from "./linear-members.js";
import { type Load, placeLoad } from "./loads.js";
import { massBlocks } from "./mass.js";
import type { Lines } from "./member-line.js";
import type { Model } from "./model.js";
import { assemble, type Block, type SparseMatrix } from "./nodal-matrix.js";
import { nominalStiffness, numberEquations, refuseWeakPivots } from "./numbering.js";
import { TiedFreedoms } from "./tied-freedoms.js";

/** Which matrix an evaluation leaves: the last one but for members that changed, the tangent, or the elastic one. */
export type MatrixChoice = "kept" | "tangent" | "elastic";

/** The slots after the two of `Viscous`; see `Viscosity` in kernels/member-lines.ts. */
const MASS_FACTOR = 2;
const SOFTENING = 3;
const LAG_SHARE = 4;
/** A pivot of this share of its diagonal still has four good digits. */
const SMALLEST_PIVOT = 1e-12;

/** A model compiled to flat arrays. Vectors over its equations have `size` places, some of them unused gaps. */
export class Structure {
  readonly model: Model;
  readonly layout: Layout;
  readonly freedoms: Freedoms;
  readonly size: number;
  readonly state: State;
  readonly solver: SparseSolver;
  /** In the model's order. */
  readonly elements: Element[];
  readonly loads: Map<string, Load>;
  readonly massBlocks: Block[];
  readonly mass: SparseMatrix;
  /** The trial unknowns, and the committed ones. */
  readonly displacement: Float64Array;
  readonly lastDisplacement: Float64Array;
  /** The members' forces on the equations, from the last evaluation. */
  readonly resistance: Float64Array;
  /** Half the mean length of the members: the arm by which moments are compared with forces. */
  readonly lever: number;
  /** 1 or 0. */
  readonly isRotation: Float64Array;
  /** 1 for a translation, 1/lever for a rotation. */
  readonly forceWeights: Float64Array;
  readonly linear: LinearMembers;
  private readonly lines: Lines;
  private readonly tied: TiedFreedoms | undefined;
  private readonly batch: ElementBatch;
  private readonly general: Element[];
  private readonly coefficients: Float64Array;
  private readonly massAt: number;
  /** Set when span loads or the time step change, which every member and the whole matrix must then learn of. */
  private outdated = true;
  private massChanged = false;

  constructor(model: Model, arena: Arena) {
    const layout = new Layout(model);
    const state = new State(arena);
    this.model = model;
    this.layout = layout;
    this.state = state;
    this.loads = new Map(Object.entries(model.loads).map(([name, load]) => [name, placeLoad(load, layout, name)]));
    this.massBlocks = massBlocks(model, layout);

    const stiffnesses = layout.members.map((member) => nominalStiffness(member, layout, state, 0));
    const patterns = layout.members.map((member, number): Block => {
      const { slots, matrix } = stiffnesses[number];
      if (member.definition.element !== "elastic" || geometryOf(member, model) === "corotational") {
        return { slots, matrix: matrix.map(() => 1) };
      }
      return nominalStiffness(member, layout, state, Math.SQRT1_2 / member.length ** 2);
    });
    const freedoms = numberEquations({
      model,
      layout,
      stiffnesses,
      patterns: [...patterns, ...this.massBlocks],
      masses: this.massBlocks,
      loads: [...this.loads.values()],
    });
    this.freedoms = freedoms;
    this.size = freedoms.size;
    this.mass = assemble(this.massBlocks, freedoms);

    const places = this.size + 1 + (layout.dimension === 2 ? freedoms.sums.size : 0);
    const at = state.reserve(places);
    this.displacement = state.trial.subarray(at, at + this.size);
    this.lastDisplacement = state.committed.subarray(at, at + this.size);
    this.resistance = arena.doubles(places).subarray(0, this.size);
    this.tied = places > this.size + 1 ? new TiedFreedoms(freedoms, this.displacement, this.resistance) : undefined;
    this.isRotation = this.newVector();
    this.forceWeights = this.newVector();
    this.lever = layout.members.reduce((sum, { length }) => sum + length, 0) / (2 * layout.members.length);
    freedoms.slots.forEach((slot, equation) => {
      this.isRotation[equation] = Number(layout.orderOf(slot) === 1);
      this.forceWeights[equation] = 1 / this.lever ** layout.orderOf(slot);
    });
    const coefficientsAt = state.reserve(5);
    this.coefficients = state.trial.subarray(coefficientsAt, coefficientsAt + 5);
    this.coefficients[SOFTENING] = 1;

    const builder = new ElementBuilder(model, state, this.coefficients);
    this.lines = builder.lines;
    const members = layout.members.map((member, number) => ({
      layout: member,
      connection: new Connection(freedoms, patterns[number].slots, patterns[number].matrix),
    }));
    const others = members
      .filter((member) => !isPiecewiseLinear(member.layout, model))
      .map((member) => builder.build(member.layout, member.connection));
    const { coefficients: viscosity, displacement, resistance } = this;
    const shared = { layout, freedoms, builder, state, viscosity, displacement, resistance };
    this.general = others.filter((element) => !fitsBatch(element));
    this.batch = new ElementBatch(others.filter(fitsBatch), shared);
    this.linear = new LinearMembers({
      members: members.filter((member) => isPiecewiseLinear(member.layout, model)),
      ...shared,
    });
    const byLayout = new Map([...others, ...this.linear.elements].map((element) => [element.layout, element]));
    this.elements = layout.members.flatMap((member) => byLayout.get(member) ?? []);

    this.massAt = state.reserve(this.mass.values.length);
    const entries: Entries = {
      rows: [...this.mass.rows],
      columns: [...this.mass.columns],
      sources: this.mass.sources.map((source) => this.massAt + source),
    };
    for (const { connection, matrixAt } of this.elements) connection.listEntries(entries, matrixAt);
    this.solver = new SparseSolver(arena, this.size, entries, state.trial);
    state.commit();
    this.evaluate("elastic");
    this.commit();
    this.scaleSolver(entries);
  }

  /** A zeroed vector that kernels and the solver can use. */
  newVector(): Float64Array {
    return this.state.arena.doubles(this.size);
  }

  /**
   * Finds `resistance` and the matrix at the trial displacement. False if a member cannot converge. After `guessing`,
   * the trial state is not fit to be committed.
   */
  evaluate(choice: MatrixChoice, guessing = false): boolean {
    const { general, linear } = this;
    const matrix = this.outdated && choice === "kept" ? "tangent" : choice;
    this.tied?.spread(this.displacement);
    const redrawn = linear.update(matrix !== "kept", guessing);
    if (redrawn < 0) return false;
    for (let i = 0; i < redrawn; i++) this.refreshMatrix(linear.elements[linear.redrawn[i]], matrix);
    for (let i = 0; i < general.length; i++) if (!this.updateElement(general[i], matrix)) return false;
    if (this.batch.elements.length > 0 && !this.updateBatch(matrix)) return false;
    this.tied?.collect(this.resistance);
    this.outdated = false;
    return true;
  }

  /** Makes the matrix K + massFactor·M, with members damped by `retardation` at a rate factor of 2/Δt. */
  setDynamics(massFactor: number, retardation: number, rateFactor: number): void {
    const { coefficients } = this;
    coefficients[RETARDATION] = retardation;
    coefficients[RATE_FACTOR] = rateFactor;
    coefficients[MASS_FACTOR] = massFactor;
    coefficients[SOFTENING] = 1 / (1 + retardation * rateFactor);
    coefficients[LAG_SHARE] = retardation * coefficients[SOFTENING];
    this.mass.values.forEach((value, entry) => {
      this.state.trial[this.massAt + entry] = massFactor * value;
    });
    this.solver.touchAll();
    this.outdated = this.massChanged = true;
  }

  get massFactor(): number {
    return this.coefficients[MASS_FACTOR];
  }

  /** Sets the members' span loads to a sum of scaled loads. They are no state: set them again after `revert`. */
  setSpanLoads(parts: readonly (readonly [load: Load, factor: number])[]): void {
    for (const { spanLoad } of this.elements) spanLoad.fill(0);
    for (const [{ spans }, factor] of parts) {
      for (const [member, perLength] of spans) addScaled(this.elements[member].spanLoad, factor, perLength);
    }
    this.outdated = true;
  }

  commit(): void {
    this.lines.commit();
    this.state.commit(0, this.massChanged ? this.state.size : this.linear.dormantFrom);
    this.massChanged = false;
  }

  /** Rejects the step: all is as at the last commit, bit for bit. */
  revert(): void {
    this.state.revert();
    this.lines.sleep();
    this.solver.touchAll();
    this.solver.keepDefinite(false);
  }

  snapshot(): Float64Array {
    return this.state.committed.slice(0, this.state.size);
  }

  restore(snapshot: Float64Array): void {
    this.state.committed.set(snapshot);
    this.revert();
    this.outdated = true;
  }

  /** After a commit, brings every element's own arrays up to date with the short cuts. */
  publish(): void {
    this.linear.publish();
    for (const { member } of this.elements) member.publish?.();
    this.batch.publish();
  }

  private updateBatch(matrix: MatrixChoice): boolean {
    const { batch } = this;
    const outcome = matrix === "kept" ? batch.update(this.solver) : "declined";
    if (outcome !== "declined") return outcome === "done";
    batch.standAside();
    for (let i = 0; i < batch.elements.length; i++) if (!this.updateElement(batch.elements[i], matrix)) return false;
    return true;
  }

  private updateElement(element: Element, matrix: MatrixChoice): boolean {
    if (!element.update(this.displacement, this.resistance)) return false;
    this.refreshMatrix(element, matrix);
    return true;
  }

  private refreshMatrix(element: Element, matrix: MatrixChoice): void {
    if (matrix === "kept" && !element.hasChanged()) return;
    element.formMatrix(matrix === "elastic" ? element.member.initialStiffness : element.member.tangent);
    this.solver.touch(element.connection.equations);
  }

  private scaleSolver({ rows, columns, sources }: Entries): void {
    const diagonal = new Float64Array(this.size);
    rows.forEach((row, entry) => {
      if (row === columns[entry]) diagonal[row] += this.state.trial[sources[entry]];
    });
    this.solver.scales.set(diagonal.map((value) => value || 1));
    refuseWeakPivots(
      this.solver.currentPivots().map((pivot, equation) => pivot - SMALLEST_PIVOT * diagonal[equation]),
      this.freedoms,
      this.layout,
      (freedom) => `the stiffness of ${freedom} is lost in round-off beside a far stiffer member; make that one softer`,
    );
  }
}
