// Compiles the AssemblyScript kernels and embeds them in a module, so that the engine loads them without a file system.
import { writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const flags = "-O3 --runtime stub --enable simd --importMemory --noAssert --use abort= --outFile kernels.wasm";
let binary;
const { error, stderr } = await asc.main(["src/numerics/kernels/index.ts", ...flags.split(" ")], {
  writeFile: (_name, contents) => {
    binary = contents;
  },
});
if (error) {
  console.error(stderr.toString());
  process.exit(1);
}
const base64 = Buffer.from(binary).toString("base64");
writeFileSync("src/numerics/kernel-binary.generated.ts", `export const KERNEL_BINARY: string = "${base64}";\n`);
