// Runs a WebAssembly program's `main`. A failed assertion traps, and an `Err` is a status of 1.
//
// usage: node .ci/wasm.mjs PROGRAM
import { readFileSync } from "node:fs";

const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]));
const status = instance.exports.main(0, 0);
console.log(`${process.argv[2]}: main returned ${status}`);
process.exit(status === 0 ? 0 : 1);
