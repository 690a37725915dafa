declare module 'libraw-wasm/dist/libraw.js' {
  const create: import('../wasm-codec').EmscriptenFactory<import('./libraw').LibRaw>
  export default create
}
