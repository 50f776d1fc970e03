// AssemblyScript, compiled to WebAssembly SIMD. Kernels take byte addresses into an Arena and allocate nothing.

export { lineariseChain, projectChain, solveChain } from "./fibres/chain";
export { startSection, updateSection } from "./fibres/section";
export { updateLinedMember } from "./member-lines";
export * from "./newmark";
export * from "./plane-elements";
export { addSkippedMembers, skipPlaneMembers, sumPlaneBaseShear, updatePlaneMembers } from "./plane-members";
export * from "./space-elements";
export { factorise, solve } from "./tiles";
export { copy } from "./vectors";
