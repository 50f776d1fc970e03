// The geometry of plane members, on either side of their own update. See structure/plane-elements.ts.
import { solvePlaneChain } from "./fibres/chain";
import { Chain, item, setItem } from "./fibres/chain-layout";
import { accumulate, EndFreedoms } from "./plane-members";

/** Who finds the member's forces: its own code, the force-based kernel, or this file, for an elastic pinned bar. */
const OWN = 0;
const CHAIN = 1;
const P_DELTA = 1;
const COROTATIONAL = 2;

@unmanaged
class PlaneElement extends EndFreedoms {
  kind: i32;
  geometry: i32;
  chain: Chain;
  /** Byte offsets in the state: of what `Viscous` keeps, or zero, and of what the matrix was formed for. */
  history: usize;
  formed: usize;
  /** The address of three deformations, three forces, and then the tangent and the initial stiffness, row by row. */
  basic: usize;
  spanX: f64;
  spanY: f64;
  length: f64;
  cos: f64;
  sin: f64;
  inverseLength: f64;
  /** The motion of the second node from the first, and the chord's rotation. */
  dx: f64;
  dy: f64;
  rotation: f64;
}

@unmanaged
class Batch {
  count: i32;
  elements: usize;
  committed: usize;
  trial: usize;
  /** Rayleigh's a1 and the rate factor 2/Δt. */
  viscosity: usize;
  displacements: usize;
  forces: usize;
  /** The numbers of the elements that a call leaves to its caller. */
  listed: usize;
  /** The changes of stiffness and of the chord for which a matrix is formed again. */
  limits: usize;
}

const FORCE: usize = 24;
const TANGENT: usize = 48;
const INITIAL: usize = 120;

function elementAt(batch: Batch, index: i32): PlaneElement {
  return changetype<PlaneElement>(batch.elements + usize(index) * offsetof<PlaneElement>());
}

/** False where a corotational chord has turned too far for the series of its angle. @inline */
function deform(element: PlaneElement, u: usize): bool {
  const dx = load<f64>(u + element.x1) - load<f64>(u + element.x0);
  const dy = load<f64>(u + element.y1) - load<f64>(u + element.y0);
  const first = load<f64>(u + element.r0);
  const second = load<f64>(u + element.r1);
  let rotation: f64;
  if (element.geometry === COROTATIONAL) {
    const x = element.spanX + dx;
    const y = element.spanY + dy;
    const current = sqrt(x * x + y * y);
    const across = element.spanX * dy - element.spanY * dx;
    const along = element.spanX * x + element.spanY * y;
    if (!(4 * abs(across) < along && abs(first + second) < 4 && 2 * current > element.length)) return false;
    // The tangent of half the angle is at most 1/8.
    const t = across / (along + current * element.length);
    const z = t * t;
    const tail = 1.0 / 9 - z * (1.0 / 11 - z * (1.0 / 13 - z * (1.0 / 15)));
    rotation = 2 * (t - t * z * (1.0 / 3 - z * (1.0 / 5 - z * (1.0 / 7 - z * tail))));
    element.inverseLength = 1 / current;
    element.cos = x * element.inverseLength;
    element.sin = y * element.inverseLength;
    element.dx = dx;
    element.dy = dy;
    setItem(element.basic, 0, ((element.spanX + x) * dx + (element.spanY + y) * dy) / (current + element.length));
  } else {
    rotation = (element.cos * dy - element.sin * dx) * element.inverseLength;
    setItem(element.basic, 0, element.cos * dx + element.sin * dy);
  }
  element.rotation = element.geometry === P_DELTA ? rotation : 0;
  setItem(element.basic, 1, first - rotation);
  setItem(element.basic, 2, second - rotation);
  return true;
}

/** Stores a deformation and its rate as `Viscous` does, and returns the rate times a1. @inline */
function retard(batch: Batch, element: PlaneElement, index: usize): f64 {
  const before = batch.committed + element.history + (index << 4);
  const after = batch.trial + element.history + (index << 4);
  const deformation = item(element.basic, index);
  const rate = item(batch.viscosity, 1) * (deformation - item(before, 0)) - item(before, 1);
  setItem(after, 0, deformation);
  setItem(after, 1, rate);
  return item(batch.viscosity, 0) * rate;
}

/** @inline */
function solveChain(batch: Batch, element: PlaneElement): bool {
  const chain = element.chain;
  const basic = element.basic;
  v128.store(chain.deformation, v128.load(basic));
  setItem(chain.deformation, 2, item(basic, 2));
  if (!solvePlaneChain(chain)) return false;
  const damped = element.history !== 0;
  const lag0 = damped ? retard(batch, element, 0) : 0;
  const lag1 = damped ? retard(batch, element, 1) : 0;
  const lag2 = damped ? retard(batch, element, 2) : 0;
  const share = damped ? item(batch.viscosity, 0) * item(batch.viscosity, 1) : 0;
  for (let i: usize = 0; i < 3; i++) {
    const initial = basic + INITIAL + 24 * i;
    const inner = chain.tangent + 24 * i;
    const row = basic + TANGENT + 24 * i;
    const viscous = item(initial, 0) * lag0 + item(initial, 1) * lag1 + item(initial, 2) * lag2;
    setItem(basic + FORCE, i, item(chain.force, i) + viscous);
    setItem(row, 0, item(inner, 0) + share * item(initial, 0));
    setItem(row, 1, item(inner, 1) + share * item(initial, 1));
    setItem(row, 2, item(inner, 2) + share * item(initial, 2));
  }
  return true;
}

/**
 * Finds every element's deformations, and the forces of those that need no code of their own. Lists the others and
 * returns how many they are, or −1 if the frame has moved too far for this short cut.
 */
export function deformPlaneElements(batch: Batch): i32 {
  let listed = 0;
  for (let index = 0; index < batch.count; index++) {
    if (!deform(elementAt(batch, index), batch.displacements)) return -1;
  }
  for (let index = 0; index < batch.count; index++) {
    const element = elementAt(batch, index);
    if (element.kind === OWN || (element.kind === CHAIN && !solveChain(batch, element))) {
      store<i32>(batch.listed + (usize(listed++) << 2), index);
    } else if (element.kind !== CHAIN) {
      const damped = element.history !== 0;
      const stiffness = item(element.basic + INITIAL, 0);
      const share = damped ? item(batch.viscosity, 0) * item(batch.viscosity, 1) : 0;
      setItem(
        element.basic + FORCE,
        0,
        stiffness * (item(element.basic, 0) + (damped ? retard(batch, element, 0) : 0)),
      );
      setItem(element.basic + TANGENT, 0, stiffness * (1 + share));
    }
  }
  return listed;
}

/** @inline */
function stiffnessMoved(element: PlaneElement, formed: usize, index: usize, limit: f64): bool {
  return abs(item(element.basic + TANGENT, 4 * index) - item(formed, index)) > limit * abs(item(formed, index));
}

/** Adds every element's resistance. Lists those whose matrix has fallen behind, and returns how many they are. */
export function resistPlaneElements(batch: Batch): i32 {
  const forces = batch.forces;
  const limit = item(batch.limits, 0);
  let listed = 0;
  for (let index = 0; index < batch.count; index++) {
    const element = elementAt(batch, index);
    const axial = item(element.basic + FORCE, 0);
    const first = item(element.basic + FORCE, 1);
    const second = item(element.basic + FORCE, 2);
    const across = axial * element.rotation - (first + second) * element.inverseLength;
    const fx = element.cos * axial - element.sin * across;
    const fy = element.sin * axial + element.cos * across;
    accumulate(forces + element.x0, -fx);
    accumulate(forces + element.y0, -fy);
    accumulate(forces + element.r0, first);
    accumulate(forces + element.x1, fx);
    accumulate(forces + element.y1, fy);
    accumulate(forces + element.r1, second);

    const formed = batch.trial + element.formed;
    const reach = item(batch.limits, 1) * element.length;
    const turned =
      element.geometry === COROTATIONAL &&
      (abs(element.dx - item(formed, 3)) > reach || abs(element.dy - item(formed, 4)) > reach);
    const bends = element.kind <= CHAIN;
    if (
      turned ||
      stiffnessMoved(element, formed, 0, limit) ||
      (bends && (stiffnessMoved(element, formed, 1, limit) || stiffnessMoved(element, formed, 2, limit)))
    ) {
      store<i32>(batch.listed + (usize(listed++) << 2), index);
    }
  }
  return listed;
}
