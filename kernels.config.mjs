// Compiles the AssemblyScript kernels and embeds them in a module, so that the engine loads them without a file system.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

const flags = "-O3 --runtime stub --enable simd --importMemory --noAssert --use abort= --outFile kernels.wasm";
let binary;
const { error, stderr } = await asc.main(["src/numerics/kernels/index.ts", ...flags.split(" ")], {
  // A comment that ends in @inline stands for that decorator, which the linter cannot parse on a function.
  readFile: (name) => (existsSync(name) ? readFileSync(name, "utf8").replaceAll("@inline */", "*/ @inline") : null),
  writeFile: (_name, contents) => {
    binary = contents;
  },
});
if (error) {
  console.error(stderr.toString());
  process.exit(1);
}

// V8 does not inline WebAssembly functions, so small helpers without loops are inlined here.
const kernels = binaryen.readBinary(binary);
const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt, NontrappingFPToInt, MutableGlobals } = binaryen.Features;
kernels.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt | MutableGlobals);
binaryen.setFlexibleInlineMaxSize(200);
kernels.runPasses(["inlining-optimizing"]);
const base64 = Buffer.from(kernels.emitBinary()).toString("base64");
writeFileSync("src/numerics/kernel-binary.generated.ts", `export const KERNEL_BINARY: string = "${base64}";\n`);
