// Compiles the AssemblyScript kernels and embeds them in a module, so that the engine loads them without a file system.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";

const FOLDER = "src/numerics/kernels";
const OUTPUT = "src/numerics/kernel-binary.generated.ts";

const sources = readdirSync(FOLDER, { recursive: true }).filter((name) => name.endsWith(".ts"));
const inputs = [
  "kernels.config.mjs",
  "node_modules/assemblyscript/package.json",
  ...sources.map((name) => `${FOLDER}/${name}`),
];
const stamp = `// ${createHash("sha256")
  .update(inputs.map((name) => readFileSync(name)).join())
  .digest("hex")}\n`;
if (existsSync(OUTPUT) && readFileSync(OUTPUT, "utf8").startsWith(stamp)) process.exit(0);

const { default: asc } = await import("assemblyscript/asc");
const { default: binaryen } = await import("assemblyscript/binaryen");

const flags = "-O3 --runtime stub --enable simd --importMemory --noAssert --use abort= --outFile kernels.wasm";
let binary;
const { error, stderr } = await asc.main([`${FOLDER}/index.ts`, ...flags.split(" ")], {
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
writeFileSync(OUTPUT, `${stamp}export const KERNEL_BINARY: string = "${base64}";\n`);
