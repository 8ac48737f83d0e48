// Runs a program that was built for wasm32-wasip1: node wasi.mjs FILE [ARGUMENT]..
import { readFile } from 'node:fs/promises';
import { WASI } from 'node:wasi';

const args = process.argv.slice(2);
const system = new WASI({ version: 'preview1', args, env: process.env, returnOnExit: true });
const module = await WebAssembly.compile(await readFile(args[0]));
const imports = { wasi_snapshot_preview1: system.wasiImport };
process.exitCode = system.start(await WebAssembly.instantiate(module, imports));
