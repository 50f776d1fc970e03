// AssemblyScript, compiled to WebAssembly SIMD. Kernels take byte addresses into an Arena and allocate nothing.

export * from "./tiles";
export { add, copy } from "./vectors";
