declare module '@cornerstonejs/codec-libjpeg-turbo-8bit/wasmjs' {
  const create: import('../wasm-codec').EmscriptenFactory<import('./turbo').Turbo>
  export default create
}
