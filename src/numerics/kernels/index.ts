// AssemblyScript, compiled to WebAssembly SIMD. Kernels take byte addresses into an Arena and allocate nothing.

export * from "./newmark";
export * from "./plane-members";
export * from "./tiles";
export { add, clear, copy } from "./vectors";
